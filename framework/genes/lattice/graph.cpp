#include <dulse/genes/lattice/graph.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/lattice/lattice.hpp>

namespace dulse::genes::decoding {
namespace {

double score_of(const Arc& arc, std::span<const double> scores) {
    return arc.piece == Arc::free ? 0 : scores[arc.piece];
}

/// Adds the odds that `bits` stands for to those of `sum`.
void add_odds(double& sum, double bits) {
    constexpr double negligible = 40;
    if (bits > sum) std::swap(sum, bits);
    if (bits > sum - negligible) sum += std::log2(1 + std::exp2(bits - sum));
}

}  // namespace

std::vector<Arc> Graph::best_path(std::span<const double> scores) const {
    std::vector<double> best(node_count, impossible);
    std::vector<const Arc*> last(node_count);
    best.front() = 0;
    for (const Arc& arc : arcs) {
        if (const double score = best[arc.from] + score_of(arc, scores); score > best[arc.to]) {
            best[arc.to] = score;
            last[arc.to] = &arc;
        }
    }
    std::vector<Arc> path;
    for (const Arc* arc = last.back(); arc != nullptr; arc = last[arc->from]) {
        if (arc->piece != Arc::free) path.push_back(*arc);
    }
    std::ranges::reverse(path);
    return path;
}

Posteriors::Posteriors(const Graph& graph, std::span<const double> scores)
    : graph_(graph), scores_(scores), before_(graph.node_count, impossible), after_(graph.node_count, impossible) {
    before_.front() = after_.back() = 0;
    for (const Arc& arc : graph.arcs) add_odds(before_[arc.to], before_[arc.from] + score_of(arc, scores));
    for (auto arc = graph.arcs.rbegin(); arc != graph.arcs.rend(); ++arc) {
        add_odds(after_[arc->from], after_[arc->to] + score_of(*arc, scores));
    }
}

std::vector<double> Posteriors::of_pieces() const {
    std::vector<double> chances(scores_.size());
    for (const auto& [from, to, piece] : graph_.arcs) {
        if (piece != Arc::free) chances[piece] += std::exp2(before_[from] + scores_[piece] + after_[to] - total());
    }
    return chances;
}

double Posteriors::of_run(std::span<const Arc> run) const {
    double bits = before_[run.front().from] - total();
    for (const Arc& arc : run) bits += score_of(arc, scores_);
    double chance = 0;
    for (const Arc& arc : std::ranges::equal_range(graph_.arcs, run.back().from, {}, &Arc::from)) {
        if (arc.piece == run.back().piece) chance += std::exp2(bits + after_[arc.to]);
    }
    return chance;
}

}  // namespace dulse::genes::decoding
