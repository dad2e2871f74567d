// Anchors end at the first gap, and a noisy read has one every ten bases. The short matches between them still show
// the way, which spares the search of most of an exon.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locus/trunks.hpp>

namespace dulse::align {

/// A chain's anchors, and the exact matches that lead on from each through mismatches and gaps of a few bases.
[[nodiscard]] std::vector<Diagonal> follow_slips(std::span<const Diagonal> anchors, std::span<const io::Base> genome,
                                                 std::span<const io::Base> query);

}  // namespace dulse::align
