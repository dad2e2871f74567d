// The (max,+) arithmetic of highest-score vectors.
#pragma once

#include <algorithm>

#include <dulse/core/chain.hpp>

namespace dulse::core {

/// The best gap-normalised score at each query position from `first` on. It never decreases, and stays level past
/// its end.
struct ScoreVector {
    Position first = 0;
    std::span<const Score> values;

    [[nodiscard]] Position last() const { return first + static_cast<Position>(values.size()) - 1; }
    [[nodiscard]] Score at(Position position) const { return values[std::min(position, last()) - first]; }
};

/// Raises `target`, which begins at position `first`, to `source` plus `weight` wherever that is higher.
/// With `rewards`, a junction lies between the two, and earns the best reward that it passes.
inline void raise(std::span<Score> target, Position first, ScoreVector source, Score weight,
                  std::span<const Score> rewards = {}) {
    const Position end = first + static_cast<Position>(target.size());
    Score best = impossible;
    for (Position at = rewards.empty() ? std::max(first, source.first) : source.first; at < end; ++at) {
        best = std::max(best, source.at(at) + (rewards.empty() ? 0 : rewards[at]));
        if (at >= first) target[at - first] = std::max(target[at - first], best + weight);
    }
}

/// The best score of a chain whose head has the scores `forward`, and whose tail has the scores `backward` in the
/// mirrored problem. With `rewards`, a junction lies between the two.
[[nodiscard]] inline Score meet(ScoreVector forward, ScoreVector backward, Position query_length,
                                std::span<const Score> rewards = {}) {
    Interval range{forward.first, query_length - backward.first + 1};
    if (rewards.empty()) range.end = std::min(range.end, forward.last() + 1);
    Score best = impossible;
    for (Position at = range.begin; at < range.end; ++at) {
        best = std::max(best, forward.at(at) + backward.at(query_length - at) + (rewards.empty() ? 0 : rewards[at]));
    }
    return best;
}

}  // namespace dulse::core
