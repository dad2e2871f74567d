// The genes of a GFF3 or GTF file, as exon chains.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/annotation/annotation.hpp>
#include <dulse/model/exon_chain.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes {

struct StatedTranscript {
    std::string id;
    ExonChain chain;
    Exons coding;            ///< Its CDS lines. They are the chain's coding exons, unless the frame shifts in one.
    bool has_phase = false;  ///< Whether the file gives the phase of the CDS.
    bool may_code = true;    ///< Not if the file calls it a pseudogene's, or non-coding.
};

struct StatedGene {
    std::string id;
    std::vector<StatedTranscript> transcripts;  ///< At least one.
};

/// Numbers a sequence's name. The genes on a sequence without a number are left out.
using SequenceNumbers = std::function<std::optional<std::int32_t>(std::string_view name)>;

/// Of a trans-spliced transcript, only the lines on the sequence and the strand of its first are taken.
[[nodiscard]] StatedTranscript stated_transcript(const io::AnnotatedGene& gene,
                                                 const io::AnnotatedTranscript& annotated, std::int32_t sequence);

/// The genes in the file's order, with no look at a genome: a CDS has its start and its stop if lines say so.
[[nodiscard]] std::vector<StatedGene> stated_genes(const io::Annotation& annotation, const SequenceNumbers& number_of);

/// Reads the phase if it is not stated, the start and the stop off the genome. A stop codon that the file leaves out
/// of the CDS joins it.
void read_ends(StatedTranscript& transcript, const Sources& sources);

/// Both of these, for a file of any dialect. It warns of genes that lie outside the genome, and fails if all do.
[[nodiscard]] std::vector<StatedGene> read_genes(const std::filesystem::path& path, const Sources& sources,
                                                 const io::Warn& warn);

}  // namespace dulse::genes
