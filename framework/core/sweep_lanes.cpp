// The recurrence along a row in vectors. Highway compiles this file once for each instruction set.
#include <dulse/core/sweep.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/sweep_lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<std::int32_t, 16>;
using Vector = hn::Vec<Tag>;

/// Each lane becomes the greatest of the lanes up to it, in doubling steps.
template <int Distance = 1>
HWY_INLINE Vector prefix_maximum(Vector scores) {
    constexpr Tag tag;
    if constexpr (Distance >= hn::MaxLanes(tag)) {
        return scores;
    } else {
        const auto earlier = hn::IndicesFromVec(tag, hn::Max(hn::Iota(tag, -Distance), hn::Zero(tag)));
        return prefix_maximum<2 * Distance>(hn::Max(scores, hn::TableLookupLanes(scores, earlier)));
    }
}

void sweep_rows(const Grid& grid, Interval rows, const std::int32_t* const* gains_of, std::int32_t* scores) {
    constexpr Tag tag;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
    const auto last_lane = hn::IndicesFromVec(tag, hn::Set(tag, static_cast<std::int32_t>(lanes - 1)));
    for (Position row = rows.begin; row < rows.end; ++row) {
        const Interval cells = grid.cells(row);
        const std::int32_t* gains = gains_of[grid.text[row]];
        scores[grid.bounds[row].last + 1] = scores[grid.bounds[row].last];
        Vector diagonal = hn::LoadU(tag, scores + cells.begin);
        Vector left = hn::Zero(tag);
        for (std::ptrdiff_t column = cells.begin; column < cells.end; column += lanes) {
            const Vector paired = hn::Add(diagonal, hn::LoadU(tag, gains + column));
            const Vector best = prefix_maximum(hn::Max(paired, hn::LoadU(tag, scores + column + 1)));
            diagonal = hn::LoadU(tag, scores + column + lanes);  // Before its first lane is overwritten.
            hn::StoreU(hn::Max(best, left), tag, scores + column + 1);
            left = hn::Max(left, hn::TableLookupLanes(best, last_lane));
        }
        std::fill(scores + cells.end + 1, scores + grid.bounds[row + 1].last + 1, scores[cells.end]);
    }
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(sweep_rows);

void sweep_in_lanes(const Grid& grid, Interval rows, const std::int32_t* const* gains, std::int32_t* scores) {
    HWY_DYNAMIC_DISPATCH(sweep_rows)(grid, rows, gains, scores);
}

}  // namespace dulse::core
#endif
