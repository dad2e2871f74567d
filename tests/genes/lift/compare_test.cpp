// The fast ways to compare the reference with the genome, each against a slow and obvious one.
#include <algorithm>
#include <set>

#include <boost/test/unit_test.hpp>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/match/chainer.hpp>
#include <dulse/match/probes.hpp>
#include <dulse/match/tuning.hpp>

#include "world.hpp"

namespace dulse::test {
namespace {

using namespace match;

int gap_cost(std::int64_t length) {
    return length == 0 ? 0 : tuning::gap_opening + tuning::gap_extension * static_cast<int>(length);
}

/// The best score of each pair of prefixes, trying every length of gap.
std::vector<std::vector<int>> slow_scores(const io::Bases& from, const io::Bases& to) {
    std::vector best(from.size() + 1, std::vector<int>(to.size() + 1, -1'000'000));
    best[0][0] = 0;
    for (int row = 0; row <= std::ssize(from); ++row) {
        for (int column = 0; column <= std::ssize(to); ++column) {
            int& cell = best[row][column];
            if (row > 0 && column > 0) cell = best[row - 1][column - 1] + score_of(from[row - 1], to[column - 1]);
            for (int gap = 1; gap <= row; ++gap) cell = std::max(cell, best[row - gap][column] + gap_cost(gap));
            for (int gap = 1; gap <= column; ++gap) cell = std::max(cell, best[row][column - gap] + gap_cost(gap));
        }
    }
    return best;
}

int rescore(const std::vector<MappedBlock>& blocks, const io::Bases& from, const io::Bases& to) {
    int score = 0;
    MappedBlock last;
    for (const MappedBlock& block : blocks) {
        score += gap_cost(block.from - last.from_end()) + gap_cost(block.to - last.to_end());
        for (std::int64_t at = 0; at < block.length; ++at) score += score_of(from[block.from + at], to[block.to + at]);
        last = block;
    }
    return score + gap_cost(std::ssize(from) - last.from_end()) + gap_cost(std::ssize(to) - last.to_end());
}

/// The most that any stretch of the main diagonal loses.
int worst_drop(const io::Bases& from, const io::Bases& to) {
    int worst = 0;
    for (std::size_t begin = 0; begin < from.size(); ++begin) {
        int score = 0;
        for (std::size_t at = begin; at < from.size(); ++at)
            worst = std::min(worst, score += score_of(from[at], to[at]));
    }
    return -worst;
}

BOOST_FIXTURE_TEST_SUITE(compare, World)

BOOST_AUTO_TEST_CASE(banded_and_gapless_alignment_score_as_the_full_table) {
    for (int round = 0; round < 300; ++round) {
        const std::string letters = dna(pick(10, 60));
        std::string changed = letters;
        for (int edits = pick(0, 3); edits > 0; --edits)
            changed.replace(pick(0, static_cast<int>(changed.size())), pick(0, 3), dna(pick(0, 3)));
        const io::Bases from = io::encode(letters);
        const io::Bases to = io::encode(changed);
        const auto best = slow_scores(from, to);

        const Pairing whole = align_whole(from, to);
        BOOST_TEST_REQUIRE(rescore(whole.blocks, from, to) == whole.score);
        const bool is_plain = to.size() == from.size() && worst_drop(from, to) <= tuning::gapless_drop;
        BOOST_TEST_REQUIRE(whole.score ==
                           (is_plain ? rescore({{0, 0, std::ssize(from)}}, from, to) : best.back().back()));

        int best_start = std::ranges::max(best.back()) + tuning::end_reward;
        for (const std::vector<int>& row : best) best_start = std::max(best_start, std::ranges::max(row));
        const Pairing start = align_start(from, to);
        BOOST_TEST_REQUIRE(start.score <= best_start);
        if (to.size() < from.size() || worst_drop(from, to) > tuning::gapless_drop)
            BOOST_TEST_REQUIRE(start.score == best_start);
    }
}

BOOST_AUTO_TEST_CASE(probes_are_found_wherever_a_plain_search_finds_them) {
    const std::string own = dna(3000);
    // One copy lies across the end of the scan's first chunk.
    const std::string letters = dna(500) + reversed(own) + "NNNN" + dna((1 << 19) - 5000) + own + own.substr(0, 900);
    const io::Genome target(write("target.fa", ">c\n" + letters + '\n'), {});
    std::vector<std::vector<Probe>> probes(1);
    find_probes(io::encode(own), 0, probes[0]);
    BOOST_TEST(probes[0].size() > 50U);
    Progress progress;
    const ProbeHits table(probes, target, progress);
    for (const Probe& probe : probes[0]) {
        const std::string word = own.substr(probe.position, tuning::probe_length);
        std::multiset<std::int64_t> expected;
        for (const bool is_turned : {false, true}) {
            const std::string sought = is_turned ? reversed(word) : word;
            for (std::size_t at = 0; (at = letters.find(sought, at)) != std::string::npos; ++at) {
                const auto begin = static_cast<std::int64_t>(at);
                expected.insert(is_turned ? -begin - tuning::probe_length : begin);
            }
        }
        std::vector<Hit> hits;
        table.append_hits(probe, hits);
        BOOST_TEST_REQUIRE(table.count(probe) == hits.size());
        std::multiset<std::int64_t> found;
        for (const Hit& hit : hits) found.insert(hit.to);
        BOOST_REQUIRE(found == expected);
    }
}

BOOST_AUTO_TEST_CASE(the_chainer_finds_the_best_of_all_subsets_and_gives_each_item_to_one_chain) {
    constexpr std::size_t count = 8;
    for (int round = 0; round < 50; ++round) {
        std::vector gains(count, std::vector<double>(count));  // An item's own worth is on the diagonal.
        Chainer chainer;
        for (std::size_t next = 0; next < count; ++next) {
            chainer.add(gains[next][next] = pick(1, 20));
            for (std::size_t last = 0; last < next; ++last) {
                chainer.offer(last, chainer.score(last) + (gains[last][next] = gains[next][next] - pick(0, 30)));
            }
        }
        const auto score_items = [&](const std::vector<std::size_t>& items) {
            double score = 0;
            for (std::size_t last = items.front(); const std::size_t item : items)
                score += gains[std::exchange(last, item)][item];
            return score;
        };
        double best = 0;
        for (unsigned subset = 1; subset < 1U << count; ++subset) {
            std::vector<std::size_t> items;
            for (std::size_t item = 0; item < count; ++item) {
                if ((subset >> item & 1U) != 0) items.push_back(item);
            }
            best = std::max(best, score_items(items));
        }
        const std::vector<ItemChain> chains = chainer.take_all(-1000);
        BOOST_TEST_REQUIRE(chains.front().score == best);
        std::vector<int> uses(count);
        for (const ItemChain& chain : chains) {
            BOOST_TEST_REQUIRE(chain.score == score_items(chain.items));
            for (const std::size_t item : chain.items) ++uses[item];
        }
        BOOST_TEST_REQUIRE(uses == std::vector<int>(count, 1));
    }
}

BOOST_AUTO_TEST_CASE(a_chain_bridges_a_small_jump_but_keeps_to_one_copy) {
    std::vector<Hit> hits;
    for (std::int64_t from = 0; from < 600; from += 30) {
        if (from != 450) hits.push_back({{}, from, 1000 + from + (from < 300 ? 0 : 3)});
        if (from >= 300) hits.push_back({{}, from, 3000 + from});
    }
    const std::vector<WordChain> chains =
        find_chains(hits, tuning::probe_length, [](Track, std::int64_t) { return 0; });
    BOOST_TEST_REQUIRE(chains.size() == 2U);
    BOOST_CHECK(chains[0].anchors.carry({0, 600}) == io::Span(1000, 1597));
    BOOST_CHECK(chains[1].anchors.carry({0, 600}) == io::Span(3300, 3594));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
