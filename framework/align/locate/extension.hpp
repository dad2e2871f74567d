// Growing a seed without gaps.
#pragma once

#include <dulse/align/units.hpp>

namespace dulse::align {

struct Extension {
    Position length = 0;
    Points score = 0;
};

/// The best start of the `limit` pairs ahead, of which `score_of(k)` scores the k-th. It gives up `drop` below the
/// best.
template <class Score>
[[nodiscard]] Extension extend_while_good(Position limit, Points drop, Score score_of) {
    Extension best;
    Points score = 0;
    for (Position step = 0; step < limit && score > best.score - drop; ++step) {
        score += score_of(step);
        best.length = score > best.score ? step + 1 : best.length;
        best.score = std::max(best.score, score);
    }
    return best;
}

}  // namespace dulse::align
