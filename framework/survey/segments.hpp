#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <dulse/io/sequences/region.hpp>

namespace dulse::survey {

/// Whole numbers add up faster than fractions, and exactly.
using Points = std::int64_t;

[[nodiscard]] inline Points points(double score) {
    constexpr double points_per_unit = 256;
    return std::llround(score * points_per_unit);
}

struct SegmentLimits {
    Points least_score = 0;
    Points most_drop = 0;  ///< A segment ends at its best score once the sum has fallen so far below that.
};

/// Calls `visit(span, score)` for the runs of items whose `score_of(index)` add up to enough, from left to right.
void for_each_segment(std::int64_t count, SegmentLimits limits, const auto& score_of, const auto& visit) {
    for (std::int64_t end = 0; end < count;) {
        // Nearly every sum soon falls back to nothing, so where it began is worked out only for those that do not.
        Points sum = 0;
        for (; end < count && sum < limits.least_score; ++end) sum = std::max<Points>(sum + score_of(end), 0);
        if (sum < limits.least_score) return;
        std::int64_t begin = end;
        for (Points rest = sum; rest > 0;) rest -= score_of(--begin);

        Points best = sum;
        for (std::int64_t at = end; at < count && sum > 0 && sum > best - limits.most_drop; ++at) {
            sum += score_of(at);
            if (sum <= best) continue;
            best = sum;
            end = at + 1;
        }
        visit(io::Span{begin, end}, best);
    }
}

}  // namespace dulse::survey
