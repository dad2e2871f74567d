// The sweep kernel: the plain recurrence, row by row.
#pragma once

#include <dulse/core/problem/grid.hpp>
#include <dulse/core/problem/planes.hpp>

namespace dulse::core {

class Sweeper {
public:
    /// `cells` is about how many will be swept, which decides whether tables for vector lanes would repay.
    void reset(const Grid& grid, std::uint64_t cells);

    /// Takes the scores within the bound at `rows.begin` to those within the bound at `rows.end`.
    void sweep(Interval rows, std::vector<Score>& scores);

private:
    void sweep_one_by_one(Interval rows, std::vector<Score>& scores);
    [[nodiscard]] bool try_lanes(Interval rows, std::vector<Score>& scores);

    const Grid* grid_ = nullptr;
    std::vector<Score> row_;           ///< By query position; valid within the current bound.
    std::vector<std::int32_t> lanes_;  ///< The same less a base, in 32 bits.

    bool tabulated_ = false;
    Planes<std::int32_t> gains_;  ///< Of each symbol at each query position.
    std::vector<std::int32_t> column_gains_;
    Score highest_gain_ = 0;
};

/// Looks up each query position's column in `column_gains`, which is padded.
void spread_in_lanes(const Grid& grid, const std::int32_t* column_gains, std::int32_t* gains);

/// Sweeps `rows`. The `scores` go by query position, are not negative, and are padded.
void sweep_in_lanes(const Grid& grid, Interval rows, const Planes<std::int32_t>& gains, std::int32_t* scores);

}  // namespace dulse::core
