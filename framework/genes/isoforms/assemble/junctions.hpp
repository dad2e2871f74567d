// Which introns of the reads to believe, and where the misplaced ones belong.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/bundle.hpp>

namespace dulse::genes::isoforms {

/// Moves the long reads' misplaced introns to where better reads have them, and returns the junctions that can be
/// trusted, sorted. Long reads with any other intron are left out.
[[nodiscard]] std::vector<Junction> settle_junctions(StrandReads& reads, Strand strand, const Depth& depth,
                                                     std::int64_t longest_intron);

/// Null if the sorted junctions lack it.
[[nodiscard]] const Junction* find_junction(std::span<const Junction> junctions, Span intron);

}  // namespace dulse::genes::isoforms
