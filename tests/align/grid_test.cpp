// The vector recurrence against one that tries every gap and every intron, on every vector target.
#include <map>
#include <random>

#include <hwy/targets.h>
#include <boost/test/unit_test.hpp>

#include <dulse/align/grid/grid.hpp>

namespace dulse::align {
namespace {

struct Problem {
    io::Bases genome;
    Scoring scoring;
    std::vector<Interval> windows;
    std::vector<Bound> bounds;
    Splices splices;
    std::optional<Position> from, to;
};

Problem random_problem(std::mt19937& random, const IntronLengths& lengths, Position most_rows) {
    const auto between = [&](int least, int most) { return std::uniform_int_distribution(least, most)(random); };
    Problem problem;
    problem.genome.resize(between(1, most_rows));
    for (io::Base& base : problem.genome) base = between(0, 40) == 0 ? io::unknown_base : between(0, 3);
    const auto genome_length = static_cast<Position>(problem.genome.size());

    Scoring& scoring = problem.scoring;
    scoring = {.query_length = between(1, 50), .word_length = between(1, 3), .column_count = 6, .best_score = 60};
    scoring.scores.resize(scoring.column_count * static_cast<std::size_t>(std::pow(5, scoring.word_length)));
    for (Points& score : scoring.scores) score = between(-50, 60);
    scoring.insertion = between(0, 15);
    scoring.deletion = between(0, 15);
    scoring.gap_opening = between(0, 60);
    scoring.long_insertion = {between(0, 60), 3 * between(0, scoring.insertion)};
    scoring.long_deletion = {between(0, 60), 3 * between(0, scoring.deletion)};
    for (int count = 0; scoring.word_length > 1 && count < DULSE_BASE_COUNT * scoring.column_count; ++count) {
        scoring.first_base_corrections.push_back(between(-30, 30));
        for (int second = 0; second < DULSE_BASE_COUNT; ++second) {
            scoring.second_base_corrections.push_back(between(-30, 30));
        }
    }
    for (int codon = 0; codon < codon_count; ++codon) {
        if (between(0, 20) == 0) scoring.starts.insert(codon);
        if (between(0, 20) == 0) scoring.stops.insert(codon);
    }
    const Points frameshift = between(0, 60);
    for (Position column = 0; column < round_up_to_block(scoring.query_length + 1); ++column) {
        scoring.columns.push_back(between(0, scoring.column_count - 1));
        scoring.frameshift.push_back(column < 30 ? frameshift : 0);
        scoring.intron_reward.push_back(between(0, 5) == 0 ? 30 : 0);
        for (auto* ends : {&scoring.opening, &scoring.opening_at_start, &scoring.closing, &scoring.closing_at_stop}) {
            ends->push_back(column <= scoring.query_length ? between(0, 40) : never);
        }
    }
    scoring.columns.resize(scoring.columns.size() + block_width);

    Bound bound{0, between(0, scoring.query_length)};
    for (Position begin = between(0, 1); begin < genome_length || problem.windows.empty();) {
        const Interval window{std::min(begin, genome_length - 1), std::min(begin + between(1, 60), genome_length)};
        problem.windows.push_back(window);
        begin = window.end + between(1, 40);
        for (Position position = window.begin; position <= window.end; ++position) {
            bound.last = std::min(bound.last + between(0, 1), scoring.query_length);
            bound.first = std::min(bound.first + (between(0, 3) == 0 ? 1 : 0), bound.last);
            problem.bounds.push_back(bound);
        }
    }
    for (Position position = 0; position <= genome_length; ++position) {
        if (between(0, 6) == 0) problem.splices.donors.push_back({position, between(-40, 40)});
        if (between(0, 6) == 0) problem.splices.acceptors.push_back({position, between(-40, 40)});
        const Interval intron{position, position + between(lengths.shortest(), 70)};
        if (between(0, 20) == 0) problem.splices.listed.push_back({intron, between(-60, 20)});
    }
    if (between(0, 2) == 0) problem.from = between(problem.bounds.front().first, problem.bounds.front().last);
    if (between(0, 2) == 0) problem.to = between(problem.bounds.back().first, problem.bounds.back().last);
    return problem;
}

core::Symbol symbol_before(const GridTask& task, Position position) {
    int symbol = 0;
    for (Position at = position - task.scoring.word_length; at < position; ++at) {
        symbol = 5 * symbol + (at < 0 ? 4 : task.genome[at]);
    }
    return static_cast<core::Symbol>(symbol);
}

Points intron_weight(const GridTask& task, Interval intron) {
    Points best = never;
    const auto donor = std::ranges::find(task.splices.donors, intron.begin, &Site::position);
    const auto acceptor = std::ranges::find(task.splices.acceptors, intron.end, &Site::position);
    if (donor != task.splices.donors.end() && acceptor != task.splices.acceptors.end()) {
        best = donor->weight + acceptor->weight + task.lengths.weight(intron.length());
    }
    for (const WeightedIntron& listed : task.splices.listed) {
        if (listed.span == intron) best = std::max(best, listed.weight);
    }
    return best;
}

Points slow_best_score(const GridTask& task) {
    const Scoring& scoring = task.scoring;
    using Line = std::vector<Points>;
    std::map<Position, Line> any, after_genome_base;
    Points best = never;
    const Bound* bound = task.bounds.data();
    for (const Interval window : task.windows) {
        for (Position at = window.begin; at <= window.end; ++at, ++bound) {
            Line taken(scoring.query_length + 1, never);
            Line fresh = taken;
            Line row = taken;
            std::vector<std::pair<const Line*, Points>> introns;
            for (const auto& [donor, line] : after_genome_base) {
                if (const Points weight = intron_weight(task, {donor, at}); is_possible(weight)) {
                    introns.emplace_back(&line, weight);
                }
            }
            const Position first = round_down_to_block(bound->first);
            const Position last = std::min(round_up_to_block(bound->last + 1) - 1, scoring.query_length);
            for (Position column = first; column <= last; ++column) {
                if (at > window.begin && column > 0) {
                    taken[column] = any[at - 1][column - 1] + scoring.score(symbol_before(task, at), column);
                    if (!task.to) best = std::max(best, taken[column] + scoring.closing_at(task.genome, at)[column]);
                    if (task.to == column && at == task.windows.back().end) best = taken[column];
                }
                for (Position length = 1; at - length >= window.begin; ++length) {
                    const Points cost = scoring.gap_cost({Step::deletion, length}, column);
                    taken[column] = std::max(taken[column], any[at - length][column] - cost);
                }
                fresh[column] =
                    std::max(taken[column], task.from ? never : scoring.opening_at(task.genome, at)[column]);
                if (task.from == column && at == task.windows.front().begin) fresh[column] = 0;
                for (const auto& [line, weight] : introns) {
                    fresh[column] =
                        std::max(fresh[column], (*line)[column] + weight + scoring.arrival(task.genome, {at, column}));
                }
                row[column] = fresh[column];
                for (Position length = 1; column - length >= first; ++length) {
                    const Points cost = scoring.gap_cost({Step::insertion, length}, column);
                    row[column] = std::max(row[column], fresh[column - length] - cost);
                }
            }
            any[at] = row;
            after_genome_base[at] = taken;
        }
    }
    return is_possible(best) ? best : never;
}

Points rescore(const GridTask& task, const Alignment& alignment) {
    const Scoring& scoring = task.scoring;
    Cell cell = alignment.begin;
    Points score = task.from ? 0 : scoring.opening_at(task.genome, cell.genome)[cell.query];
    for (const StepRun run : alignment.runs) {
        const Cell next = run.after(cell);
        for (Position step = 1; run.step == Step::pair && step <= run.length; ++step) {
            score += scoring.score(symbol_before(task, cell.genome + step), cell.query + step);
        }
        if (run.step == Step::intron) {
            score += intron_weight(task, {cell.genome, next.genome}) + scoring.arrival(task.genome, next);
        } else if (run.step != Step::pair) {
            score -= scoring.gap_cost(run, next.query);
        }
        cell = next;
    }
    return score + (task.to ? 0 : scoring.closing_at(task.genome, cell.genome)[cell.query]);
}

/// Calls `check(task, alignment)` for random problems, and requires that all targets give one alignment.
template <class Check>
void for_random_problems(Position most_rows, Position longest_intron, Check check) {
    const IntronLengths lengths({.min_intron = 5, .max_intron = longest_intron, .intron_cost = 3}, Filters{});
    std::mt19937 random(most_rows);
    const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    Grid grid;
    int with_introns = 0;
    for (int round = 0; round < 300; ++round) {
        Problem problem = random_problem(random, lengths, most_rows);
        const GridTask task{problem.scoring, lengths,         problem.genome, problem.windows,
                            problem.bounds,  problem.splices, problem.from,   problem.to};
        const Alignment alignment = grid.align(task);
        check(task, alignment);
        with_introns += alignment.introns().empty() ? 0 : 1;
        for (const std::int64_t target : targets) {
            hwy::SetSupportedTargetsForTest(target);
            const Alignment other = grid.align(task);
            BOOST_TEST((other.score == alignment.score && other.begin == alignment.begin &&
                        other.introns() == alignment.introns()),
                       hwy::TargetName(target) << " differs in round " << round);
        }
        hwy::SetSupportedTargetsForTest(0);
    }
    BOOST_TEST(with_introns > 50);
}

BOOST_AUTO_TEST_CASE(the_grid_is_exact_for_near_donors) {
    for_random_problems(100, 60, [](const GridTask& task, const Alignment& alignment) {
        BOOST_REQUIRE_EQUAL(alignment.score, slow_best_score(task));
        if (alignment.exists()) BOOST_REQUIRE_EQUAL(rescore(task, alignment), alignment.score);
    });
}

BOOST_AUTO_TEST_CASE(a_gap_costs_the_less_of_two_lines) {
    const Scoring scoring{
        .insertion = 10, .gap_opening = 50, .long_insertion = {.surcharge = 90, .discount = 27}, .frameshift = {7}};
    BOOST_TEST(scoring.gap_cost({Step::insertion, 12}, 0) == 50 + 120);
    BOOST_TEST(scoring.long_insertion.longest_plain() == 12);
    BOOST_TEST(scoring.gap_cost({Step::insertion, 13}, 0) == 50 + 90 + 7 + 13 * 10 - 4 * 27);
    BOOST_TEST(scoring.gap_cost({Step::insertion, 303}, 0) == 50 + 90 + 300 + 30);
}

// Among far donors, a doubling of the distance counts one bit, which these flat length weights do not.
BOOST_AUTO_TEST_CASE(far_donors_cost_under_a_bit_each) {
    for_random_problems(260, 1000, [](const GridTask& task, const Alignment& alignment) {
        const Points best = slow_best_score(task);
        BOOST_REQUIRE_EQUAL(alignment.exists(), is_possible(best));
        if (!alignment.exists()) return;
        BOOST_TEST(alignment.score <= best);
        BOOST_TEST(alignment.score > best - points_per_bit);
        BOOST_REQUIRE_EQUAL(rescore(task, alignment), alignment.score);
    });
}

}  // namespace
}  // namespace dulse::align
