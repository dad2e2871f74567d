#include <set>
#include <tuple>

#include "gelfand.hpp"
#include "targets.hpp"

namespace dulse::core::test {
namespace {

constexpr std::array kernels{Kernel::sweep, Kernel::seaweed, Kernel::automatic};

/// Owns what a ChainProblem views.
struct Instance {
    std::vector<Symbol> text;
    Query query;
    std::vector<Candidate> candidates;
    std::optional<std::vector<Junction>> junctions;
    std::vector<Score> rewards;
    std::vector<Bound> bounds;
    std::vector<Score> opening;
    std::vector<Score> closing;

    [[nodiscard]] ChainProblem problem() const {
        ChainProblem problem{text, query.table(), candidates, std::nullopt, rewards, bounds, opening, closing};
        if (junctions) problem.junctions = *junctions;
        return problem;
    }

    void add_candidates(Random& random, int count, int heaviest) {
        const int length = static_cast<int>(text.size());
        const int longest = random.one_in(2) ? length : length / 4 + 1;
        while (count-- > 0 && length > 0) {
            const int begin = random.between(0, length - 1);
            const int end = random.between(begin + 1, std::min(length, begin + longest));
            candidates.push_back({{begin, end}, random.between(-heaviest, heaviest)});
        }
    }

    void list_junctions(Random& random, int heaviest) {
        std::set<std::pair<Position, Position>> pairs;
        for (const Candidate& a : candidates) {
            for (const Candidate& b : candidates) {
                if (a.text.end <= b.text.begin && !random.one_in(4)) pairs.emplace(a.text.end, b.text.begin);
            }
        }
        junctions.emplace();
        for (const auto& [donor, acceptor] : pairs) {
            junctions->push_back({donor, acceptor, random.between(-heaviest, heaviest)});
        }
    }

    /// A band that wanders down the grid, and now and then opens into a rectangle.
    void add_bounds(Random& random) {
        const int length = query.length();
        Bound bound{0, std::min(length, random.between(0, 12))};
        for (std::size_t position = 0; position <= text.size(); ++position) {
            bound.first = std::min(bound.last, bound.first + random.between(0, random.one_in(40) ? 60 : 2));
            bound.last = std::min(length, bound.last + random.between(0, random.one_in(40) ? 60 : 2));
            bounds.push_back(bound);
        }
    }

