// The search for any chain problem: a forward pass, the traceback, and margins from a backward pass.
// Its scores are gap-normalised: the insertion of the whole query is still to be charged.
#pragma once

#include <dulse/core/search/pass.hpp>

namespace dulse::core {

class GeneralSearch {
public:
    GeneralSearch(Side& side, Side& mirror)
        : layout_(side.layout),
          mirror_(mirror.layout),
          plan_(side.plan),
          forward_(side, mirror),
          backward_(mirror, side) {}

    [[nodiscard]] std::size_t bytes_needed(int step_bits, bool with_margins) const {
        return forward_.bytes_needed(step_bits) + (with_margins ? backward_.bytes_needed(step_bits) : 0);
    }

    /// Stored vectors get `step_bits` for a step. Without `margins` there is no backward pass.
    [[nodiscard]] Chain solve(int step_bits, Margins* margins);

private:
    [[nodiscard]] Score meet(ScoreVector forward, ScoreVector backward, std::span<const Score> rewards = {}) const {
        return core::meet(forward, backward, layout_.grid.query_length(), rewards);
    }
    [[nodiscard]] Score best_ending_at(Index end) { return meet(forward_.exit(end), {0, mirror_.opening}); }
    [[nodiscard]] Score best_beginning_with(ScoreVector tail) const { return meet(tail, {0, layout_.opening}); }
    [[nodiscard]] Score best_score();

    [[nodiscard]] std::vector<std::size_t> trace(Score best);
    [[nodiscard]] Index first_end_of(Score best);
    [[nodiscard]] Link best_link_into(Index start, ScoreVector tail, Score target);

    [[nodiscard]] Chain measure(Score best, Margins& margins);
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
    const Plan& plan_;
    Pass forward_;
    Pass backward_;
    Sweeper tracer_;
    std::vector<Score> tail_;
    std::vector<Score> crossed_;
    std::vector<Crossing> crossings_;
};

}  // namespace dulse::core
