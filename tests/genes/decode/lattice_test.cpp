// Sweeps, beams and posteriors against twins that try every pair of exons or every parse, and the joints against
// translation.
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <set>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/decode/joints.hpp>
#include <dulse/genes/lattice/beam.hpp>
#include <dulse/genes/lattice/sweep.hpp>

using namespace dulse;
using namespace dulse::genes::decoding;

namespace {

struct Problem : Lattice {
    [[nodiscard]] double score_of(const Intron& intron) const {
        const auto found = std::ranges::find(favoured, intron, &FavouredIntron::intron);
        return lengths.score(intron.span.length()) + (found == favoured.end() ? 0 : found->bonus);
    }

    /// What lies between two exons scores this, be it an intron or the space between genes.
    [[nodiscard]] double between(const Exon& left, const Exon& right) const {
        if (left.exit == gene_end && right.entry == gene_end) {
            const bool may_share = left.is_reverse != right.is_reverse && left.span.begin < right.span.begin;
            return left.span.end - right.span.begin <= (may_share ? Exon::most_shared : 0) ? 0 : impossible;
        }
        if ((left.exit & right.entry) == 0) return impossible;
        return score_of({{left.span.end, right.span.begin}, left.is_reverse});
    }

    /// Far below zero if no parse has this exon.
    [[nodiscard]] double best_score_with(int exon) const {
        constexpr double irresistible = 1e6;
        Problem bribed = *this;
        bribed.exons[exon].score += irresistible;
        return bribed.best_score() - irresistible;
    }

    [[nodiscard]] double best_score() const {
        std::vector<Exon> sorted = exons;
        std::ranges::sort(sorted, {}, &Exon::span);
        std::vector<double> ending_at;
        double best = 0;
        for (const Exon& exon : sorted) {
            double before = exon.entry == gene_end ? 0 : impossible;
            for (std::size_t left = 0; left < ending_at.size(); ++left) {
                before = std::max(before, ending_at[left] + between(sorted[left], exon));
            }
            ending_at.push_back(before + exon.score);
            if (exon.exit == gene_end) best = std::max(best, ending_at.back());
        }
        return best;
    }

    /// Adds every parse that begins with these exons, and its odds.
    void list_parses(std::vector<int> begun, double score, std::map<std::vector<int>, double>& parses) const {
        if (begun.empty() || exons[begun.back()].exit == gene_end) parses[begun] = std::exp2(score);
        for (int next = 0; next < std::ssize(exons); ++next) {
            const double first = exons[next].entry == gene_end ? 0 : impossible;
            const double step = begun.empty() ? first : between(exons[begun.back()], exons[next]);
            if (step == impossible) continue;
            begun.push_back(next);
            list_parses(begun, score + step + exons[next].score, parses);
            begun.pop_back();
        }
    }
};

/// Scores are whole numbers, so that sums are exact and ties are many.
Problem random_problem(unsigned seed, int exon_count, Position shortest_exon = 10) {
    std::mt19937 random(seed);
    const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
    Problem problem;
    problem.lengths.shortest = seed % 5 == 0 ? 300 : 20;
    problem.lengths.longest = 400 + below(2000);
    for (int rung = 0; rung < rung_count; ++rung) {
        const bool falls = rung > rung_of(IntronLengths::falling_from);
        problem.lengths.bits[rung] =
            falls ? problem.lengths.bits[rung - 1] - (below(4) == 3 ? 1.0F : 0.0F) : static_cast<float>(below(12) - 10);
    }
    std::vector<Exon>& exons = problem.exons;
    for (int count = 0; count < exon_count; ++count) {
        const Position begin = 10 * below(4 * exon_count);
        Exon exon{{begin, begin + shortest_exon + 10 * below(20)},
                  below(4) == 0 ? gene_end : 1U + below(15),
                  below(4) == 0 ? gene_end : 1U << below(4),
                  below(3) == 0,
                  below(30) - 10.0};
        if (exon.is_reverse) exon.entry = Joints::reversed(std::exchange(exon.exit, Joints::reversed(exon.entry)));
        exons.push_back(exon);
    }
    std::set<Intron> introns;
    for (int count = 0; count < 3 * exon_count; ++count) {
        const Interval span{exons[below(exon_count)].span.end, exons[below(exon_count)].span.begin};
        if (span.length() > 0) introns.insert({span, below(3) == 0});
    }
    for (const Intron& intron : introns) problem.favoured.push_back({intron, 1.0 * below(15)});
    return problem;
}

/// Of exons for which it does not matter from which side an overlap is judged.
constexpr Position long_exon = Exon::most_shared + 10;

}  // namespace

BOOST_AUTO_TEST_CASE(the_sweep_has_the_best_score) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        const Problem problem = random_problem(seed, 5 + static_cast<int>(seed));
        BOOST_TEST(sweep_forward(problem).best == problem.best_score(), "seed " << seed);
    }
}

