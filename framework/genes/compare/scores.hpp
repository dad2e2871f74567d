// How much of one annotation another has exactly.
#pragma once

#include <cstdint>
#include <span>

#include <dulse/genes/files/gene_chains.hpp>

namespace dulse::genes {

/// Of one kind of thing, of which equal ones count once. The shares are percentages, rounded to two places.
struct Agreement {
    std::int64_t in_reference = 0;
    std::int64_t in_other = 0;
    std::int64_t recalled = 0;  ///< Those of the reference that the other has.
    std::int64_t correct = 0;   ///< Those of the other that the reference has.

    [[nodiscard]] double recall() const;
    [[nodiscard]] double precision() const;
    [[nodiscard]] double f1() const;
};

struct Scores {
    Agreement genes;        ///< Coding genes, which agree if one CDS does.
    Agreement transcripts;  ///< Whole CDS.
    Agreement exons;        ///< Coding exons.
    Agreement introns;      ///< Those of UTRs and of non-coding transcripts too.
    Agreement chains;       ///< All the introns of a spliced transcript.
    Agreement overlaps;     ///< Coding genes, which agree if they share a coding base on one strand.

    /// Of the genes that are recalled and the transcripts that are correct, so a missing isoform costs nothing.
    [[nodiscard]] double f1() const;
};

[[nodiscard]] Scores score_genes(std::span<const StatedGene> reference, std::span<const StatedGene> other);

/// Drops the transcripts that code within the regions, unless they overlap a CDS of the reference.
void drop_excluded(std::vector<StatedGene>& other, std::span<const StatedGene> reference,
                   std::span<const io::Region> regions);

}  // namespace dulse::genes
