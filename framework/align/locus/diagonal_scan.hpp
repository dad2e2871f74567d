// The best match on every diagonal of a grid: without gaps, or with slips to a neighbouring diagonal.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/units.hpp>

namespace dulse::align {

[[nodiscard]] constexpr std::int8_t half_bits(Points points) {
    return static_cast<std::int8_t>(std::clamp((points + points_per_bit / 4) >> 3, -127, 127));
}

/// The grid of matches, in half bits. The diagonal d pairs column c with row d + c.
struct DiagonalScan {
    /// Rows are padded by this many and the width, and each line of the profile by this many on either side.
    static constexpr Position padding = 64;
    /// Scores count up from here, so saturation keeps them from going below.
    static constexpr std::int8_t zero = INT8_MIN;
    /// A match slips only within one band of so many diagonals, which is what the narrowest vectors hold.
    static constexpr Position band = 16;
    /// So many diagonals are scanned at a time.
    static constexpr Position batch = 2 * padding;

    struct Row {
        std::int32_t line = 0;     ///< Where this base's scores begin in the profile, past the padding.
        std::int8_t entry = zero;  ///< The score of beginning a match with this base.
        std::int8_t exit = 0;      ///< The reward for ending one with it.
    };

    Position width = 0;
    std::int8_t slip = 0;  ///< The score of a gap of one base, which is negative. With 0, there are no gaps.
    std::vector<Row> rows;
    std::vector<std::int8_t> profile;  ///< A line for each symbol, with the columns from last to first.

    /// A grid in which nothing matches yet.
    DiagonalScan(Position column_count, Position row_count, Position symbol_count);

    /// Where a symbol's line begins. The very first is for the padding's rows.
    [[nodiscard]] Position line_of(Position symbol) const { return padding + (1 + symbol) * (width + padding); }

    /// The rows past the padding.
    [[nodiscard]] Row* inner_rows() { return &rows[width]; }
    [[nodiscard]] Position diagonal_count() const {
        return static_cast<Position>(rows.size()) - width - padding - batch;
    }
};

struct ScoredDiagonal {
    Position diagonal = 0;
    Points score = 0;  ///< Of its best match. It saturates at 127 bits.
};

/// The `most` best diagonals that score at least `least`, best first. With slips, a band gives one at most.
[[nodiscard]] std::vector<ScoredDiagonal> find_best_diagonals(const DiagonalScan& scan, Points least, std::size_t most);

struct DiagonalMatch {
    Interval rows;        ///< Counted past the padding.
    Position column = 0;  ///< Of the first row.
};

/// Where on a diagonal its best match without slips lies.
[[nodiscard]] DiagonalMatch trace_match(const DiagonalScan& scan, Position diagonal);

/// The best match that ends on each of the first `best.size()` diagonals, a multiple of the batch, in the widest
/// vectors.
void best_on_diagonals(const DiagonalScan& scan, std::span<std::int8_t> best);

/// The same on a machine without vectors.
void best_on_diagonals_plainly(const DiagonalScan& scan, std::span<std::int8_t> best);

}  // namespace dulse::align
