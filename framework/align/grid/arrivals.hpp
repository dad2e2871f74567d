// The introns of the recurrence in grid.hpp: what reaches an acceptor's row from the donors above it.
// Compiled once for each vector target, which is why the guard toggles.
#if defined(DULSE_ALIGN_ARRIVALS) == defined(HWY_TARGET_TOGGLE)
#ifdef DULSE_ALIGN_ARRIVALS
#undef DULSE_ALIGN_ARRIVALS
#else
#define DULSE_ALIGN_ARRIVALS
#endif

#include <dulse/align/grid/column_lanes.hpp>
#include <dulse/align/grid/tuning.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

/// The logarithm of each length, at 16 for a doubling: `IntronLengths::rung`, and as points, one bit for a doubling.
HWY_INLINE Vector rung(Vector length) {
    const auto bits = hn::BitCast(Tag{}, hn::ConvertTo(hn::RebindToFloat<Tag>{}, length));
    return hn::Sub(hn::ShiftRight<IntronLengths::rung_shift>(bits), all(IntronLengths::first_rung));
}

class Arrivals {
public:
    static constexpr std::size_t line_count = 3;

    Arrivals(const GridTask& task, const Grid::Tables& tables, Scratch& scratch)
        : task_(task),
          scoring_(task.scoring),
          tables_(tables),
          arrivals_(scratch.line()),
          far_(scratch.line()),
          far_donor_(scratch.line(0)) {}

    /// The shifted scores of the introns that end in an acceptor's row, by column. The first `donor_count` donors lie
    /// before it.
    HWY_INLINE Line at(std::size_t index, std::size_t donor_count) {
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
            store(hn::Add(load(arrivals_ + column), reward), arrivals_ + column);
        }
        return arrivals_;
    }

    /// The one arrival in the first row of an alignment that must begin at `column`.
    HWY_INLINE Line at_start(Position column) {
        *(arrivals_ + column) = column * scoring_.insertion;
        return arrivals_;
    }

private:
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

    const GridTask& task_;
    const Scoring& scoring_;
    const Grid::Tables& tables_;
    Line arrivals_;
    Line far_, far_donor_;  // the likeliest donor that is not near: its score and its position
    std::size_t first_near_ = 0;
};

}  // namespace dulse::align::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
