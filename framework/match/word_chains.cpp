#include <dulse/match/word_chains.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include <dulse/match/chainer.hpp>
#include <dulse/match/tuning.hpp>

namespace dulse::match {
namespace {

/// The hits of one diagonal. Chaining these, and not single hits, keeps a repeat from drawing a chain off its diagonal.
struct DiagonalHits {
    Track track;
    MappedBlock extent;
    std::span<const Hit> hits;
    std::int64_t covered = 0;
    std::int64_t remoteness = 0;
};

std::vector<DiagonalHits> find_runs(std::vector<Hit>& hits, std::int64_t word_length, const Remoteness& remoteness,
                                    std::size_t most_diagonals) {
    std::ranges::sort(hits, {}, [](const Hit& hit) { return std::tuple(hit.track, hit.to - hit.from, hit.from); });
    std::vector<DiagonalHits> runs;
    for (const Hit& hit : hits) {
        if (runs.empty() || runs.back().track != hit.track || runs.back().extent.diagonal() != hit.to - hit.from) {
            runs.push_back({hit.track, {hit.from, hit.to, 0}, {&hit, 0}, 0, remoteness(hit.track, hit.to - hit.from)});
        }
        DiagonalHits& run = runs.back();
        run.covered += std::min(word_length, hit.from + word_length - run.extent.from_end());
        run.extent.length = hit.from + word_length - run.extent.from;
        run.hits = {run.hits.data(), run.hits.size() + 1};
    }
    if (runs.size() > most_diagonals) {
        std::ranges::stable_sort(runs, {},
                                 [](const DiagonalHits& run) { return std::pair(-run.covered, run.remoteness); });
        runs.resize(most_diagonals);
    }
    std::ranges::sort(runs, {},
                      [](const DiagonalHits& run) { return std::tuple(run.track, run.extent.to, run.extent.from); });
    return runs;
}

/// What `next` adds to a chain that ends in `last`, if it can follow.
std::optional<double> gain_of(const DiagonalHits& last, const DiagonalHits& next) {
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

Chainer link(const std::vector<DiagonalHits>& runs) {
    Chainer chainer;
    for (std::size_t next = 0; next < runs.size(); ++next) {
        chainer.add(static_cast<double>(runs[next].covered));
        const std::size_t first = next - std::min(next, tuning::most_diagonals);
        for (std::size_t last = next; last > first && runs[last - 1].track == runs[next].track;) {
            --last;
            if (const auto gain = gain_of(runs[last], runs[next])) chainer.offer(last, chainer.score(last) + *gain);
        }
    }
    return chainer;
}

}  // namespace

std::vector<WordChain> find_chains(std::vector<Hit> hits, std::int64_t word_length, const Remoteness& remoteness,
                                   std::size_t most_diagonals) {
    const std::vector<DiagonalHits> runs = find_runs(hits, word_length, remoteness, most_diagonals);
    const auto is_nearer = [&](std::size_t one, std::size_t other) {
        return runs[one].remoteness < runs[other].remoteness;
    };
    std::vector<WordChain> chains;
    for (const ItemChain& taken : link(runs).take_all(-HUGE_VAL, is_nearer)) {
        WordChain& chain = chains.emplace_back(WordChain{runs[taken.items.front()].track, {}, taken.score});
        for (const std::size_t run : taken.items) {
            for (const Hit& hit : runs[run].hits) chain.anchors.append({hit.from, hit.to, word_length});
        }
    }
    std::ranges::stable_sort(chains, std::greater(), &WordChain::score);
    return chains;
}

}  // namespace dulse::match
