#include <numeric>

#include <dulse/core/quasi_local.hpp>
#include <dulse/core/seaweed/concatenation.hpp>

#include "inputs.hpp"
#include "targets.hpp"

namespace dulse::core::test {
namespace {

/// The plain recurrence: takes the scores at each query position through `text`.
std::vector<Score> align(std::vector<Score> row, Symbols text, const ScoreTable& query) {
    const auto insert = [&] {
        for (std::size_t at = 1; at < row.size(); ++at) row[at] = std::max(row[at], row[at - 1] - query.insertion);
    };
    insert();
    for (const Symbol symbol : text) {
        for (Position at = query.query_length(); at >= 0; --at) {
            row[at] -= query.deletion;
            if (at > 0) row[at] = std::max(row[at], row[at - 1] + query.score(symbol, at - 1));
        }
        insert();
    }
    return row;
}

Symbols part(Symbols text, Interval range) { return text.subspan(range.begin, range.length()); }

Score global_score(Symbols text, ScoreTable query, Interval range) {
    query.columns = query.columns.subspan(range.begin, range.length());
    std::vector<Score> row(range.length() + 1, -(Score{1} << 60));
    row[0] = 0;
    return align(row, text, query).back();
}

std::vector<Interval> all_intervals(int length) {
    std::vector<Interval> intervals;
    for (int begin = 0; begin <= length; ++begin) {
        for (int end = begin; end <= length; ++end) intervals.push_back({begin, end});
    }
    return intervals;
}

Interval random_interval(Random& random, int length) {
    const int a = random.between(0, length);
    const int b = random.between(0, length);
    return {std::min(a, b), std::max(a, b)};
}

Query some_query(Random& random, int length) {
    if (random.one_in(2)) return lcs_query(random.text(length, 5));
    return random_query(random, length, random.one_in(4) ? 40 : 5, random.between(1, 4), random.between(1, 5));
}

/// Checks all four kinds of query with the ends of `rows` and `columns`.
void check_queries(const SemiLocal& scores, Symbols text, const ScoreTable& query, Interval rows, Interval columns) {
    const auto m = static_cast<Position>(text.size());
    const Position n = query.query_length();
    BOOST_REQUIRE_EQUAL(scores.string_substring(columns), global_score(text, query, columns));
    BOOST_REQUIRE_EQUAL(scores.substring_string(rows), global_score(part(text, rows), query, {0, n}));
    BOOST_REQUIRE_EQUAL(scores.prefix_suffix(rows.end, columns.begin),
                        global_score(text.first(rows.end), query, {columns.begin, n}));
    BOOST_REQUIRE_EQUAL(scores.suffix_prefix(rows.begin, columns.end),
                        global_score(part(text, {rows.begin, m}), query, {0, columns.end}));
}

bool same(const ImplicitMatrix& a, const ImplicitMatrix& b) {
    return a.text_length() == b.text_length() &&
           std::equal(a.seaweeds().begin(), a.seaweeds().end(), b.seaweeds().begin(), b.seaweeds().end());
}

/// Checks a few queries, and that every target combs the same seaweeds.
void check_matrix(Random& random, Symbols text, const Query& query) {
    BOOST_TEST_CONTEXT(text.size() << " by " << query.length()) {
        const ImplicitMatrix matrix(text, query.table());
        check_queries(SemiLocal(matrix), text, query.table(), random_interval(random, matrix.text_length()),
                      random_interval(random, query.length()));
        on_every_target([&] { BOOST_REQUIRE(same(ImplicitMatrix(text, query.table()), matrix)); });
    }
}

/// For each entry and exit, the seaweeds that enter at or after the one and leave before the other.
std::vector<std::vector<int>> distribution(const Permutation& seaweeds) {
    std::vector counts(seaweeds.size() + 1, std::vector(seaweeds.size() + 1, 0));
    for (std::size_t entry = 0; entry <= seaweeds.size(); ++entry) {
        for (std::size_t exit = 0; exit < seaweeds.size(); ++exit) {
            counts[entry][exit + 1] = counts[entry][exit] + (seaweeds[exit] >= entry ? 1 : 0);
        }
    }
    return counts;
}

/// The fewer the swaps, the fewer the crossings.
Permutation random_permutation(Random& random, int size, int swaps) {
    Permutation seaweeds(size);
    std::iota(seaweeds.begin(), seaweeds.end(), 0);
    while (size > 0 && swaps-- > 0) {
        std::swap(seaweeds[random.between(0, size - 1)], seaweeds[random.between(0, size - 1)]);
    }
    return seaweeds;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(semi_local)

BOOST_AUTO_TEST_CASE(every_query_of_short_strings_is_right) {
    Random random(1);
    for (int round = 0; round < 2 * 7 * 7; ++round) {
        const Query query = some_query(random, round % 7);
        const std::vector<Symbol> text = random.text(round / 7 % 7, query.symbol_count);
        const SemiLocal scores(ImplicitMatrix(text, query.table()));
        for (const Interval rows : all_intervals(static_cast<int>(text.size()))) {
            for (const Interval columns : all_intervals(query.length())) {
                check_queries(scores, text, query.table(), rows, columns);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(combing_is_right_around_each_vector_width_and_block_height) {
    Random random(2);
    const std::array sizes{1, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65};
    for (const int length : sizes) {
        const Query query = some_query(random, length);
        for (const int height : sizes) check_matrix(random, random.text(height, query.symbol_count), query);
        check_matrix(random, random.text(random.between(1023, 1025), query.symbol_count), query);
    }
}

BOOST_AUTO_TEST_CASE(wide_labels_take_over_from_narrow_ones) {
    Random random(3);
    for (const int seaweeds : {65535, 65536, 65537}) {
        check_matrix(random, random.text(5), lcs_query(random.text(seaweeds - 5)));
        check_matrix(random, random.text(seaweeds - 5), lcs_query(random.text(5)));
    }
    for (const int length : {508, 509}) {
        check_matrix(random, random.text(4), edit_query(random.text(length), 126, 1, 1, 1));
    }
}

BOOST_AUTO_TEST_CASE(the_steady_ant_gives_the_min_plus_product) {
    Random random(4);
    SteadyAnt ant;
    for (const int size : {0, 1, 2, 3, 8, 31, 32, 33, 34, 63, 64, 65, 66, 131}) {
        for (const int swaps : {1, size / 4, 2 * size}) {
            const Permutation upper = random_permutation(random, size, swaps);
            const Permutation lower = random_permutation(random, size, swaps);
            Permutation product(size);
            ant.multiply(upper, lower, product);
            const auto a = distribution(upper);
            const auto b = distribution(lower);
            std::vector expected(size + 1, std::vector(size + 1, size));
            for (int i = 0; i <= size; ++i) {
                for (int j = 0; j <= size; ++j) {
                    for (int k = 0; k <= size; ++k) expected[i][k] = std::min(expected[i][k], a[i][j] + b[j][k]);
                }
            }
            BOOST_REQUIRE_MESSAGE(distribution(product) == expected, "size " << size << ", swaps " << swaps);
        }
    }
}

BOOST_AUTO_TEST_CASE(concatenation_equals_combing_the_whole) {
    Random random(5);
    for (const int length : {0, 1, 2, 9, 40, 333}) {
        for (const int above : {0, 1, 2, 7, 30, 400}) {
            for (const int below : {0, 1, 3, 8, 50, 400}) {
                const Query query = some_query(random, length);
                const std::vector<Symbol> text = random.text(above + below, query.symbol_count);
                const ImplicitMatrix upper(Symbols(text).first(above), query.table());
                const ImplicitMatrix lower(Symbols(text).last(below), query.table());
                BOOST_REQUIRE_MESSAGE(same(upper.followed_by(lower), ImplicitMatrix(text, query.table())),
                                      above << " + " << below << " by " << length);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(any_vector_can_be_multiplied) {
    Random random(6);
    for (const int length : {0, 1, 2, 62, 63, 64, 65, 200, 4095, 4096, 4200}) {
        for (const int spread : {0, 2, 50, 100000}) {
            const Query query = some_query(random, length);
            const std::vector<Symbol> text = random.text(random.between(0, 40), query.symbol_count);
            std::vector<Score> scores(length + 1);
            for (Score& score : scores) score = random.between(-spread, spread);
            BOOST_REQUIRE_MESSAGE(
                ImplicitMatrix(text, query.table()).extend(scores) == align(scores, text, query.table()),
                "length " << length << ", spread " << spread);
        }
    }
}

BOOST_AUTO_TEST_CASE(misuse_is_refused) {
    const std::vector<Symbol> text{0, 1, 2};
    const Query query = lcs_query(text);
    const ImplicitMatrix matrix(text, query.table());
    BOOST_CHECK_THROW((void)SemiLocal(matrix).string_substring({2, 4}), std::out_of_range);
    BOOST_CHECK_THROW((void)SemiLocal(matrix).substring_string({2, 1}), std::out_of_range);
    BOOST_CHECK_THROW((void)matrix.extend(std::vector<Score>(3)), std::invalid_argument);
    BOOST_CHECK_THROW((void)matrix.followed_by({text, edit_query(text, 1, 1, 1, 1).table()}), std::invalid_argument);
    BOOST_CHECK_THROW(ImplicitMatrix(std::vector<Symbol>{5}, query.table()), std::invalid_argument);
    BOOST_CHECK_THROW(ImplicitMatrix(text, edit_query(text, max_blow_up - 1, 1, 1, 1).table()), ProblemTooLarge);
    BOOST_CHECK_THROW(QuasiLocal(text, query.table(), std::array{Interval{1, 4}}), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(quasi_local)

BOOST_AUTO_TEST_CASE(fully_local_scores_are_right) {
    Random random(7);
    for (const int height : {0, 1, 2, 3, 4, 7, 8, 9, 16}) {
        for (const int length : {0, 1, 6}) {
            const Query query = some_query(random, length);
            const std::vector<Symbol> text = random.text(height, query.symbol_count);
            const std::vector<Interval> substrings = all_intervals(height);
            const QuasiLocal scores(text, query.table(), substrings);
            for (std::size_t index = 0; index < substrings.size(); ++index) {
                for (const Interval columns : all_intervals(length)) {
                    BOOST_REQUIRE_EQUAL(scores.score(index, columns),
                                        global_score(part(text, substrings[index]), query.table(), columns));
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(each_prescribed_substring_is_visited_once_with_its_matrix) {
    Random random(8);
    // A large blow-up makes canonical intervals of modest length into products.
    for (const auto& [count, blow_up] : {std::pair{0, 1}, {1, 2}, {2, 24}, {20, 24}, {300, 1}, {300, 3}}) {
        const Query query = random_query(random, blow_up > 3 ? 30 : 150, 5, blow_up, 2);
        const std::vector<Symbol> text = random.text(1100, query.symbol_count);
        std::vector<Interval> substrings(count);
        for (Interval& substring : substrings) substring = random_interval(random, 1100);
        if (count > 2) substrings[0] = substrings[1] = {0, 1100};
        std::vector<int> visits(count);
        visit_substrings(text, query.table(), substrings, [&](std::size_t index, const ImplicitMatrix& matrix) {
            ++visits[index];
            BOOST_REQUIRE(same(matrix, ImplicitMatrix(part(text, substrings[index]), query.table())));
        });
        BOOST_REQUIRE(visits == std::vector(count, 1));
    }
}

BOOST_AUTO_TEST_CASE(visiting_fits_where_keeping_does_not) {
    Random random(9);
    const Query query = lcs_query(random.text(500));
    const std::vector<Symbol> text = random.text(50);
    const std::vector<Interval> substrings = all_intervals(50);
    constexpr std::size_t limit = 1 << 20;
    BOOST_CHECK_EXCEPTION(QuasiLocal(text, query.table(), substrings, limit), ProblemTooLarge, [](const auto& error) {
        return std::string(error.what()) ==
               "1326 substrings against a query of 500 need 2 MB, and the memory limit is 1 MB";
    });
    std::size_t visits = 0;
    visit_substrings(text, query.table(), substrings, [&](std::size_t, const ImplicitMatrix&) { ++visits; }, limit);
    BOOST_TEST(visits == substrings.size());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::core::test
