#include <dulse/genes/votes/rank.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include <dulse/genes/votes/tuning.hpp>

namespace dulse::genes::decoding {

std::vector<double> weigh_by_rank(std::span<const Vote> votes) {
    std::vector<double> merits;
    merits.reserve(votes.size());
    for (const Vote& vote : votes) {
        merits.push_back(vote.weight * vote.identity * vote.identity * static_cast<double>(vote.aligned_bases()));
    }
    std::vector<std::size_t> order(votes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return merits[index]; });

    // The ranks taken so far, in bins along the genome: a vote's rank is 1 and the mean over its blocks.
    constexpr int bin_bits = 5;
    std::map<std::tuple<Voter, std::int32_t, io::Strand>, std::unordered_map<std::int64_t, int>> taken;
    std::vector<double> weights(votes.size());
    for (const std::size_t index : order) {
        const Vote& vote = votes[index];
        auto& ranks = taken[{vote.voter, vote.source, vote.strand}];
        double ahead = 0;
        double bins = 0;
        std::int64_t next = 0;
        for (const VotedBlock& block : vote.blocks) {
            for (next = std::max(next, block.span.begin >> bin_bits); next <= (block.span.end - 1) >> bin_bits;
                 ++next) {
                ahead += ranks[next]++;
                ++bins;
            }
        }
        weights[index] = vote.weight / std::pow(1 + ahead / std::max(bins, 1.0), rank_damping);
    }
    return weights;
}

}  // namespace dulse::genes::decoding
