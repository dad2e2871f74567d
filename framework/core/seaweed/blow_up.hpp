// Weighted scores as plain LCS. Each cell becomes a block of ν × ν, and a gain of w units makes the first w cells
// of the block's diagonal match. No path gains more from the blocks than from the cells, as the matches that it takes
// in one row or column of blocks lie ever further down their diagonals.
#pragma once

#include <dulse/core/problem/grid.hpp>

namespace dulse::core {

struct BlowUp {
    Score factor = 1;  ///< ν
    Score unit = 1;    ///< What one match is worth.

    /// The smallest blow-up that holds the gains of these symbols.
    [[nodiscard]] static BlowUp of(const Grid& grid, const Alphabet& symbols);

    /// Whether seaweeds can be had for this grid. `require` throws ProblemTooLarge if not.
    [[nodiscard]] bool fits(const Grid& grid) const;
    void require(const Grid& grid) const;
};

}  // namespace dulse::core
