#pragma once

#include <span>
#include <vector>

#include <dulse/io/annotation/exons.hpp>
#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/genetic_code.hpp>
#include <dulse/model/repeats.hpp>

namespace dulse {

/// What a run reads besides its queries. All of it must outlive the annotator.
struct Sources {
    const io::Genome* genome = nullptr;
    const io::ReadEvidence* reads = nullptr;  ///< Optional.
    const io::ExonSet* exons = nullptr;       ///< Optional: the user's candidates.
    std::span<const io::Region> regions;      ///< Sorted and disjoint; none means the whole genome.
    const GeneticCodes* codes = nullptr;
    const Mask* mask = nullptr;             ///< Without one, the genome's lower case is the mask.
    std::span<const std::int32_t> foreign;  ///< Sorted: the sequences that look bacterial or organellar.

    /// The regions, or else every sequence.
    [[nodiscard]] std::vector<io::Region> searched_regions() const;

    /// The masked parts of a region, cut at its ends.
    [[nodiscard]] Repeats repeats_in(const io::Region& region) const;

    /// Whether the sequence's genes are unlike the genome's, so that nothing should be learnt from them.
    [[nodiscard]] bool is_foreign(std::int32_t sequence) const;
};

}  // namespace dulse
