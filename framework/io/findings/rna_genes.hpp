// The RNA genes that other programs have found.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/sequences/genome.hpp>

namespace dulse::io {

struct RnaGene {
    std::int32_t sequence = 0;
    Strand strand = Strand::forward;
    std::vector<Span> exons;  ///< Ascending.
    std::string type;         ///< A term of the Sequence Ontology, such as "tRNA".
    std::string product;
    std::string program;
    double score = 0;  ///< On the program's own scale.
    std::string anticodon;
    std::string family;  ///< Rfam's accession.
    bool is_pseudogene = false;
    bool is_partial = false;

    [[nodiscard]] Span span() const { return {exons.front().begin, exons.back().end}; }
};

/// Reads the table of tRNAscan-SE, the batch format of ARAGORN, the table of Infernal, or GFF3 such as barrnap's.
/// It warns of what is no RNA gene or runs off its sequence.
[[nodiscard]] std::vector<RnaGene> read_rna_genes(const std::filesystem::path& path, const Genome& genome,
                                                  const Warn& warn);

}  // namespace dulse::io
