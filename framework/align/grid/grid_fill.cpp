// The recurrence of grid.hpp, a row at a time, with the columns in vector lanes.
#include <dulse/align/grid/grid.hpp>

#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/align/grid/grid_fill.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <dulse/align/grid/arrivals.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

/// Fed a row's scores before insertions, it gives the best insertion that ends in each column, less its opening.
/// The running maxima take every third column, so that a gap's frame is known.
template <bool with_long_gaps>
class Insertions {
public:
    HWY_INLINE explicit Insertions(LongGap long_gap)
        : surcharge_(all(long_gap.surcharge)),
          step_(all(long_gap.discount / 3 * lanes)),
          shift_(hn::Mul(all(long_gap.discount / 3), hn::Iota(Tag{}, 0))) {}

    HWY_INLINE Vector operator()(Vector score, Vector frameshift) {
        Vector best = short_(score);
        if constexpr (with_long_gaps) {
            // A long gap's discount is one more shift, by a third of it for each column.
            best = hn::Max(best, hn::Add(long_(hn::Sub(score, shift_)), hn::Sub(shift_, surcharge_)));
            shift_ = hn::Add(shift_, step_);
        }
        const Vector shifted = hn::Sub(hn::Max(recent_.back<1>(best), recent_.back<2>(best)), frameshift);
        return hn::Max(recent_(best), shifted);
    }

private:
    Vector surcharge_, step_, shift_;
    RunningMax<3> short_, long_;
    Delay<3> recent_;
};

// A vector store may alias anything, so the inner loop takes what it needs into locals first.
class Filler {
public:
    Filler(const GridTask& task, Grid::Tables& tables) : task_(task), scoring_(task.scoring), tables_(tables) {}

    Grid::Finish fill() {
        const auto row_count = static_cast<std::int32_t>(tables_.rows.size());
        std::size_t donor = 0;
        std::size_t acceptor = 0;
        for (std::int32_t index = 0; index < row_count; ++index) {
            const Grid::Row& row = tables_.rows[index];
            if (row.opens_window) forget_rows(row.band);
            const Position first = row.band.first;
            Events events;
            if (acceptor < tables_.acceptors.size() && tables_.acceptors[acceptor].row == index) {
                events.arrivals = arrivals_.at(acceptor++, donor) + first;
            }
            if (donor < tables_.donors.size() && tables_.donors[donor].row == index) {
                events.departures = &tables_.departures[tables_.donors[donor++].band.offset];
            }
            if (task_.from && index == 0) events.arrivals = arrivals_.at_start(*task_.from) + first;
            if (!task_.from) events.opening = scoring_.opening_at(task_.genome, row.position) + first;
            if (!task_.to || index + 1 == row_count) {
                events.closing = scoring_.closing_at(task_.genome, row.position) + first;
            }
            if (row.band.end - first > longest_plain_insertion_) {
                fill_row(index, events, long_insertions_);
            } else {
                fill_row(index, events, plain_insertions_);
            }
            down_ = {down_[2], down_[0], down_[1]};
            long_down_ = {long_down_[2], long_down_[0], long_down_[1]};
        }
        return best_finish();
    }

private:
    /// What may happen in a row besides pairs and gaps, from its first column on. Null for what does not.
    struct Events {
        const Points* arrivals = nullptr;
        Points* departures = nullptr;
        const Points* opening = nullptr;
        const Points* closing = nullptr;
    };

    /// No exon reaches from one window into the next.
    HWY_INLINE void forget_rows(Grid::Band band) {
        for (const Line line : {diagonal_, down_[0], down_[1], down_[2], long_down_[0], long_down_[1], long_down_[2]}) {
            for (Position column = band.first; column <= band.end; column += lanes) store(all(never), line + column);
        }
    }

    /// The row's shifted scores, at `column % profile_width_`. Bands only move right, so a ring holds all that is
    /// needed.
    HWY_INLINE const Points* profile_for(const Grid::Row& row) {
        Points* const profile = profile_ + row.symbol * profile_width_;
        const Points* const scores = &scoring_.scores[row.symbol * scoring_.column_count];
        const Vector shift = all(scoring_.insertion + scoring_.deletion);
        Position& ready = profile_ready_[row.symbol];
        for (Position column = std::max(ready, row.band.first); column < row.band.end; column += lanes) {
            const Vector score = hn::GatherIndex(Tag{}, scores, load(&scoring_.columns[column]));
            store(hn::Add(score, shift), profile + (column & (profile_width_ - 1)));
        }
        ready = row.band.end;
        return profile;
    }

