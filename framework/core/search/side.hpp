// A chain problem as read in one direction, with what the seaweed kernel needs for it.
#pragma once

#include <dulse/core/search/plan.hpp>
#include <dulse/core/seaweed/comber.hpp>

namespace dulse::core {

class Side {
public:
    Layout layout;
    Plan plan;
    BlowUp blow_up;
    Comber comber;

    /// Calls `visit(start, braid)` for each start of the bundle, with the braid from there to the bundle's row.
    /// Combing upwards is combing downwards in the mirror.
    void comb_heads(const Bundle& bundle, Side& mirror, auto visit) {
        const Position height = layout.grid.height();
        stops_.clear();
        for (const Index start : bundle.starts) stops_.push_back(height - layout.starts[start]);
        mirror.comber.begin(height - bundle.row, stops_);
        for (const Index start : bundle.starts) {
            visit(start, mirrored(mirror.comber.next(), layout.grid.query_length(), blow_up, turned_));
        }
    }

    /// Calls `visit(pieces, braid)` for each end of the bundle, with the braid from the bundle's row to there.
    void comb_tails(const Bundle& bundle, auto visit) {
        stops_.clear();
        for (const Index piece : bundle.pieces) stops_.push_back(layout.pieces[piece].rows.end);
        stops_.erase(std::unique(stops_.begin(), stops_.end()), stops_.end());
        comber.begin(bundle.row, stops_);
        auto next = bundle.pieces.begin();
        for (const Position stop : stops_) {
            const auto first = next;
            while (next != bundle.pieces.end() && layout.pieces[*next].rows.end == stop) ++next;
            visit(std::span(first, next), comber.next());
        }
    }

    /// The pieces from `start` that the plan leaves to the sweep, by end; valid until the next call.
    [[nodiscard]] std::span<const Index> swept_from(Index start) {
        const std::vector<Index>& order = layout.by_start;
        auto next =
            std::partition_point(order.begin(), order.end(), [&](Index i) { return layout.pieces[i].start < start; });
        for (swept_.clear(); next != order.end() && layout.pieces[*next].start == start; ++next) {
            if (!plan.is_combed(*next)) swept_.push_back(*next);
        }
        return swept_;
    }

    /// Goes down the text and calls `comb(bundle)`, `close(end)` and `open(start)`, each after all that it depends on.
    void walk(auto comb, auto close, auto open) const {
        auto bundle = plan.bundles().begin();
        Index start = 0;
        for (Index end = 0; end < layout.ends.size(); ++end) {
            const Position row = layout.ends[end];
            for (; start < layout.starts.size() && layout.starts[start] < row; ++start) open(start);
            for (; bundle != plan.bundles().end() && bundle->row <= row; ++bundle) comb(*bundle);
            close(end);
        }
    }

private:
    std::vector<Position> stops_;
    std::vector<Seaweed> turned_;
    std::vector<Index> swept_;
};

}  // namespace dulse::core
