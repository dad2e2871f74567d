// The search for any chain problem: a forward pass, the traceback, and margins from a backward pass.
// Its scores are gap-normalised: the insertion of the whole query is still to be charged.
#pragma once

#include <dulse/core/pass.hpp>

namespace dulse::core {

class GeneralSearch {
public:
    GeneralSearch(const Layout& layout, const Layout& mirror) : layout_(layout), mirror_(mirror) {}

    [[nodiscard]] Chain solve();
    [[nodiscard]] Chain solve(Margins& margins);

private:
    [[nodiscard]] Score meet(ScoreVector forward, ScoreVector backward, std::span<const Score> rewards = {}) const {
        return core::meet(forward, backward, layout_.grid.query_length(), rewards);
    }
    [[nodiscard]] Score best_ending_at(Index end) const { return meet(forward_.exit(end), {0, mirror_.opening}); }
    [[nodiscard]] Score best_beginning_with(ScoreVector tail) const { return meet(tail, {0, layout_.opening}); }
    [[nodiscard]] Score best_score() const;

    [[nodiscard]] std::vector<std::size_t> trace(Score best);
    [[nodiscard]] Link best_link_into(Index start, ScoreVector tail, Score target) const;

    void list_crossings();
    void measure_junctions(const Chain& chain, std::vector<Score>& margins) const;

    /// One way for a chain to get past the rows `first` to `last`, and the best score of those that take it.
    struct Crossing {
        Position first = 0;
        Position last = 0;
        Score score = 0;
        bool is_link = false;
    };

    const Layout& layout_;
    const Layout& mirror_;
    Pass forward_;
    Pass backward_;
    Sweeper tracer_;
    std::vector<Score> tail_;
    std::vector<Score> crossed_;
    std::vector<Crossing> crossings_;
};

}  // namespace dulse::core
