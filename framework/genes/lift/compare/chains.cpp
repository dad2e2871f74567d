#include <dulse/genes/lift/compare/chains.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <optional>
#include <tuple>

#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

/// The hits of one diagonal. Chaining these, and not single hits, keeps a repeat from drawing a chain off its diagonal.
struct Run {
    Track track;
    Block extent;
    std::span<const Hit> hits;
    std::int64_t covered = 0;
    std::int64_t remoteness = 0;
    double score = 0;  ///< Of the best chain that ends in it.
    Run* before = nullptr;
    bool is_taken = false;
};

std::vector<Run> find_runs(std::vector<Hit>& hits, std::int64_t word_length, const Remoteness& remoteness) {
    std::ranges::sort(hits, {}, [](const Hit& hit) { return std::tuple(hit.track, hit.to - hit.from, hit.from); });
    std::vector<Run> runs;
    for (const Hit& hit : hits) {
        if (runs.empty() || runs.back().track != hit.track || runs.back().extent.diagonal() != hit.to - hit.from) {
            runs.push_back({hit.track, {hit.from, hit.to, 0}, {&hit, 0}, 0, remoteness(hit.track, hit.to - hit.from)});
        }
        Run& run = runs.back();
        run.covered += std::min(word_length, hit.from + word_length - run.extent.from_end());
        run.extent.length = hit.from + word_length - run.extent.from;
        run.hits = {run.hits.data(), run.hits.size() + 1};
    }
    if (runs.size() > tuning::most_diagonals) {
        std::ranges::stable_sort(runs, {}, [](const Run& run) { return std::pair(-run.covered, run.remoteness); });
        runs.resize(tuning::most_diagonals);
    }
    std::ranges::sort(runs, {}, [](const Run& run) { return std::tuple(run.track, run.extent.to, run.extent.from); });
    return runs;
}

/// What `next` adds to a chain that ends in `last`, if it can follow.
std::optional<double> gain_of(const Run& last, const Run& next) {
    const std::int64_t jump = std::abs(next.extent.diagonal() - last.extent.diagonal());
    const auto overlap =
        std::max<std::int64_t>({last.extent.from_end() - next.extent.from, last.extent.to_end() - next.extent.to, 0});
    if (jump > tuning::longest_jump || overlap >= next.extent.length || next.extent.from <= last.extent.from) {
        return std::nullopt;
    }
    const auto bases = static_cast<double>(jump);
    const double cost = tuning::jump_cost_per_doubling * std::log2(1 + bases) +
                        std::min(tuning::jump_cost_per_base * bases, tuning::most_jump_cost);
    const double share = 1 - static_cast<double>(overlap) / static_cast<double>(next.extent.length);
    return share * static_cast<double>(next.covered) - cost;
}

void link(std::vector<Run>& runs) {
    for (auto next = runs.begin(); next != runs.end(); ++next) {
        next->score = static_cast<double>(next->covered);
        for (auto last = std::make_reverse_iterator(next); last != runs.rend() && last->track == next->track; ++last) {
            const std::optional<double> gain = gain_of(*last, *next);
            if (!gain || last->score + *gain <= next->score) continue;
            next->score = last->score + *gain;
            next->before = &*last;
        }
    }
}

/// Takes the chain that ends in `end`, as far back as no better chain has.
Chain take_chain(Run& end, std::int64_t word_length) {
    std::vector<const Run*> members;
    for (Run* run = &end; run != nullptr && !run->is_taken; run = run->before) {
        run->is_taken = true;
        members.push_back(run);
    }
    Chain chain{end.track, {}, end.score - members.back()->score + static_cast<double>(members.back()->covered)};
    for (auto run = members.rbegin(); run != members.rend(); ++run) {
        for (const Hit& hit : (*run)->hits) chain.anchors.append({hit.from, hit.to, word_length});
    }
    return chain;
}

}  // namespace

std::vector<Chain> find_chains(std::vector<Hit> hits, std::int64_t word_length, const Remoteness& remoteness) {
    std::vector<Run> runs = find_runs(hits, word_length, remoteness);
    link(runs);
    std::vector<Run*> ends(runs.size());
    std::iota(ends.begin(), ends.end(), runs.data());
    std::ranges::stable_sort(ends, {}, [](const Run* run) { return std::pair(-run->score, run->remoteness); });
    std::vector<Chain> chains;
    for (Run* end : ends) {
        if (!end->is_taken) chains.push_back(take_chain(*end, word_length));
    }
    std::ranges::stable_sort(chains, std::greater(), &Chain::score);
    return chains;
}

}  // namespace dulse::genes::lift
