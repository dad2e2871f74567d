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

using Shuffle = decltype(hn::SetTableIndices(Tag{}, static_cast<const Points*>(nullptr)));

/// For each lane, the lane that `source` names.
template <class Source>
HWY_INLINE Shuffle shuffle(Source source) {
    std::array<Points, lanes> indices{};
    for (Position lane = 0; lane < lanes; ++lane) indices[lane] = source(lane);
    return hn::SetTableIndices(Tag{}, indices.data());
}

/// Fed a row vector by vector, it gives the values from `columns` further left. It works in registers: a load across
/// two fresh stores would wait until both had reached the cache.
template <Position columns>
class Delay {
public:
    HWY_INLINE Delay() {}
    HWY_INLINE Vector operator()(Vector next) {
        if constexpr (lanes > columns) {
            const Vector turned = hn::TableLookupLanes(next, turn_);
            return hn::IfThenElse(hn::FirstN(Tag{}, columns), std::exchange(held_, turned), turned);
        } else {
            static_assert(lanes == 1 || lanes > columns);
            return std::exchange(held_, earlier_(next));
        }
    }

private:
    Shuffle turn_ = shuffle([](Position lane) { return (lane + columns * (lanes - 1)) % lanes; });
    Vector held_ = all(never);
    Delay<columns - 1> earlier_;
};

template <>
class Delay<0> {
public:
    HWY_INLINE Vector operator()(Vector next) const { return next; }
};

/// Fed likewise, it gives the maximum over each column and every third before it.
class RunningMax {
public:
    HWY_INLINE RunningMax() {}
    HWY_INLINE Vector operator()(Vector best) {
        if constexpr (lanes > 3) best = hn::Max(best, hn::TableLookupLanes(best, back_3_));
        if constexpr (lanes > 6) best = hn::Max(best, hn::TableLookupLanes(best, back_6_));
        if constexpr (lanes > 12) best = hn::Max(best, hn::TableLookupLanes(best, back_12_));
        best = hn::Max(best, carried_);
        carried_ = lanes > 3 ? hn::TableLookupLanes(best, last_in_frame_) : single_lane_(best);
        return best;
    }

private:
    /// Moves each lane `step` lanes up. The first ones stay, which does no harm to a maximum.
    HWY_INLINE static Shuffle back(Position step) {
        return shuffle([step](Position lane) { return lane >= step ? lane - step : lane; });
    }

    Shuffle back_3_ = back(3);
    Shuffle back_6_ = back(6);
    Shuffle back_12_ = back(12);
    Shuffle last_in_frame_ = shuffle([](Position lane) { return std::max(lanes - 3 + lane % 3, 0); });
    Vector carried_ = all(never);
    Delay<2> single_lane_;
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
