// Which introns of the reads to believe, and where the misplaced ones belong.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/bundle.hpp>

namespace dulse::genes::isoforms {

struct SettledJunctions {
    std::vector<Junction> trusted;  ///< Sorted.
    std::size_t too_long = 0;       ///< Those with many reads that would be among them, but for their length.
};

/// Moves the long reads' misplaced introns to where better reads have them, and decides which junctions to trust.
/// Long reads with any other intron are left out.
[[nodiscard]] SettledJunctions settle_junctions(StrandReads& reads, Strand strand, const Depth& depth,
                                                std::int64_t longest_intron);

/// Null if the sorted junctions lack it.
[[nodiscard]] const Junction* find_junction(std::span<const Junction> junctions, Span intron);

}  // namespace dulse::genes::isoforms
