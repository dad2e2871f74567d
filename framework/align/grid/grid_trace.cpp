// The way back through a filled grid. No steps were recorded: each is found again from the scores.
#include <dulse/align/grid/grid.hpp>

namespace dulse::align {
namespace {

class Tracer {
public:
    Tracer(const GridTask& task, const Grid::Tables& tables, Grid::Finish finish)
        : task_(task),
          scoring_(task.scoring),
          tables_(tables),
          row_(finish.row),
          column_(finish.column),
          score_(finish.shifted) {
        alignment_.score = finish.score;
    }

    /// Among equal steps a pair comes first, so that gaps and introns move toward the gene's start.
    Alignment trace() {
        while (true) {
            if (take_pair()) continue;
            if (!at_donor_ && opens_here()) break;
            if (!at_donor_ && take_intron()) continue;
            take_gap();
        }
        alignment_.begin = {tables_.rows[row_].position, column_};
        std::ranges::reverse(alignment_.runs);
        return std::move(alignment_);
    }

private:
    [[nodiscard]] Points cell(std::int32_t row, Position column) const {
        const Grid::Band& band = tables_.rows[row].band;
        return band.has(column) ? tables_.cells[band.at(column)] : never;
    }

    void move(StepRun run, std::int32_t row, Position column) {
        alignment_.append(run);
        row_ = row;
        column_ = column;
        score_ = cell(row, column);
        at_donor_ = false;
    }

    bool take_pair() {
        const Grid::Row& row = tables_.rows[row_];
        if (row.opens_window || column_ == 0) return false;
        const Points step = scoring_.score(row.symbol, column_) + scoring_.insertion + scoring_.deletion;
        if (cell(row_ - 1, column_ - 1) + step != score_) return false;
        move({Step::pair, 1}, row_ - 1, column_ - 1);
        return true;
    }

    [[nodiscard]] bool opens_here() const {
        if (task_.from) return row_ == 0 && column_ == *task_.from;
        const Points opening = scoring_.opening_at(task_.genome, tables_.rows[row_].position)[column_];
        return opening + column_ * scoring_.insertion + row_ * scoring_.deletion == score_;
    }

    bool take_intron() {
        const auto acceptor = std::ranges::lower_bound(tables_.acceptors, row_, {}, &Grid::Acceptor::row);
        if (acceptor == tables_.acceptors.end() || acceptor->row != row_) return false;
        const Position position = tables_.rows[row_].position;
        const Points wanted = score_ - row_ * scoring_.deletion - scoring_.arrival(task_.genome, {position, column_});
        const auto take = [&](const Grid::Donor& donor, Points weight) {
            if (!donor.band.has(column_) || tables_.departures[donor.band.at(column_)] + weight != wanted) return false;
            move({Step::intron, position - donor.position}, donor.row, column_);
            score_ = wanted - weight + row_ * scoring_.deletion;
            alignment_.intron_weight += weight;
            at_donor_ = true;
            return true;
        };
        const std::size_t links_begin = acceptor == tables_.acceptors.begin() ? 0 : std::prev(acceptor)->links_end;
        for (std::size_t link = links_begin; link < acceptor->links_end; ++link) {
            if (take(tables_.donors[tables_.links[link].donor], tables_.links[link].weight)) return true;
        }
        if (!is_possible(acceptor->weight)) return false;
        auto donor = std::ranges::lower_bound(tables_.donors, row_, {}, &Grid::Donor::row);
        while (donor != tables_.donors.begin() && std::prev(donor)->band.end > column_) {
            --donor;
            const Points weight = donor->weight + task_.lengths.weight(position - donor->position) + acceptor->weight;
            if (is_possible(weight) && take(*donor, weight)) return true;
        }
        return false;
    }

    void take_gap() {
        bool can_delete = true;
        bool can_insert = !at_donor_;
        for (Position length = 1; can_delete || can_insert; ++length) {
            const auto wanted = [&](Step step) { return score_ + scoring_.gap_charge({step, length}, column_); };
            can_delete = can_delete && !tables_.rows[row_ - length + 1].opens_window;
            if (can_delete && cell(row_ - length, column_) == wanted(Step::deletion)) {
                return move({Step::deletion, length}, row_ - length, column_);
            }
            can_insert = can_insert && tables_.rows[row_].band.has(column_ - length);
            if (can_insert && cell(row_, column_ - length) >= wanted(Step::insertion)) {
                return move({Step::insertion, length}, row_, column_ - length);
            }
        }
        throw std::logic_error("an alignment cannot be traced back");
    }

    const GridTask& task_;
    const Scoring& scoring_;
    const Grid::Tables& tables_;
    std::int32_t row_;
    Position column_;
    Points score_;
    bool at_donor_ = false;  // an exon ends here, so its last step took a genome base
    Alignment alignment_;
};

}  // namespace

Alignment trace_back(const GridTask& task, const Grid::Tables& tables, Grid::Finish finish) {
    return Tracer(task, tables, finish).trace();
}

}  // namespace dulse::align
