// A quick look through a long stretch of a locus for what might be exons, so that only those need aligning.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/grid/scoring.hpp>
#include <dulse/align/locus/splices.hpp>

namespace dulse::align {

/// The few best ungapped matches between a stretch of the locus and some bases of the query. A splice site at either
/// end of a match counts in its favour, and so does an end of the query.
[[nodiscard]] std::vector<Interval> find_ungapped_matches(Interval stretch, Interval query, const LocusFilters& filters,
                                                          const Scoring& scoring);

/// The grid of such matches, in half bits. The diagonal d pairs column c with row d + c.
struct UngappedScan {
    /// Rows are padded by this many and the width, and each line of the profile by this many on either side.
    static constexpr Position padding = 64;
    static constexpr std::int8_t zero =
        INT8_MIN;  ///< Scores count up from here, so saturation keeps them from going below.

    struct Row {
        std::int32_t line = 0;     ///< Where this base's scores begin in the profile, past the padding.
        std::int8_t entry = zero;  ///< The score of beginning a match with this base.
        std::int8_t exit = 0;      ///< The reward for ending one with it.
    };

    Position width = 0;
    std::vector<Row> rows;
    std::vector<std::int8_t> profile;  ///< A line for each symbol, with the columns from last to first.
};

/// The best match on each of the first `best.size()` diagonals, a multiple of the padding, in the widest vectors.
void best_on_diagonals(const UngappedScan& scan, std::span<std::int8_t> best);

}  // namespace dulse::align
