// The parse of candidate exons against a twin that tries every pair of exons, and the joints against translation.
#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/decode/joints.hpp>
#include <dulse/genes/decode/parse.hpp>

using namespace dulse;
using namespace dulse::genes::decoding;

namespace {

struct Problem {
    Lattice lattice;
    IntronLengths lengths;

    /// What lies between two exons scores this, be it an intron or the space between genes.
    [[nodiscard]] double between(const Exon& left, const Exon& right) const {
        if (left.span.end > right.span.begin) return impossible;
        if (left.exit == gene_end && right.entry == gene_end) return 0;
        if ((left.exit & right.entry) == 0) return impossible;
        const Interval intron{left.span.end, right.span.begin};
        const auto favoured = std::ranges::find(lattice.introns, intron, &FavouredIntron::span);
        return lengths.score(intron.length()) + (favoured == lattice.introns.end() ? 0 : favoured->bonus);
    }

    /// Far below zero if no parse has this exon.
    [[nodiscard]] double best_score_with(int exon) const {
        constexpr double irresistible = 1e6;
        Problem bribed = *this;
        bribed.lattice.exons[exon].score += irresistible;
        return bribed.best_score() - irresistible;
    }

    [[nodiscard]] double best_score() const {
        std::vector<Exon> exons = lattice.exons;
        std::ranges::sort(exons, {}, &Exon::span);
        std::vector<double> ending_at;
        double best = 0;
        for (const Exon& exon : exons) {
            double before = exon.entry == gene_end ? 0 : impossible;
            for (std::size_t left = 0; left < ending_at.size(); ++left) {
                before = std::max(before, ending_at[left] + between(exons[left], exon));
            }
            ending_at.push_back(before + exon.score);
            if (exon.exit == gene_end) best = std::max(best, ending_at.back());
        }
        return best;
    }
};

/// Scores are whole numbers, so that sums are exact and ties are many.
Problem random_problem(unsigned seed, int exon_count) {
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
    std::vector<Exon>& exons = problem.lattice.exons;
    for (int count = 0; count < exon_count; ++count) {
        const Position begin = 10 * below(4 * exon_count);
        exons.push_back({{begin, begin + 10 * (1 + below(20))},
                         below(4) == 0 ? gene_end : 1U + below(15),
                         below(4) == 0 ? gene_end : 1U << below(4),
                         below(30) - 10.0});
    }
    std::set<Interval> introns;
    for (int count = 0; count < 3 * exon_count; ++count) {
        const Interval span{exons[below(exon_count)].span.end, exons[below(exon_count)].span.begin};
        if (span.length() > 0) introns.insert(span);
    }
    for (const Interval span : introns) problem.lattice.introns.push_back({span, 1.0 * below(15)});
    return problem;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_parse_is_valid_and_none_scores_higher) {
    std::size_t introns = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        const Problem problem = random_problem(seed, 5 + static_cast<int>(seed));
        const Exon* last = nullptr;
        double total = 0;
        for (const ParsedGene& gene : parse(problem.lattice, problem.lengths)) {
            double score = 0;
            for (const std::int32_t index : gene.exons) {
                const Exon& exon = problem.lattice.exons[index];
                BOOST_TEST((exon.entry == gene_end) == (index == gene.exons.front()));
                BOOST_TEST((exon.exit == gene_end) == (index == gene.exons.back()));
                score += exon.score + (last == nullptr ? 0 : problem.between(*last, exon));
                last = &exon;
            }
            BOOST_TEST(gene.score == score);
            total += score;
            introns += gene.exons.size() - 1;
        }
        BOOST_TEST(total == problem.best_score(), "seed " << seed);
    }
    BOOST_TEST(introns > 500U);
}

BOOST_AUTO_TEST_CASE(a_margin_is_the_least_loss_by_a_rival_exon_a_skipped_exon_or_no_gene) {
    int contested = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Problem problem = random_problem(seed, 40);
        const std::vector<Exon>& exons = problem.lattice.exons;
        for (const ParsedGene& gene : parse(problem.lattice, problem.lengths)) {
            const Interval span{exons[gene.exons.front()].span.begin, exons[gene.exons.back()].span.end};
            double least = gene.score;
            for (int rival = 0; rival < std::ssize(exons); ++rival) {
                if (!exons[rival].span.overlaps(span) || std::ranges::count(gene.exons, rival) > 0) continue;
                least = std::min(least, problem.best_score() - problem.best_score_with(rival));
            }
            for (std::size_t at = 2; at < gene.exons.size(); ++at) {
                const Exon& left = exons[gene.exons[at - 2]];
                const Exon& middle = exons[gene.exons[at - 1]];
                const Exon& right = exons[gene.exons[at]];
                const double with = problem.between(left, middle) + middle.score + problem.between(middle, right);
                least = std::min(least, with - problem.between(left, right));
            }
            BOOST_TEST(std::ranges::min(gene.margins) == least, "seed " << seed);
            contested += least < gene.score ? 1 : 0;
        }
    }
    BOOST_TEST(contested > 30);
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
