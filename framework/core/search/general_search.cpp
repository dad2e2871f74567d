#include <dulse/core/search/general_search.hpp>

#include <utility>

namespace dulse::core {
namespace {

bool is_possible(Score score) { return score > impossible / 2; }

}  // namespace

Chain GeneralSearch::solve(int step_bits, Margins* margins) {
    if (margins != nullptr) {
        backward_.run(step_bits);
        margins->candidates.assign(layout_.pieces.size(), -impossible);
        margins->junctions.clear();
    }
    forward_.run(step_bits, margins != nullptr ? &backward_ : nullptr);
    const Score best = best_score();
    if (!is_possible(best)) return {};
    return margins != nullptr ? measure(best, *margins) : Chain{best, trace(best)};
}

Chain GeneralSearch::measure(Score best, Margins& margins) {
    Chain chain{best};
    for (const Index piece : layout_.by_start) {
        margins.candidates[piece] = chain.score - forward_.best_through(piece);
        if (margins.candidates[piece] == 0) chain.candidates.push_back(piece);
    }
    list_crossings();

    // Usually the candidates without a margin form the one best chain, and no traceback is needed.
    const auto overlap = [&](std::size_t a, std::size_t b) {
        return layout_.pieces[a].rows.end > layout_.pieces[b].rows.begin;
    };
    bool tied = (layout_.whole_query && chain.score == 0) ||
                std::adjacent_find(chain.candidates.begin(), chain.candidates.end(), overlap) != chain.candidates.end();
    if (!tied) {
        measure_junctions(chain, margins.junctions);
        tied = std::find(margins.junctions.begin(), margins.junctions.end(), 0) != margins.junctions.end();
    }
    if (tied) {
        chain.candidates = trace(chain.score);
        measure_junctions(chain, margins.junctions);
    }
    return chain;
}

Score GeneralSearch::best_score() {
    Score best = layout_.whole_query ? 0 : impossible;
    for (auto end = static_cast<Index>(layout_.ends.size()); end-- > 0;) {
        best = std::max(best, best_ending_at(end));
        if (!layout_.listed) break;
    }
    return best;
}

Index GeneralSearch::first_end_of(Score best) {
    const auto is_best = [&](Index end) { return best_ending_at(end) == best; };
    if (!layout_.listed) return first_index(static_cast<Index>(layout_.ends.size()) - 1, is_best);
    Index end = 0;
    while (!is_best(end)) ++end;
    return end;
}

/// Sweeps the chain's tail backwards, and at each step takes the first choice that can still reach the best score.
/// Each row of the chain is swept once, and nothing has to be kept but the vectors of the forward pass.
std::vector<std::size_t> GeneralSearch::trace(Score best) {
    std::vector<std::size_t> chain;
    if (layout_.whole_query && best == 0) return chain;
    tracer_.reset(mirror_.grid, plan_.cells({0, layout_.grid.height()}));
    Link link{.end = first_end_of(best)};
    ScoreVector tail{0, mirror_.opening};
    for (Score target = best;; target -= link.weight) {
        Position row = mirror_.grid.height() - layout_.ends[link.end];
        const Bound bound = mirror_.grid.bounds[row];
        crossed_.assign(width(bound), impossible);
        raise(crossed_, bound.first, tail, 0, chain.empty() ? std::span<const Score>{} : mirror_.rewards);
        tail_.swap(crossed_);

        for (const Index index : layout_.pieces_into(link.end)) {
            const LaidPiece& piece = layout_.pieces[index];
            const Position top = mirror_.pieces[index].rows.end;
            tracer_.sweep({std::exchange(row, top), top}, tail_);
            tail = {mirror_.grid.bounds[top].first, tail_};
            if (meet(forward_.entry(piece.start), tail) + piece.weight == target) {
                chain.push_back(index);
                break;
            }
        }
        const LaidPiece& piece = layout_.pieces[chain.back()];
        target -= piece.weight;
        if (best_beginning_with(tail) == target) break;
        link = best_link_into(piece.start, tail, target);
    }
    std::reverse(chain.begin(), chain.end());
    return chain;
}

Link GeneralSearch::best_link_into(Index start, ScoreVector tail, Score target) {
    const auto score_from = [&](Index end) { return meet(forward_.exit(end), tail, layout_.rewards); };
    if (layout_.listed) {
        const auto links = layout_.links_into(start);
        return *std::find_if(links.begin(), links.end(),
                             [&](const Link& link) { return score_from(link.end) + link.weight == target; });
    }
    return {first_index(layout_.ends_up_to(layout_.starts[start]) - 1,
                        [&](Index end) { return score_from(end) >= target; }),
            start};
}

/// At any row, a chain has ended, has not begun, is inside a candidate, or is at a junction: just one of these.
void GeneralSearch::list_crossings() {
    crossings_.clear();
    const Position height = layout_.grid.height();
    const auto onward = [&](Index start) {
        return backward_.exit(static_cast<Index>(layout_.starts.size()) - 1 - start);
    };
    if (layout_.whole_query) crossings_.push_back({0, height, 0});
    for (Index end = 0; end < layout_.ends.size(); ++end) {
        crossings_.push_back({layout_.ends[end], height, best_ending_at(end)});
    }
    for (Index start = 0; start < layout_.starts.size(); ++start) {
        crossings_.push_back({0, layout_.starts[start], best_beginning_with(onward(start))});
    }
    for (Index piece = 0; piece < layout_.pieces.size(); ++piece) {
        const Interval rows = layout_.pieces[piece].rows;
        crossings_.push_back({rows.begin + 1, rows.end - 1, forward_.best_through(piece)});
    }
    for (const Link& link : layout_.links) {
        const Score score = meet(forward_.exit(link.end), onward(link.start), layout_.rewards) + link.weight;
        crossings_.push_back({layout_.ends[link.end], layout_.starts[link.start], score, true});
    }
}

/// The best chain without a junction is the best that gets past its donor in another way.
void GeneralSearch::measure_junctions(const Chain& chain, std::vector<Score>& margins) const {
    margins.clear();
    for (std::size_t next = 1; next < chain.candidates.size(); ++next) {
        const Position donor = layout_.pieces[chain.candidates[next - 1]].rows.end;
        const Position acceptor = layout_.pieces[chain.candidates[next]].rows.begin;
        Score rival = impossible;
        for (const Crossing& crossing : crossings_) {
            const bool itself = crossing.is_link && crossing.first == donor && crossing.last == acceptor;
            if (!itself && crossing.first <= donor && donor <= crossing.last) rival = std::max(rival, crossing.score);
        }
        margins.push_back(chain.score - rival);
    }
}

}  // namespace dulse::core
