// The product of two seaweed permutations.
//
// A permutation lists, for each exit in order, the seaweed that leaves by it. In a product the seaweeds run through
// one braid and then the other, and two that have crossed already do not cross again. That is the (min,+) product of
// the distribution matrices.
#pragma once

#include <dulse/core/seaweed/comb_block.hpp>

namespace dulse::core {

/// The paper's Lemma 1, in O(n log n) by Tiskin's later "steady ant".
class SteadyAnt {
public:
    void multiply(std::span<const Seaweed> upper, std::span<const Seaweed> lower, std::span<Seaweed> product);

private:
    std::vector<Seaweed> scratch_;
};

}  // namespace dulse::core
