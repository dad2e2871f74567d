// What one alignment, transcript or prediction says of the gene beneath it.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/model/build_model.hpp>
#include <dulse/model/gene.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::genes {

enum class Voter : std::uint8_t {
    homolog,     ///< An aligned query.
    transcript,  ///< One that reads make.
    finder,      ///< Another program, or a filter.
};

/// Aligned codons without a gap. Long runs are cut into several blocks.
struct VotedBlock {
    io::Span span;
    std::int32_t frame = 0;  ///< The position of each codon's lowest base, modulo 3.
    float identity = 0;      ///< Of the amino acids in and around it, from 0 to 1.
};

struct VotedIntron {
    io::Span span;
    float identity = 0;  ///< Of the amino acids beside it, on the side where it is lower.
    float margin = 0;    ///< As in `dulse_intron`.
};

/// One end of the aligned CDS.
struct VotedEnd {
    std::int64_t missing = 0;  ///< The query's coding bases beyond it.
    bool has_codon = false;    ///< Whether the genome has the start or stop codon there.
    float identity = 0;        ///< Of the amino acids beside it.
    bool is_telling = true;    ///< Not if the vote may break off anywhere in its gene.

    [[nodiscard]] bool is_reached() const { return has_codon && missing == 0; }
};

/// Positions are the genome's, and lists ascend.
struct Vote {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    io::Span span;
    Voter voter = Voter::homolog;
    bool is_broken = false;   ///< By a frameshift or a stop codon.
    float weight = 1;         ///< 1 for a query's best locus. Callers may scale it.
    float identity = 0;       ///< Of the amino acids.
    std::int32_t source = 0;  ///< Votes of one source, such as a species, count once where they agree.
    std::vector<VotedBlock> blocks;
    std::vector<VotedIntron> introns;
    std::vector<io::Span> selenocysteines;  ///< TGA codons that the query reads through.
    VotedEnd start;
    VotedEnd stop;

    [[nodiscard]] bool is_whole() const { return start.is_reached() && stop.is_reached() && !is_broken; }
    [[nodiscard]] std::int64_t aligned_bases() const;
    [[nodiscard]] std::int64_t query_bases() const { return start.missing + aligned_bases() + stop.missing; }
};

/// The bases of `gene` that the vote has in the same frame.
[[nodiscard]] std::int64_t bases_in_frame(const Vote& vote, const ExonChain& gene);

/// It has no blocks if the model does not code. Without a query, the model is taken as exact.
[[nodiscard]] Vote vote_of(const Transcript& alignment, const GeneticCode& code);

/// Of a chain that is no alignment.
[[nodiscard]] Vote vote_of(const ExonChain& chain, Voter voter, double weight, const Sources& sources);

}  // namespace dulse::genes
