// The recurrence of grid.hpp, a row at a time, with the columns in vector lanes.
#include <dulse/align/grid/grid.hpp>

#include <array>
#include <bit>
#include <memory>
#include <utility>

#include <dulse/align/grid/tuning.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/align/grid/grid_fill.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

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

/// The logarithm of each length, at 16 for a doubling: `IntronLengths::rung`, and as points, one bit for a doubling.
HWY_INLINE Vector rung(Vector length) {
    const auto bits = hn::BitCast(Tag{}, hn::ConvertTo(hn::RebindToFloat<Tag>{}, length));
    return hn::Sub(hn::ShiftRight<IntronLengths::rung_shift>(bits), all(IntronLengths::first_rung));
}

/// For each lane, the lane that `source` names.
template <class Source>
HWY_INLINE auto shuffle(Source source) {
    std::array<Points, lanes> indices{};
    for (Position lane = 0; lane < lanes; ++lane) indices[lane] = source(lane);
    return hn::SetTableIndices(Tag{}, indices.data());
}

/// Moves each lane `step` lanes up. The first ones stay, which does no harm to a maximum.
HWY_INLINE auto back(Position step) {
    return shuffle([step](Position lane) { return lane >= step ? lane - step : lane; });
}

/// The maximum over each column and every third before it.
struct RunningMax {
    /// `carried` is the result for the vector before, which is stored just below `line` too.
    HWY_INLINE Vector operator()(Vector best, Vector carried, const Points* line) const {
        if constexpr (lanes > 3) best = hn::Max(best, hn::TableLookupLanes(best, back_3));
        if constexpr (lanes > 6) best = hn::Max(best, hn::TableLookupLanes(best, back_6));
        if constexpr (lanes > 12) best = hn::Max(best, hn::TableLookupLanes(best, back_12));
        return hn::Max(best, lanes < 3 ? load(line - 3) : hn::TableLookupLanes(carried, last_in_frame));
    }

    using Shuffle = decltype(hn::SetTableIndices(Tag{}, static_cast<const Points*>(nullptr)));
    Shuffle back_3 = back(3);
    Shuffle back_6 = back(6);
    Shuffle back_12 = back(12);
    Shuffle last_in_frame = shuffle([](Position lane) { return std::max(lanes - 3 + lane % 3, 0); });
};

/// Room for `count` values, of which no block straddles two cache lines.
Points* aligned_scratch(std::vector<Points>& scratch, std::size_t count) {
    scratch.resize(std::max(scratch.size(), count + block_width));
    void* start = scratch.data();
    std::size_t room = scratch.size() * sizeof(Points);
    return static_cast<Points*>(std::align(block_width * sizeof(Points), count * sizeof(Points), start, room));
}

// A vector store may alias anything, so the inner loops take what they need into locals first.
class Filler {
public:
    Filler(const GridTask& task, Grid::Tables& tables) : task_(task), scoring_(task.scoring), tables_(tables) {
        const Position first = tables.rows.front().band.first;
        const std::size_t width = block_width + tables.rows.back().band.end - first;
        profile_width_ = static_cast<Position>(std::bit_ceil<std::uint32_t>(tables.widest));
        const std::size_t symbol_count = scoring_.scores.size() / scoring_.column_count;
        const std::array lines{&scores_,  &fresh_,     &across_,       &long_across_,  &down_[0],
                               &down_[1], &down_[2],   &long_down_[0], &long_down_[1], &long_down_[2],
                               &far_,     &far_donor_, &arrivals_,     &best_,         &best_row_};
        Points* next = aligned_scratch(tables.scratch, lines.size() * width + symbol_count * profile_width_);
        std::fill_n(next, lines.size() * width, never);
        for (Line* line : lines) *line = {std::exchange(next, next + width), first - block_width};
        std::fill_n(far_donor_.start, width, 0);
        profile_ = next;
    }

