// The implicit matrix of two grids, one on top of the other: the paper's Lemmas 2 to 4.
#pragma once

#include <dulse/core/seaweed/steady_ant.hpp>

namespace dulse::core {

/// Both permutations are as Comber::comb_on gives them, for grids `columns` wide. If the shorter has h rows, this
/// takes O(columns · log h) and one scan of the seaweeds.
[[nodiscard]] Permutation concatenate(const Permutation& upper, const Permutation& lower, std::size_t columns);

/// The matrix of the grid turned half round.
[[nodiscard]] Permutation turned(const Permutation& seaweeds);

}  // namespace dulse::core