    /// Adds each optional part of a problem, or not, by chance.
    void add_options(Random& random, int heaviest) {
        const auto per_position = [&](int low, bool may_forbid) {
            std::vector<Score> scores(query.length() + 1);
            for (Score& score : scores)
                score = may_forbid && random.one_in(2) ? impossible : random.between(low, heaviest);
            return scores;
        };
        if (!random.one_in(3)) list_junctions(random, heaviest);
        if (random.one_in(2)) add_bounds(random);
        if (random.one_in(3)) rewards = per_position(0, false);
        if (random.one_in(2)) {
            opening = per_position(-heaviest, random.one_in(4));
            closing = per_position(-heaviest, random.one_in(4));
        }
    }
};

Instance random_instance(Random& random, int size, int candidate_count) {
    Instance instance;
    const int length = random.between(0, size);
    const int unit = random.one_in(2) ? 1 : random.between(2, 9);
    if (random.one_in(3)) {
        instance.query = lcs_query(random.text(length, 5));
    } else {
        const int symbol_count = random.one_in(5) ? 125 : 5;
        instance.query = random_query(random, length, symbol_count, random.between(1, random.one_in(4) ? 7 : 3), unit);
    }
    instance.text = random.text(random.between(0, size), instance.query.symbol_count);
    const int heaviest = random.one_in(2) ? 0 : 3 * unit;
    instance.add_candidates(random, random.between(0, candidate_count), heaviest);
    if (!random.one_in(3)) instance.add_options(random, heaviest);
    return instance;
}

/// The best of `chains` under the stated tie rule.
Chain winner(const Instance& instance, const std::vector<Chain>& chains) {
    const auto rank = [&](const Chain& chain) {
        std::vector<std::tuple<Position, Position, std::size_t>> backwards;
        for (auto index = chain.candidates.rbegin(); index != chain.candidates.rend(); ++index) {
            const Interval text = instance.candidates[*index].text;
            backwards.emplace_back(text.end, -text.begin, *index);
        }
        return std::pair(-chain.score, backwards);
    };
    return *std::min_element(chains.begin(), chains.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
}

void check_margin(Score margin, Score best, const std::vector<Chain>& chains, auto is_rival) {
    Score rival = impossible;
    for (const Chain& chain : chains) rival = is_rival(chain.candidates) ? std::max(rival, chain.score) : rival;
    if (rival == impossible) {
        BOOST_REQUIRE_GE(margin, -impossible / 2);
    } else {
        BOOST_REQUIRE_EQUAL(margin, best - rival);
    }
}

void check_margins(const Instance& instance, const std::vector<Chain>& chains, const Chain& best,
                   const Margins& margins) {
    BOOST_REQUIRE_EQUAL(margins.candidates.size(), instance.candidates.size());
    for (std::size_t index = 0; index < instance.candidates.size(); ++index) {
        check_margin(margins.candidates[index], best.score, chains,
                     [&](const auto& chain) { return std::count(chain.begin(), chain.end(), index) > 0; });
    }
    const auto junction = [&](std::size_t a, std::size_t b) {
        return std::pair(instance.candidates[a].text.end, instance.candidates[b].text.begin);
    };
    BOOST_REQUIRE_EQUAL(margins.junctions.size(), std::max<std::size_t>(best.candidates.size(), 1) - 1);
    for (std::size_t step = 0; step < margins.junctions.size(); ++step) {
        const auto is_it = [&](std::size_t a, std::size_t b) {
            return junction(a, b) == junction(best.candidates[step], best.candidates[step + 1]);
        };
        check_margin(margins.junctions[step], best.score, chains, [&](const auto& chain) {
            return std::adjacent_find(chain.begin(), chain.end(), is_it) == chain.end();
        });
    }
}

/// Every kernel on every target finds Gelfand's score, and one and the same chain, which earns it.
void check_kernels(const Instance& instance) {
    const ChainProblem problem = instance.problem();
    const Gelfand gelfand(problem);
    const Chain first = ChainSolver().solve(problem);
    BOOST_REQUIRE_EQUAL(first.score, gelfand.best_score());
    BOOST_REQUIRE_EQUAL(first.score, gelfand.score(first.candidates));
    on_every_target([&] {
        for (const Kernel kernel : kernels) {
            const Chain chain = ChainSolver({kernel}).solve(problem);
            BOOST_REQUIRE_EQUAL(chain.score, first.score);
            BOOST_REQUIRE(chain.candidates == first.candidates);
        }
    });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(chain)

BOOST_AUTO_TEST_CASE(ties_and_margins_agree_with_a_list_of_all_chains) {
    std::vector<ChainSolver> solvers;
    for (const Kernel kernel : kernels) solvers.emplace_back(ChainOptions{kernel});
    for (unsigned seed = 0; seed < 1500; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Random random(seed);
        const Instance instance = random_instance(random, seed % 10 == 0 ? 90 : 12, 7);
        const std::vector<Chain> chains = Gelfand(instance.problem()).all_chains();
        const Chain expected = winner(instance, chains);
        for (ChainSolver& solver : solvers) {
            Chain found = solver.solve(instance.problem());
            BOOST_REQUIRE_EQUAL(found.score, expected.score);
            BOOST_REQUIRE(found.candidates == expected.candidates);
            if (!instance.junctions) continue;
            Margins margins;
            found = solver.solve(instance.problem(), margins);
            BOOST_REQUIRE_EQUAL(found.score, expected.score);
            BOOST_REQUIRE(found.candidates == expected.candidates);
            check_margins(instance, chains, expected, margins);
        }
    }
}

BOOST_AUTO_TEST_CASE(kernels_agree_with_gelfand_on_random_problems) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Random random(seed);
        check_kernels(random_instance(random, 250, 20));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::core::test
