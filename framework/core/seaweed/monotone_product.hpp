// The product of a score vector and an implicit matrix by divide and conquer: the paper's Lemma 5, in vector lanes.
//
// The best position to come from never moves left as the column moves right. So the lanes take columns that are far
// apart, and find it for each of them. The columns between two of those need try only the positions between theirs.
#pragma once

#include <dulse/core/seaweed/comber.hpp>

namespace dulse::core {

/// As VectorProduct::multiply, with `exits` for room. Declines if the scores differ by more than 32 bits hold, or
/// the processor has no vectors.
[[nodiscard]] bool try_monotone_product(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                                        std::vector<Position>& exits, std::vector<Score>& product);

}  // namespace dulse::core
