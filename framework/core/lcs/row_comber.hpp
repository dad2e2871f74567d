// Combing for plain LCS, a whole row at a time, so that the braid to any row is there for the taking.
#pragma once

#include <dulse/core/lcs/batch.hpp>
#include <dulse/core/lcs/stripes.hpp>

namespace dulse::core {

class RowComber {
public:
    [[nodiscard]] static std::size_t bytes_needed(const Grid& grid);

    /// The grid has no bounds, and a cell matches if it gains anything.
    void reset(const Grid& grid);

    /// Begins to comb down from the row `top`.
    void begin(Position top);

    /// Combs on to the row `bottom`, and adds the product of `levels` and the braid so far to `batch`.
    void add_product(Position bottom, Levels levels, Batch& batch);

    /// The same with the braid of these rows in the mirrored grid.
    void add_mirrored_product(Position bottom, Levels levels, Batch& batch);

private:
    void tabulate_matches();
    void comb_to(Position bottom);

    [[nodiscard]] Products::Operands operands(Levels levels) const {
        return {levels, rows_.length(), grid_->columns.size() + right_side_.size()};
    }

    /// Where a column is in a plane of the stripes.
    [[nodiscard]] static std::size_t place(std::size_t stripe, std::size_t column) {
        return column * Stripes::count + stripe;
    }

    const Grid* grid_ = nullptr;
    Stripes stripes_;
    std::array<Stripes::Matches, std::tuple_size_v<Alphabet>> matches_;
    Labels top_;                       ///< The labels that combing begins with, in stripes.
    Labels in_order_;                  ///< A braid that is still to be mirrored.
    Interval rows_;                    ///< Combed so far.
    std::vector<Seaweed> right_side_;  ///< Those that have left there, but for the ones from the left side.
};

}  // namespace dulse::core
