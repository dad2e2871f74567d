// The recurrence along a row in vectors. Highway compiles this file once for each instruction set.
#include <dulse/core/sweep/sweep.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/sweep/sweep_lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<std::int32_t, 16>;
using Vector = hn::Vec<Tag>;

constexpr Tag tag;
constexpr int lanes = hn::MaxLanes(tag);

/// Rows up to this wide are swept in registers.
constexpr int frame_width = 32;

/// Each lane takes the value of the one `Distance` before it, or of the first.
template <int Distance>
HWY_INLINE Vector earlier(Vector scores) {
    return hn::TableLookupLanes(scores, hn::IndicesFromVec(tag, hn::Max(hn::Iota(tag, -Distance), hn::Zero(tag))));
}

HWY_INLINE Vector last_lane(Vector scores) {
    return hn::TableLookupLanes(scores, hn::IndicesFromVec(tag, hn::Set(tag, lanes - 1)));
}

/// Each lane becomes the greatest of the lanes up to it, in doubling steps.
template <int Distance = 1>
HWY_INLINE Vector prefix_maximum(Vector scores) {
    if constexpr (Distance >= lanes) {
        return scores;
    } else {
        return prefix_maximum<2 * Distance>(hn::Max(scores, earlier<Distance>(scores)));
    }
}

/// Each lane becomes the greatest of the lanes before it. Two steps of four take more instructions than four steps
/// of two, but less time from input to output.
HWY_INLINE Vector maximum_before(Vector scores) {
    Vector best =
        hn::Max(hn::Max(earlier<1>(scores), earlier<2>(scores)), hn::Max(earlier<3>(scores), earlier<4>(scores)));
    if constexpr (lanes > 8) {
        best = hn::Max(hn::Max(best, earlier<4>(best)), hn::Max(earlier<8>(best), earlier<12>(best)));
    } else if constexpr (lanes > 4) {
        best = hn::Max(best, earlier<4>(best));
    }
    return hn::IfThenZeroElse(hn::FirstN(tag, 1), best);
}

HWY_INLINE void sweep_wide_row(const Grid& grid, Position row, const std::int32_t* gains, std::int32_t* scores) {
    const Interval cells = grid.cells(row);
    scores[grid.bounds[row].last + 1] = scores[grid.bounds[row].last];
    Vector diagonal = hn::LoadU(tag, scores + cells.begin);
    Vector left = hn::Zero(tag);
    for (std::ptrdiff_t column = cells.begin; column < cells.end; column += lanes) {
        const Vector paired = hn::Add(diagonal, hn::LoadU(tag, gains + column));
        const Vector best = prefix_maximum(hn::Max(paired, hn::LoadU(tag, scores + column + 1)));
        diagonal = hn::LoadU(tag, scores + column + lanes);  // Before its first lane is overwritten.
        hn::StoreU(hn::Max(best, left), tag, scores + column + 1);
        left = hn::Max(left, last_lane(best));
    }
    std::fill(scores + cells.end + 1, scores + grid.bounds[row + 1].last + 1, scores[cells.end]);
}

/// A narrow row has to wait for the one above it, so a frame of scores stays in registers for as many of `rows` as
/// the band stays within it. Returns the row that it got to.
HWY_INLINE Position sweep_frame(const Grid& grid, Interval rows, const Planes<std::int32_t>& gains_of,
                                std::int32_t* scores) {
    constexpr int vectors = frame_width / lanes;
    const Bound top = grid.bounds[rows.begin];
    const auto positions = [&](int part) { return hn::Add(hn::Iota(tag, 0), hn::Set(tag, top.first + part * lanes)); };
    Vector frame[vectors];
#pragma GCC unroll 8
    for (int part = 0; part < vectors; ++part) {
        frame[part] = hn::IfThenElse(hn::Gt(positions(part), hn::Set(tag, top.last)), hn::Set(tag, scores[top.last]),
                                     hn::LoadU(tag, scores + top.first + part * lanes));
    }
    Position row = rows.begin;
    for (; row < rows.end && grid.bounds[row + 1].last - top.first < frame_width; ++row) {
        const Interval cells = grid.cells(row);
        const std::int32_t* gains = gains_of[grid.text[row]] + top.first;
        Vector left = hn::Zero(tag);
#pragma GCC unroll 8
        for (int part = 0; part < vectors; ++part) {
            const auto within = hn::And(hn::Gt(positions(part), hn::Set(tag, cells.begin - 1)),
                                        hn::Lt(positions(part), hn::Set(tag, cells.end)));
            const Vector paired =
                hn::Add(frame[part], hn::IfThenElseZero(within, hn::LoadU(tag, gains + part * lanes)));
            const Vector best = maximum_before(paired);
            frame[part] = hn::Max(hn::Max(frame[part], left), best);
            left = hn::Max(left, last_lane(hn::Max(best, paired)));
        }
    }
#pragma GCC unroll 8
    for (int part = 0; part < vectors; ++part) hn::StoreU(frame[part], tag, scores + top.first + part * lanes);
    return row;
}

void sweep_rows(const Grid& grid, Interval rows, const Planes<std::int32_t>& gains_of, std::int32_t* scores) {
    while (rows.begin < rows.end) {
        if (grid.bounds[rows.begin + 1].last - grid.bounds[rows.begin].first < frame_width) {
            rows.begin = sweep_frame(grid, rows, gains_of, scores);
        } else {
            sweep_wide_row(grid, rows.begin, gains_of[grid.text[rows.begin]], scores);
            ++rows.begin;
        }
    }
}

void spread_gains(const Grid& grid, const std::int32_t* column_gains, std::int32_t* gains) {
    const std::span<const std::uint32_t> columns = grid.columns;
    std::size_t at = 0;
    if (grid.column_count <= lanes) {
        const Vector table = hn::LoadU(tag, column_gains);
        for (; at + lanes <= columns.size(); at += lanes) {
            const Vector indices = hn::BitCast(tag, hn::LoadU(hn::RebindToUnsigned<Tag>(), &columns[at]));
            hn::StoreU(hn::TableLookupLanes(table, hn::IndicesFromVec(tag, indices)), tag, gains + at);
        }
    }
    for (; at < columns.size(); ++at) gains[at] = column_gains[columns[at]];
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(spread_gains);
HWY_EXPORT(sweep_rows);

void spread_in_lanes(const Grid& grid, const std::int32_t* column_gains, std::int32_t* gains) {
    HWY_DYNAMIC_DISPATCH(spread_gains)(grid, column_gains, gains);
}

void sweep_in_lanes(const Grid& grid, Interval rows, const Planes<std::int32_t>& gains, std::int32_t* scores) {
    HWY_DYNAMIC_DISPATCH(sweep_rows)(grid, rows, gains, scores);
}

}  // namespace dulse::core
#endif
