// The columns of a grid's row, in vector lanes.
// Compiled once for each vector target, which is why the guard toggles.
#if defined(DULSE_ALIGN_COLUMN_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef DULSE_ALIGN_COLUMN_LANES
#undef DULSE_ALIGN_COLUMN_LANES
#else
#define DULSE_ALIGN_COLUMN_LANES
#endif

#include <array>
#include <memory>
#include <utility>

#include <hwy/highway.h>

#include <dulse/align/grid/grid.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Points, block_width>;
using Vector = hn::Vec<Tag>;
constexpr Position lanes = hn::MaxLanes(Tag{});

HWY_INLINE Vector load(const Points* from) { return hn::LoadU(Tag{}, from); }
HWY_INLINE Vector all(Points value) { return hn::Set(Tag{}, value); }
HWY_INLINE void store(Vector value, Points* to) { hn::StoreU(value, Tag{}, to); }
HWY_INLINE void raise(Vector value, Points* to) { store(hn::Max(value, load(to)), to); }

/// The lanes of `next`, moved up by fewer columns than a vector has, with the last ones of `before` moving in.
template <Position columns>
HWY_INLINE Vector slide(Vector before, Vector next);

#if HWY_TARGET != HWY_SCALAR
template <Position columns>
HWY_INLINE Vector slide(Vector before, Vector next) {
    constexpr Position block = 16 / sizeof(Points);  // lanes; moves within a block are the cheap ones
    if constexpr (lanes == block) {
        return hn::CombineShiftRightLanes<block - columns>(Tag{}, next, before);
    } else if constexpr (lanes == 2 * block) {
        const Vector middle = hn::ConcatLowerUpper(Tag{}, next, before);
        if constexpr (columns < block) return hn::CombineShiftRightLanes<block - columns>(Tag{}, next, middle);
        if constexpr (columns > block) return hn::CombineShiftRightLanes<lanes - columns>(Tag{}, middle, before);
        return middle;
    } else {
        const Vector sources = hn::And(hn::Iota(Tag{}, lanes - columns), all(lanes - 1));
        return hn::TableLookupLanes(hn::IfThenElse(hn::FirstN(Tag{}, lanes - columns), next, before),
                                    hn::IndicesFromVec(Tag{}, sources));
    }
}
#endif

/// Fed a row vector by vector, it gives the values from `columns` further left. It works in registers: a load across
/// two fresh stores would wait until both had reached the cache.
template <Position columns>
class Delay {
public:
    HWY_INLINE Delay() {}

    HWY_INLINE Vector operator()(Vector next) {
        const Vector delayed = back<columns>(next);
        rest_(std::exchange(held_, next));
        return delayed;
    }

    /// What a delay of up to `columns` would give, without moving on.
    template <Position fewer>
    [[nodiscard]] HWY_INLINE Vector back(Vector next) const {
        if constexpr (fewer == 0) {
            return next;
        } else if constexpr (fewer < lanes) {
            return slide<fewer>(held_, next);
        } else {
            return rest_.template back<fewer - lanes>(held_);
        }
    }

private:
    Vector held_ = all(never);
    Delay<std::max(columns - lanes, 0)> rest_;
};

template <>
class Delay<0> {
public:
    HWY_INLINE Vector operator()(Vector next) const { return next; }

    template <Position>
    [[nodiscard]] HWY_INLINE Vector back(Vector next) const {
        return next;
    }
};

/// Fed likewise, it gives the maximum over each column and every `stride`-th before it.
template <Position stride, bool spans_vector = (stride >= lanes)>
class RunningMax {
public:
    HWY_INLINE RunningMax() {}
    HWY_INLINE Vector operator()(Vector next) { return of_pairs_(hn::Max(next, back_(next))); }

private:
    Delay<stride> back_;
    RunningMax<2 * stride> of_pairs_;
};

template <Position stride>
class RunningMax<stride, true> {
public:
    HWY_INLINE RunningMax() {}
    HWY_INLINE Vector operator()(Vector next) { return last_ = hn::Max(next, back_(last_)); }

private:
    Vector last_ = all(never);
    Delay<stride - lanes> back_;
};

/// A value for each column of a grid, and for a block after the last.
struct Line {
    Points* start = nullptr;
    Position first_column = 0;
    HWY_INLINE Points* operator+(Position column) const { return start + (column - first_column); }
};

/// Deals out a grid's scratch memory, so that no block straddles two cache lines.
class Scratch {
public:
    Scratch(Grid::Tables& tables, std::size_t line_count, std::size_t further_values)
        : first_column_(tables.rows.front().band.first),
          width_(tables.rows.back().band.end + block_width - first_column_) {
        const std::size_t count = line_count * width_ + further_values;
        tables.scratch.resize(std::max(tables.scratch.size(), count + block_width));
        void* start = tables.scratch.data();
        std::size_t room = tables.scratch.size() * sizeof(Points);
        next_ = static_cast<Points*>(std::align(block_width * sizeof(Points), count * sizeof(Points), start, room));
    }

    HWY_INLINE Line line(Points value = never) {
        for (Position at = 0; at < width_; at += lanes) store(all(value), next_ + at);
        return {take(width_), first_column_};
    }

    Points* take(std::size_t count) { return std::exchange(next_, next_ + count); }

private:
    Position first_column_;
    Position width_;
    Points* next_ = nullptr;
};

}  // namespace dulse::align::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
