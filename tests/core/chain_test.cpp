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
            for (Score& score : scores) {
                score = may_forbid && random.one_in(2) ? impossible : random.between(low, heaviest);
            }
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

auto says(const char* words) {
    return [words](const std::exception& error) { return std::string(error.what()).find(words) != std::string::npos; };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(chain)

BOOST_AUTO_TEST_CASE(ties_and_margins_agree_with_a_list_of_all_chains) {
    // Each is used again and again, so that anything left over from an earlier problem shows.
    std::array solvers{ChainSolver({Kernel::sweep}), ChainSolver({Kernel::seaweed}), ChainSolver()};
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

BOOST_AUTO_TEST_CASE(kernels_agree_with_gelfand_around_each_word_and_vector_width) {
    Random random(1);
    for (const int length : {0, 1, 15, 16, 17, 30, 31, 32, 33, 63, 64, 65, 127, 128, 129, 4095, 4096, 4097}) {
        BOOST_TEST_INFO_SCOPE("length " << length);
        for (const Query& query : {lcs_query(random.text(length)), edit_query(random.text(length), 6, 6, 9, 9)}) {
            Instance instance{random.text(70, 5), query};
            instance.add_candidates(random, 6, 2);
            check_kernels(instance);
        }
    }
}

BOOST_AUTO_TEST_CASE(many_and_long_candidates_span_several_blocks_of_combing) {
    Random random(2);
    for (int round = 0; round < 6; ++round) {
        Instance instance{random.text(round < 3 ? 2600 : 150), lcs_query(random.text(round < 3 ? 100 : 70))};
        if (round % 3 > 0) instance.query = random_query(random, instance.query.length(), 4, 3, 2);
        if (round % 3 > 1) instance.add_bounds(random);
        instance.add_candidates(random, round < 3 ? 6 : 200, 0);
        check_kernels(instance);
    }
}

BOOST_AUTO_TEST_CASE(long_queries_agree_across_kernels) {
    Random random(3);
    Instance instance{random.text(9000), lcs_query(random.text(9000))};
    instance.add_candidates(random, 150, 0);
    for (const Kernel kernel : {Kernel::seaweed, Kernel::automatic}) {
        const Chain expected = ChainSolver({Kernel::sweep}).solve(instance.problem());
        const Chain found = ChainSolver({kernel}).solve(instance.problem());
        BOOST_TEST(found.score == expected.score);
        BOOST_TEST(found.candidates == expected.candidates);
    }
}

BOOST_AUTO_TEST_CASE(wide_labels_take_over_from_narrow_ones) {
    Random random(4);
    for (const int length : {65535, 65536}) {
        Instance instance{random.text(4), lcs_query(random.text(length)), {{{0, 3}}, {{2, 4}}}};
        check_kernels(instance);
        instance.junctions.emplace();  // A list of junctions takes the search from bits to whole numbers.
        check_kernels(instance);
    }
}

BOOST_AUTO_TEST_CASE(starts_that_share_a_long_middle_keep_their_own_scores) {
    Random random(5);
    for (const int reach : {3, 8, 15, 30}) {
        Instance instance{random.text(300)};
        instance.query = edit_query(instance.text, 96, 96, 144, 144);
        for (int at = 0; at <= 300; ++at) {
            instance.bounds.push_back({std::max(at - reach, 0), std::min(at + reach, 300)});
        }
        for (const int begin : {0, 3, 11}) {
            for (const int end : {150, 157}) instance.candidates.push_back({{begin, end}, random.between(-99, 99)});
            instance.candidates.push_back({{begin + 155, 300 - begin}, random.between(-99, 99)});
        }
        instance.list_junctions(random, 99);
        check_kernels(instance);
        Margins margins;
        const Chain best = ChainSolver().solve(instance.problem(), margins);
        check_margins(instance, Gelfand(instance.problem()).all_chains(), best, margins);
    }
}

BOOST_AUTO_TEST_CASE(scores_are_exact_for_any_table) {
    constexpr int most = std::numeric_limits<std::int32_t>::max();
    Random random(6);
    Instance instance{random.text(60), edit_query(random.text(60), most, most, most, most)};
    instance.add_candidates(random, 8, most);
    check_kernels(instance);
    for (const int match : {1 << 24, 1 << 26, most}) {
        instance.query = edit_query(random.text(60), match, 1, 2, 3);
        BOOST_TEST(ChainSolver().solve(instance.problem()).score == Gelfand(instance.problem()).best_score());
    }
}

BOOST_AUTO_TEST_CASE(only_forced_seaweeds_refuse_a_blow_up_past_the_limit) {
    Random random(7);
    Instance instance{random.text(6), edit_query(random.text(5), max_blow_up - 2, 1, 1, 1), {{{0, 4}}, {{2, 6}}}};
    check_kernels(instance);
    instance.query = edit_query(random.text(5), max_blow_up - 1, 1, 1, 1);
    BOOST_TEST(ChainSolver().solve(instance.problem()).score == Gelfand(instance.problem()).best_score());
    BOOST_CHECK_EXCEPTION((void)ChainSolver({Kernel::seaweed}).solve(instance.problem()), ProblemTooLarge,
                          says("blow-up of 257, and the seaweed kernel's limit is 256"));
}

BOOST_AUTO_TEST_CASE(vectors_are_packed_to_fit_the_memory_limit) {
    Random random(8);
    for (const int match : {2, 6, 22}) {
        Instance instance{random.text(700), edit_query(random.text(1500), match, 1, 1, 1)};
        for (int end = 1; end <= 700; ++end) {
            instance.candidates.push_back({{std::max(end - random.between(1, 5), 0), end}});
        }
        if (match == 6) instance.junctions = {{100, 300}, {302, 303}};
        const Chain expected = ChainSolver({Kernel::sweep}).solve(instance.problem());  // It takes 8 MB.
        const Chain found =
            ChainSolver({match == 2 ? Kernel::seaweed : Kernel::sweep, 5 << 20}).solve(instance.problem());
        BOOST_TEST(found.score == expected.score);
        BOOST_TEST(found.candidates == expected.candidates);
    }
}

BOOST_AUTO_TEST_CASE(a_problem_past_the_memory_limit_is_refused_with_its_size) {
    Instance instance{std::vector<Symbol>(20000), lcs_query(std::vector<Symbol>(1 << 19))};
    for (int end = 1; end <= 20000; ++end) instance.candidates.push_back({{0, end}});
    BOOST_CHECK_EXCEPTION(
        (void)ChainSolver({Kernel::sweep}).solve(instance.problem()), ProblemTooLarge,
        says("20000 substrings against a query of 524288 need 1251 MB, and the memory limit is 1024 MB"));
}

BOOST_AUTO_TEST_CASE(the_planner_combs_long_candidates_and_sweeps_short_ones) {
    Random random(9);
    Instance instance{random.text(2100), edit_query(random.text(200), 1, 1, 1, 1)};
    for (int begin = 0; begin < 40; ++begin) instance.candidates.push_back({{begin, begin + 2000}});
    instance.candidates.push_back({{2090, 2095}});
    ChainSolver solver;
    BOOST_TEST(solver.solve(instance.problem()).score == ChainSolver({Kernel::sweep}).solve(instance.problem()).score);
    BOOST_TEST(solver.work().seaweed_cells == 40 * 2000 * 200);
    BOOST_TEST(solver.work().sweep_cells == 5 * 200);
}

BOOST_AUTO_TEST_CASE(the_planner_combs_short_candidates_only_where_they_fill_the_lanes) {
    Random random(10);
    for (const int count : {2, 60}) {
        Instance instance{random.text(300), lcs_query(random.text(3000))};
        for (int begin = 0; begin < count; ++begin) instance.candidates.push_back({{begin, begin + 200}});
        ChainSolver solver;
        BOOST_TEST(solver.solve(instance.problem()).score == 200);
        BOOST_TEST((count == 2 ? solver.work().seaweed_cells : solver.work().sweep_cells) == 0);
    }
}

BOOST_AUTO_TEST_CASE(the_planner_sweeps_where_only_the_sweep_fits_the_memory_limit) {
    Random random(12);
    for (const Query& query : {lcs_query(random.text(900)), edit_query(random.text(900), 2, 2, 3, 3)}) {
        Instance instance{random.text(900), query};
        for (int begin = 0; begin < 40; ++begin) instance.candidates.push_back({{begin, 900}});
        ChainSolver roomy;
        ChainSolver cramped({Kernel::automatic, 20'000});
        BOOST_TEST(cramped.solve(instance.problem()).score == roomy.solve(instance.problem()).score);
        BOOST_TEST(roomy.work().sweep_cells == 0);
        BOOST_TEST(cramped.work().seaweed_cells == 0);
    }
}

BOOST_AUTO_TEST_CASE(the_planner_sweeps_starts_that_soon_meet_in_a_band) {
    Random random(11);
    Instance instance{random.text(2000)};
    instance.query = edit_query(instance.text, 2, 2, 3, 3);
    for (int at = 0; at <= 2000; ++at) instance.bounds.push_back({std::max(at - 15, 0), std::min(at + 15, 2000)});
    for (int begin = 0; begin < 30; ++begin) instance.candidates.push_back({{begin, 2000}});
    ChainSolver solver;
    BOOST_TEST(solver.solve(instance.problem()).score == 4000);
    BOOST_TEST(solver.work().seaweed_cells == 0);
}

BOOST_AUTO_TEST_CASE(a_faulty_problem_is_refused) {
    const Instance sound{{0, 1, 2}, lcs_query(std::vector<Symbol>{0, 1}), {{{0, 3}}}};
    const auto refuses = [&](const char* complaint, auto spoil) {
        Instance instance = sound;
        spoil(instance);
        BOOST_CHECK_EXCEPTION((void)ChainSolver().solve(instance.problem()), std::invalid_argument, says(complaint));
    };
    refuses("outside the text", [](Instance& instance) { instance.candidates[0].text.end = 4; });
    refuses("is empty", [](Instance& instance) { instance.candidates[0].text.end = 0; });
    refuses("symbol 5", [](Instance& instance) { instance.text[1] = 5; });
    refuses("names a column", [](Instance& instance) { instance.query.columns[0] = 5; });
    refuses("gap cost", [](Instance& instance) { instance.query.deletion = -1; });
    refuses("before its donor", [](Instance& instance) { instance.junctions = {Junction{2, 1}}; });
    refuses("junction rewards", [](Instance& instance) { instance.rewards = {0}; });
    refuses("opening and closing", [](Instance& instance) { instance.opening = {0, 0, 0}; });
    refuses("every text position", [](Instance& instance) { instance.bounds = {{0, 2}}; });
    refuses("share a position", [](Instance& instance) { instance.bounds = {{0, 0}, {1, 1}, {1, 2}, {1, 2}}; });
    Margins margins;
    BOOST_CHECK_THROW((void)ChainSolver().solve(sound.problem(), margins), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::core::test