BOOST_AUTO_TEST_CASE(the_parse_is_valid_and_none_scores_higher) {
    int introns = 0;
    int overlaps = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        const Problem problem = random_problem(seed, 5 + static_cast<int>(seed), long_exon);
        const Beam beam = Beam::of(problem, 3);
        const Exon* last = nullptr;
        double total = 0;
        for (const Arc& arc : beam.graph(problem).best_path(beam.scores(problem))) {
            if (arc.piece >= std::ssize(beam.exons)) {
                ++introns;
                continue;
            }
            const Exon& exon = problem.exons[beam.exons[arc.piece]];
            BOOST_TEST((exon.entry == gene_end) == (last == nullptr || last->exit == gene_end));
            total += exon.score + (last == nullptr ? 0 : problem.between(*last, exon));
            overlaps += last != nullptr && last->span.overlaps(exon.span) ? 1 : 0;
            last = &exon;
        }
        BOOST_TEST((last == nullptr || last->exit == gene_end));
        BOOST_TEST(total == problem.best_score(), "seed " << seed);
    }
    BOOST_TEST(introns > 500);
    BOOST_TEST(overlaps > 20);
}

BOOST_AUTO_TEST_CASE(a_beam_has_the_exons_with_which_a_parse_loses_little) {
    constexpr double width = 8;
    for (unsigned seed = 0; seed < 40; ++seed) {
        const Problem problem = random_problem(seed, 40, long_exon);
        std::vector<std::int32_t> near;
        for (int exon = 0; exon < std::ssize(problem.exons); ++exon) {
            if (problem.best_score_with(exon) >= problem.best_score() - width) near.push_back(exon);
        }
        BOOST_TEST(Beam::of(problem, width).exons == near, "seed " << seed);
    }
}

BOOST_AUTO_TEST_CASE(the_chances_of_exons_and_genes_are_their_shares_of_all_parses) {
    int uncertain = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        Problem problem = random_problem(seed, 18, long_exon);
        for (Exon& exon : problem.exons) exon.score /= 4;
        std::map<std::vector<int>, double> parses;
        problem.list_parses({}, 0, parses);
        const auto share_with = [&](const std::vector<int>& exons) {
            double with = 0;
            double all = 0;
            for (const auto& [parse, odds] : parses) {
                with += std::ranges::search(parse, exons).empty() ? 0 : odds;
                all += odds;
            }
            return with / all;
        };
        const Beam beam = Beam::of(problem, 1000);
        const Graph graph = beam.graph(problem);
        const std::vector<double> scores = beam.scores(problem);
        const Posteriors posteriors(graph, scores);
        const std::vector<double> chances = posteriors.of_pieces();
        for (std::size_t piece = 0; piece < beam.exons.size(); ++piece) {
            BOOST_CHECK_SMALL(chances[piece] - share_with({beam.exons[piece]}), 1e-9);
        }
        std::vector<Arc> run;
        std::vector<int> gene;
        for (const Arc& arc : graph.best_path(scores)) {
            run.push_back(arc);
            if (arc.piece >= std::ssize(beam.exons)) continue;
            gene.push_back(beam.exons[arc.piece]);
            if (problem.exons[gene.back()].exit != gene_end) continue;
            uncertain += share_with(gene) < 0.9 ? 1 : 0;
            BOOST_CHECK_SMALL(posteriors.of_run(std::exchange(run, {})) - share_with(std::exchange(gene, {})), 1e-9);
        }
    }
    BOOST_TEST(uncertain > 20);
}

BOOST_AUTO_TEST_CASE(positions_are_ordered_as_a_stable_sort_orders_them) {
    std::mt19937 random(1);
    for (const unsigned bound : {1U, 50U, 1025U, 300'000U, 2'147'483'647U}) {
        std::vector<Position> positions(2000);
        std::ranges::generate(positions, [&] { return static_cast<Position>(random() % bound); });
        std::vector<std::int32_t> order(positions.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::int32_t index) { return positions[index]; });
        BOOST_TEST((ascending_order(positions) == order));
    }
}

BOOST_AUTO_TEST_CASE(each_length_lies_on_its_rung) {
    for (const Position first : {0, 1'000'000, 2'147'000'000}) {
        for (Position length = first; length < first + 2000; ++length) {
            const int rung = rung_of(length);
            BOOST_REQUIRE((rung < rung_count && shortest_on(rung) <= length && length < shortest_on(rung + 1)));
        }
    }
}

BOOST_AUTO_TEST_CASE(exons_fit_if_their_frames_do_and_no_stop_codon_is_spliced_together) {
    std::vector<io::Bases> words{{}};
    for (std::size_t index = 0; words[index].size() < 2; ++index) {
        for (io::Base base = 0; base < DULSE_BASE_COUNT; ++base)
            words.emplace_back(io::Bases(words[index])).push_back(base);
    }
    for (const int number : {1, 2, 6, 22, 23}) {
        const GeneticCode code = *GeneticCode::find(number);
        const Joints joints(code);
        for (const io::Bases& head : words) {
            for (const io::Bases& tail : words) {
                io::Bases codon = head;
                codon.insert(codon.end(), tail.begin(), tail.end());
                const bool fits = codon.empty() || (codon.size() == 3 && !code.is_stop(codon.data()));
                BOOST_REQUIRE(((joints.exit(head) & joints.entry(tail)) != 0) == fits);
            }
        }
    }
}
