// Seeded random inputs for the core's tests and benchmarks.
#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include <dulse/core/scores.hpp>

namespace dulse::core::test {

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    /// Both limits are included.
    int between(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
    bool one_in(int count) { return between(1, count) == 1; }

    std::vector<Symbol> text(int length, int symbol_count = 4) {
        std::vector<Symbol> symbols(length);
        for (Symbol& symbol : symbols) symbol = static_cast<Symbol>(between(0, symbol_count - 1));
        return symbols;
    }

private:
    std::mt19937 engine_;
};

/// Owns what a ScoreTable views.
struct Query {
    int symbol_count = 0;
    int column_count = 0;
    std::vector<std::int32_t> scores;
    std::vector<std::uint32_t> columns;
    std::int32_t insertion = 0;
    std::int32_t deletion = 0;

    [[nodiscard]] ScoreTable table() const { return {scores, column_count, columns, insertion, deletion}; }
    [[nodiscard]] int length() const { return static_cast<int>(columns.size()); }
};

/// Four letters, and a fifth that matches nothing.
inline Query edit_query(Symbols letters, int match, int substitution, int insertion, int deletion) {
    Query query{5, 5, std::vector(25, -substitution), {letters.begin(), letters.end()}, insertion, deletion};
    for (std::size_t letter = 0; letter < 4; ++letter) query.scores[letter * 6] = match;
    return query;
}

inline Query lcs_query(Symbols letters) { return edit_query(letters, 1, 0, 0, 0); }

/// A position-specific table whose blow-up is at most `blow_up`, in steps of `unit`.
inline Query random_query(Random& random, int length, int symbol_count, int blow_up, int unit) {
    Query query{symbol_count, length, {}, {}, random.between(0, unit), random.between(0, unit)};
    for (int column = 0; column < length; ++column) query.columns.push_back(column);
    for (int entry = 0; entry < symbol_count * length; ++entry) {
        const int gain = random.one_in(2) ? random.between(-1, 0) : random.between(0, blow_up);
        query.scores.push_back(gain * unit - query.insertion - query.deletion);
    }
    return query;
}

}  // namespace dulse::core::test
