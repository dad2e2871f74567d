// An exon needs the query's word for it. Rewards for its introns must not be enough.
#pragma once

#include <vector>

#include <dulse/align/grid/alignment.hpp>
#include <dulse/align/locus/locus.hpp>

namespace dulse::align {

/// For each exon, whether the query shows it. It does not if none of its bases is paired, if most are unknown, or if
/// it is an outer one that reads the same without its intron, that chance would give, or that is a poly-A tail.
[[nodiscard]] std::vector<bool> find_shown_exons(const Alignment& alignment, const Locus& locus);

}  // namespace dulse::align
