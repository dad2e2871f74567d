// The alignment grid in gap-normalised form, which all kernels work on.
//
// Charge every text symbol its deletion and every query position its insertion beforehand. Gaps are then free, and
// pairing a symbol with a position gains its score plus the two refunded costs. So a vector of scores never decreases
// along the query, and a cell outside the bounds is merely one that gains nothing.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include <dulse/core/chain.hpp>

namespace dulse::core {

/// A set of symbols.
using Alphabet = std::array<bool, 256>;

[[nodiscard]] inline std::size_t width(Bound bound) { return static_cast<std::size_t>(bound.last - bound.first) + 1; }

/// A bound for each text position, or just one for all of them, so that a long text without bounds costs no memory.
struct Bounds {
    std::vector<Bound> list;
    bool vary = false;

    [[nodiscard]] Bound operator[](Position row) const { return list[vary ? row : 0]; }
};

/// Rows are text symbols, and columns are query positions.
struct Grid {
    std::vector<Symbol> text;
    Bounds bounds;
    std::vector<std::uint32_t> columns;  ///< The table's column for each query position.
    std::span<const std::int32_t> scores;
    std::size_t column_count = 0;
    Score refund = 0;  ///< Insertion plus deletion.

    /// Takes the query, and leaves no rows and no bounds.
    void reset(const ScoreTable& query);

    /// Becomes `other` with text and query both read backwards.
    void mirror(const Grid& other);

    /// Throws unless the table has scores for every symbol of the text.
    void check_symbols() const;

    /// The symbols that the text has.
    [[nodiscard]] Alphabet alphabet() const;

    /// How many symbols the table has scores for. Against an empty query, all will do.
    [[nodiscard]] std::size_t symbol_count() const {
        constexpr std::size_t all = std::tuple_size_v<Alphabet>;
        return column_count == 0 ? all : std::min(scores.size() / column_count, all);
    }

    [[nodiscard]] Position height() const { return static_cast<Position>(text.size()); }
    [[nodiscard]] Position query_length() const { return static_cast<Position>(columns.size()); }
    [[nodiscard]] Symbols symbols(Interval rows) const { return Symbols(text).subspan(rows.begin, rows.length()); }
    [[nodiscard]] Interval mirrored(Interval rows) const { return {height() - rows.end, height() - rows.begin}; }
    [[nodiscard]] const std::int32_t* scores_of(Symbol symbol) const { return scores.data() + symbol * column_count; }

    [[nodiscard]] Score gain(Symbol symbol, std::size_t table_column) const {
        return std::max<Score>(scores_of(symbol)[table_column] + refund, 0);
    }

    /// The columns in which both ends of the row's diagonal edge are within bounds.
    [[nodiscard]] Interval cells(Position row) const {
        const Bound above = bounds[row];
        const Bound below = bounds[row + 1];
        return {std::max(above.first, below.first - 1), std::min(above.last + 1, below.last)};
    }
};

}  // namespace dulse::core
