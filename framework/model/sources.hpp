#pragma once

#include <span>
#include <vector>

#include <dulse/io/annotation/exons.hpp>
#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse {

/// What a run reads besides its queries. All of it must outlive the annotator.
struct Sources {
    const io::Genome* genome = nullptr;
    const io::ReadEvidence* reads = nullptr;  ///< Optional.
    const io::ExonSet* exons = nullptr;       ///< Optional: the user's candidates.
    std::span<const io::Region> regions;      ///< Sorted and disjoint; none means the whole genome.
    const GeneticCodes* codes = nullptr;

    /// The regions, or else every sequence.
    [[nodiscard]] std::vector<io::Region> searched_regions() const;
};

}  // namespace dulse
