// The sweep kernel: the plain recurrence, row by row.
#pragma once

#include <array>

#include <dulse/core/grid.hpp>

namespace dulse::core {

class Sweeper {
public:
    void reset(const Grid& grid);

    /// Takes the scores within the bound at `rows.begin` to those within the bound at `rows.end`.
    void sweep(Interval rows, std::vector<Score>& scores);

private:
    void sweep_one_by_one(Interval rows);
    [[nodiscard]] bool try_lanes(Interval rows);
    void tabulate_gains(Symbol symbol);

    const Grid* grid_ = nullptr;
    std::vector<Score> row_;           ///< By query position; valid within the current bound.
    std::vector<std::int32_t> lanes_;  ///< The same less a base, while wide rows are swept in vectors.

    // A symbol's gain at each query position, made when a wide row first has the symbol.
    std::array<std::vector<std::int32_t>, 256> gains_;
    std::array<const std::int32_t*, 256> gains_of_{};
    Score highest_gain_ = 0;
};

/// Sweeps `rows` in vector lanes. `scores` and each symbol's `gains` go by query position, and are padded.
void sweep_in_lanes(const Grid& grid, Interval rows, const std::int32_t* const* gains, std::int32_t* scores);

}  // namespace dulse::core