    /// An alignment closes after a pair of bases; an intron departs after that or a deletion; insertions come last.
    template <class InsertionScan>
    HWY_INLINE void fill_row(std::int32_t index, const Events events, InsertionScan insertions) {
        const Grid::Row row = tables_.rows[index];
        const Position first = row.band.first;
        const Position width = row.band.end - first;
        const Points* const profile = profile_for(row);
        const Position ring = profile_width_ - 1;
        const Points* const frameshifts = &scoring_.frameshift[first];
        Points* const diagonal = diagonal_ + first;
        const std::array down{down_[0] + first, down_[1] + first, down_[2] + first};
        Points* const long_down = long_down_[2] + first;
        Points* const cells = &tables_.cells[row.band.offset];
        const Vector gap_opening = all(scoring_.gap_opening);
        const Vector discount = all(scoring_.long_deletion.discount);
        const Vector surcharge = all(scoring_.long_deletion.surcharge);
        const Vector row_shift = all(index * scoring_.deletion);
        Delay<1> to_next_column = to_next_column_;
        for (Position at = 0; at < width; at += lanes) {
            const Vector frameshift = load(frameshifts + at);
            const Vector in_frame = load(down[2] + at);
            const Vector paired = hn::Add(load(diagonal + at), load(profile + ((first + at) & ring)));
            const Vector shifted = hn::Sub(hn::Max(load(down[0] + at), load(down[1] + at)), frameshift);
            Vector score = hn::Max(paired, hn::Sub(hn::Max(in_frame, shifted), gap_opening));
            if (events.closing)
                close(hn::Sub(hn::Add(paired, load(events.closing + at)), row_shift), index, first + at);
            if (events.departures) store(hn::Sub(score, row_shift), events.departures + at);
            if (events.opening) {
                const Vector shift = hn::Add(lane_shift_, all((first + at) * scoring_.insertion));
                score = hn::Max(score, hn::Add(load(events.opening + at), hn::Add(shift, row_shift)));
            }
            if (events.arrivals) score = hn::Max(score, load(events.arrivals + at));
            store(score, cells + at);
        }
        for (Position at = 0; at < width; at += lanes) {
            const Vector score = load(cells + at);
            store(hn::Max(score, hn::Sub(insertions(score, load(frameshifts + at)), gap_opening)), cells + at);
        }
        for (Position at = 0; at < width; at += lanes) {
            const Vector score = load(cells + at);
            const Vector in_frame = load(down[2] + at);
            const Vector long_deletion = hn::Max(hn::Add(load(long_down + at), discount), score);
            store(to_next_column(score), diagonal + at);
            store(long_deletion, long_down + at);
            store(hn::Max(hn::Max(in_frame, score), hn::Sub(long_deletion, surcharge)), down[2] + at);
        }
        store(to_next_column(all(never)), diagonal + width);
    }

    HWY_INLINE void close(Vector score, std::int32_t row, Position column) {
        const Vector held = load(best_ + column);
        store(hn::IfThenElse(hn::Gt(score, held), all(row), load(best_row_ + column)), best_row_ + column);
        store(hn::Max(score, held), best_ + column);
    }

    [[nodiscard]] Grid::Finish best_finish() const {
        Grid::Finish finish;
        const Position end = task_.to ? *task_.to + 1 : tables_.rows.back().band.end;
        for (Position column = task_.to.value_or(tables_.rows.front().band.first); column < end; ++column) {
            if (!is_possible(*(best_ + column))) continue;
            const std::int32_t row = *(best_row_ + column);
            const Points reward = scoring_.closing_at(task_.genome, tables_.rows[row].position)[column];
            const Points score = *(best_ + column) - column * scoring_.insertion - (task_.to ? reward : 0);
            if (score >= finish.score) {
                finish = {score, *(best_ + column) - reward + row * scoring_.deletion, row, column};
            }
        }
        return finish;
    }

    const GridTask& task_;
    const Scoring& scoring_;
    Grid::Tables& tables_;

    const Position profile_width_ = static_cast<Position>(std::bit_ceil<std::uint32_t>(tables_.widest));
    const std::size_t profile_size_ = scoring_.scores.size() / scoring_.column_count * profile_width_;
    static constexpr std::size_t line_count = 9;
    Scratch scratch_{tables_, line_count + Arrivals::line_count, profile_size_};

    Line diagonal_ = scratch_.line();  // the last finished row, one column on
    // The best of the row 1, 2 or 3 above and every third row above that, under either piece of the gap cost.
    std::array<Line, 3> down_{scratch_.line(), scratch_.line(), scratch_.line()};
    std::array<Line, 3> long_down_{scratch_.line(), scratch_.line(), scratch_.line()};
    Line best_ = scratch_.line();  // the best end of an alignment in each column
    Line best_row_ = scratch_.line();
    Arrivals arrivals_{task_, tables_, scratch_};
    Points* const profile_ = scratch_.take(profile_size_);
    std::array<Position, 125> profile_ready_{};

    const Position longest_plain_insertion_ = scoring_.long_insertion.longest_plain();
    const Vector lane_shift_ = hn::Mul(hn::Iota(Tag{}, 0), all(scoring_.insertion));
    const Insertions<false> plain_insertions_{scoring_.long_insertion};
    const Insertions<true> long_insertions_{scoring_.long_insertion};
    const Delay<1> to_next_column_{};
};

HWY_FLATTEN Grid::Finish fill_rows(const GridTask& task, Grid::Tables& tables) { return Filler(task, tables).fill(); }

}  // namespace dulse::align::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::align {

HWY_EXPORT(fill_rows);

Grid::Finish fill_grid(const GridTask& task, Grid::Tables& tables) {
    return HWY_DYNAMIC_DISPATCH(fill_rows)(task, tables);
}

}  // namespace dulse::align
#endif
