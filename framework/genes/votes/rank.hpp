#pragma once

#include <span>
#include <vector>

#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes::decoding {

/// Each vote's weight, divided by its rank among the votes of its source at its place. So a species speaks mostly
/// through its nearest gene, however large the family, and a file of many species still gains from their number.
[[nodiscard]] std::vector<double> weigh_by_rank(std::span<const Vote> votes);

}  // namespace dulse::genes::decoding
