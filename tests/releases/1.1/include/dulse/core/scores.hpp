#pragma once

#include <cstdint>
#include <span>

namespace dulse::core {

/// Scores are exact: rational ones are multiplied by their common denominator before they get here.
using Score = std::int64_t;
using Symbol = std::uint8_t;
using Symbols = std::span<const Symbol>;
using Position = std::int32_t;

/// The positions [begin, end) of a string.
struct Interval {
    Position begin = 0;
    Position end = 0;

    [[nodiscard]] Position length() const { return end - begin; }
    friend auto operator<=>(const Interval&, const Interval&) = default;
};

/// A query, as the score of each text symbol at each of its positions. It views memory that the caller keeps alive.
/// Positions that score alike share a column, so a plain substitution matrix has one column per letter.
struct ScoreTable {
    std::span<const std::int32_t> scores;  ///< `scores[symbol * column_count + column]`
    std::int32_t column_count = 0;
    std::span<const std::uint32_t> columns;  ///< The column of each query position.
    std::int32_t insertion = 0;              ///< The cost of a query position alone; not negative.
    std::int32_t deletion = 0;               ///< The cost of a text symbol alone; not negative.

    [[nodiscard]] Position query_length() const { return static_cast<Position>(columns.size()); }
    [[nodiscard]] std::int32_t score(Symbol symbol, Position position) const {
        return scores[static_cast<std::size_t>(symbol) * column_count + columns[position]];
    }
};

}  // namespace dulse::core