    Grid::Finish fill() {
        const auto row_count = static_cast<std::int32_t>(tables_.rows.size());
        std::size_t donor = 0;
        std::size_t acceptor = 0;
        for (std::int32_t index = 0; index < row_count; ++index) {
            const Grid::Row& row = tables_.rows[index];
            if (row.opens_window) forget_rows(row.band);
            const bool departs = donor < tables_.donors.size() && tables_.donors[donor].row == index;
            const bool closes = !task_.to || index + 1 == row_count;
            step_down(index, closes, !task_.from, departs ? &tables_.donors[donor++] : nullptr);
            if (acceptor < tables_.acceptors.size() && tables_.acceptors[acceptor].row == index) {
                arrive(acceptor++, donor);
            }
            if (task_.from && index == 0) *(fresh_ + *task_.from) = *task_.from * scoring_.insertion;
            step_across(row.band);
            if (scoring_.long_deletion.discount > 0) offer_long_deletions(index);
            down_ = {down_[2], down_[0], down_[1]};
        }
        return best_finish();
    }

private:
    /// A value for each column, with a block of `never` before the first.
    struct Line {
        Points* start = nullptr;
        Position first_column = 0;
        HWY_INLINE Points* operator+(Position column) const { return start + (column - first_column); }
    };

    /// No exon reaches from one window into the next.
    void forget_rows(Grid::Band band) {
        for (const Line line : {scores_, down_[0], down_[1], down_[2], long_down_[0], long_down_[1], long_down_[2]}) {
            std::fill(line + (band.first - 1), line + band.end, never);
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

    /// Begins a row with the steps that come from above: a pair of bases, or a deletion. An alignment may then close
    /// after the pair, an intron may depart from `donor`, and an alignment may open.
    HWY_INLINE void step_down(std::int32_t index, bool closes, bool opens, const Grid::Donor* donor) {
        const Grid::Row row = tables_.rows[index];
        const Position first = row.band.first;
        const Points* const profile = profile_for(row);
        const Position ring = profile_width_ - 1;
        const Points* const diagonal = scores_ + (first - 1);
        const std::array<const Points*, 3> down{down_[0] + first, down_[1] + first, down_[2] + first};
        const Points* const frameshift = &scoring_.frameshift[first];
        const Points* const opening = opens ? scoring_.opening_at(task_.genome, row.position) + first : nullptr;
        const Points* const closing = closes ? scoring_.closing_at(task_.genome, row.position) + first : nullptr;
        Points* const departures = donor != nullptr ? &tables_.departures[donor->band.offset] : nullptr;
        Points* const fresh = fresh_ + first;
        Points* const best = best_ + first;
        Points* const best_row = best_row_ + first;
        const Vector gap_opening = all(scoring_.gap_opening);
        const Vector row_shift = all(index * scoring_.deletion);
        const Vector shift_step = all(lanes * scoring_.insertion);
        Vector shift = hn::Add(hn::Add(lane_shift_, all(first * scoring_.insertion)), row_shift);
        for (Position at = 0; at < row.band.end - first; at += lanes, shift = hn::Add(shift, shift_step)) {
            const Vector paired = hn::Add(load(diagonal + at), load(profile + ((first + at) & ring)));
            const Vector shifted = hn::Sub(hn::Max(load(down[0] + at), load(down[1] + at)), load(frameshift + at));
            Vector score = hn::Max(paired, hn::Sub(hn::Max(load(down[2] + at), shifted), gap_opening));
            if (closes) {
                const Vector closed = hn::Sub(hn::Add(paired, load(closing + at)), row_shift);
                const Vector held = load(best + at);
                store(hn::IfThenElse(hn::Gt(closed, held), all(index), load(best_row + at)), best_row + at);
                store(hn::Max(closed, held), best + at);
            }
            if (donor != nullptr) store(hn::Sub(score, row_shift), departures + at);
            if (opens) score = hn::Max(score, hn::Add(load(opening + at), shift));
            store(score, fresh + at);
        }
    }

    /// Fills `across_` with the maximum over each column and every third before it. A long gap's discount is one more
    /// shift, by a third of it for each column.
    template <bool with_long_gaps>
    HWY_INLINE void offer_insertions(Grid::Band band) {
        const Points* const fresh = fresh_ + band.first;
        Points* const across = across_ + band.first;
        Points* const long_across = long_across_ + band.first;
        const RunningMax running_max = running_max_;
        Vector carried = all(never);
        Vector carried_long = carried;
        store(carried, across - lanes);
        if constexpr (lanes < 3) {
            for (Points* const line : {across, long_across}) std::fill(line - 3, line, never);
        }
        const Vector surcharge = all(scoring_.long_insertion.surcharge);
        const Vector slope = all(scoring_.long_insertion.discount / 3);
        const Vector step = hn::Mul(slope, all(lanes));
        Vector shift = hn::Mul(slope, hn::Iota(Tag{}, 0));
        for (Position at = 0; at < band.end - band.first; at += lanes) {
            Vector best = carried = running_max(load(fresh + at), carried, across + at);
            if constexpr (with_long_gaps) {
                carried_long = running_max(hn::Sub(load(fresh + at), shift), carried_long, long_across + at);
                if constexpr (lanes < 3) store(carried_long, long_across + at);
                best = hn::Max(best, hn::Sub(hn::Add(carried_long, shift), surcharge));
                shift = hn::Add(shift, step);
            }
            store(best, across + at);
        }
    }

    /// Lets the deletions that end in the next three rows be long ones.
    HWY_INLINE void offer_long_deletions(std::int32_t index) {
        const Grid::Band band = tables_.rows[index].band;
        const Line held = long_down_[index % 3];
        const Vector discount = all(scoring_.long_deletion.discount);
        const Vector surcharge = all(scoring_.long_deletion.surcharge);
        for (Position column = band.first; column < band.end; column += lanes) {
            const Vector best = hn::Max(hn::Add(load(held + column), discount), load(scores_ + column));
            store(best, held + column);
            raise(hn::Sub(best, surcharge), down_[2] + column);
        }
    }

    /// Finishes the row with insertions: a running maximum over every third column, so that their frame is known.
    HWY_INLINE void step_across(Grid::Band band) {
        if (band.end - band.first > longest_plain_insertion_) {
            offer_insertions<true>(band);
        } else {
            offer_insertions<false>(band);
        }
        const Vector opening = all(scoring_.gap_opening);
        const Points* const frameshift = &scoring_.frameshift[band.first];
        const Points* const across = across_ + band.first;
        const Points* const fresh = fresh_ + band.first;
        Points* const scores = scores_ + band.first;
        Points* const down = down_[2] + band.first;
        Points* const cells = &tables_.cells[band.offset];
        for (Position at = 0; at < band.end - band.first; at += lanes) {
            const Vector shifted =
                hn::Sub(hn::Max(load(across + at - 1), load(across + at - 2)), load(frameshift + at));
            const Vector best = hn::Max(load(fresh + at), hn::Sub(hn::Max(load(across + at - 3), shifted), opening));
            store(best, scores + at);
            store(best, cells + at);
            raise(best, down + at);
        }
        *(scores_ + (band.first - 1)) = never;
    }

    /// Lets introns end in an acceptor's row. The first `donor_count` donors lie before it.
    HWY_INLINE void arrive(std::size_t index, std::size_t donor_count) {
        const Grid::Acceptor& acceptor = tables_.acceptors[index];
        const Grid::Row& row = tables_.rows[acceptor.row];
        for (Position column = row.band.first; column < row.band.end; column += lanes) {
            store(all(never), arrivals_ + column);
        }
        if (is_possible(acceptor.weight)) {
            const Position near = std::max(grid_tuning::near_intron, task_.lengths.shortest());
            for (; first_near_ < donor_count && row.position - tables_.donors[first_near_].position > near;
                 ++first_near_) {
                retire(tables_.donors[first_near_], row);
            }
            arrive_from_afar(row, acceptor.weight);
            for (std::size_t other = first_near_; other < donor_count; ++other) {
                const Grid::Donor& donor = tables_.donors[other];
                arrive_from(donor, row.band,
                            donor.weight + task_.lengths.weight(row.position - donor.position) + acceptor.weight);
            }
        }
        for (std::size_t link = index == 0 ? 0 : tables_.acceptors[index - 1].links_end; link < acceptor.links_end;
             ++link) {
            arrive_from(tables_.donors[tables_.links[link].donor], row.band, tables_.links[link].weight);
        }
        const Vector row_shift = all(acceptor.row * scoring_.deletion);
        const std::optional corrections = scoring_.corrections_at(task_.genome, row.position);
        for (Position column = row.band.first; column < row.band.end; column += lanes) {
            Vector reward = hn::Add(load(&scoring_.intron_reward[column]), row_shift);
            for (std::size_t base = 0; corrections && base < corrections->size(); ++base) {
                const Vector kinds = load(&scoring_.columns[column + base + 1]);
                reward = hn::Add(reward, hn::GatherIndex(Tag{}, (*corrections)[base], kinds));
            }
            raise(hn::Add(load(arrivals_ + column), reward), fresh_ + column);
        }
    }

    HWY_INLINE void arrive_from(const Grid::Donor& donor, Grid::Band band, Points weight) {
        if (!is_possible(weight)) return;
        const Points* const departures = &tables_.departures[donor.band.offset];
        const Position skipped = band.first - donor.band.first;
        const Position width = donor.band.end - band.first;
        Points* const arrivals = arrivals_ + band.first;
        for (Position at = 0; at < width; at += lanes) {
            raise(hn::Add(load(departures + skipped + at), all(weight)), arrivals + at);
        }
    }

    HWY_INLINE void arrive_from_afar(const Grid::Row& row, Points weight) {
        const Vector longest = all(task_.lengths.longest());
        for (Position column = row.band.first; column < row.band.end; column += lanes) {
            const Vector length = hn::Max(hn::Sub(all(row.position), load(far_donor_ + column)), all(1));
            const Vector by_length = hn::GatherIndex(Tag{}, task_.lengths.rungs(), rung(length));
            const Vector score = hn::Add(hn::Add(load(far_ + column), by_length), all(weight));
            const Vector charge = hn::IfThenElseZero(hn::Gt(length, longest), all(task_.lengths.overlong_cost()));
            raise(hn::Sub(score, charge), arrivals_ + column);
        }
    }

    /// Offers a donor that is no longer near to each column. Each doubling of the distance counts a bit against one.
    HWY_INLINE void retire(const Grid::Donor& donor, const Grid::Row& row) {
        constexpr Position horizon = grid_tuning::acceptor_horizon;
        if (!is_possible(donor.weight)) return;
        const Vector handicap = all(IntronLengths::rung(row.position - donor.position + horizon));
        for (Position column = row.band.first; column < donor.band.end; column += lanes) {
            const Vector offered = hn::Add(load(&tables_.departures[donor.band.at(column)]), all(donor.weight));
            const Vector held = load(far_ + column);
            const Vector held_donor = load(far_donor_ + column);
            const Vector length = hn::Sub(all(row.position), held_donor);
            const Vector charge =
                hn::IfThenElseZero(hn::Gt(length, all(task_.lengths.longest())), all(task_.lengths.overlong_cost()));
            const Vector held_handicap = hn::Add(rung(hn::Add(length, all(horizon))), charge);
            const auto replace = hn::Gt(hn::Sub(offered, handicap), hn::Sub(held, held_handicap));
            store(hn::IfThenElse(replace, offered, held), far_ + column);
            store(hn::IfThenElse(replace, all(donor.position), held_donor), far_donor_ + column);
        }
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

    Line scores_;               // the last finished row
    Line fresh_;                // the row in hand, before insertions
    Line across_;               // the best of `fresh_` over this column and every third before it
    std::array<Line, 3> down_;  // the best of the row 1, 2 or 3 above and every third row above that
    Line long_across_;          // as `across_` and `down_`, under the second piece of the gap cost
    std::array<Line, 3> long_down_;
    Line far_, far_donor_;  // the likeliest donor that is not near: its score and its position
    Line arrivals_;
    Line best_, best_row_;  // the best end of an alignment in each column
    std::size_t first_near_ = 0;

    Points* profile_ = nullptr;
    Position profile_width_ = 0;
    std::array<Position, 125> profile_ready_{};

    const RunningMax running_max_{};
    const Position longest_plain_insertion_ = scoring_.long_insertion.longest_plain();
    const Vector lane_shift_ = hn::Mul(hn::Iota(Tag{}, 0), all(scoring_.insertion));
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
