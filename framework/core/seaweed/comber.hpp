// Seaweed combing: from rows of the grid to their implicit highest-score matrix.
#pragma once

#include <dulse/core/seaweed/blow_up.hpp>
#include <dulse/core/seaweed/comb_block.hpp>

namespace dulse::core {

/// The string-substring part of an implicit matrix, over the blown-up columns from query position `first` on.
/// For each column it has the seaweed that ends at its bottom: 0 for one from the left side, else one more than the
/// column at whose top it starts. The score between two columns is their distance, less the seaweeds that start and
/// end between them. A vector may be read from anywhere in it.
struct Braid {
    Position first = 0;
    std::span<const Seaweed> origins;
};

/// The braid of the same rows in the mirrored grid, written to `storage`.
[[nodiscard]] Braid mirrored(Braid braid, Position query_length, BlowUp blow_up, std::vector<Seaweed>& storage);

class Comber {
public:
    /// An upper limit on the memory of a comber.
    [[nodiscard]] static std::size_t bytes_needed(const Grid& grid, BlowUp blow_up);

    /// Which end of a blown-up cell's diagonal matches. Scores are the same either way, but seaweeds are not.
    enum class Matching { first, last };

    void reset(const Grid& grid, BlowUp blow_up, Matching matching = Matching::first);

    /// Begins to comb down from the row `top`. The `stops` ascend, and must stay alive while `next` is called.
    void begin(Position top, std::span<const Position> stops);

    /// The braid from the top to the next stop; valid until the next call.
    [[nodiscard]] Braid next();

    /// Extends a whole implicit matrix by `rows`, in a grid without bounds. It lists the seaweed at each exit, along
    /// the bottom and then up the right side. Seaweeds count from 0, up the left side and then along the top.
    [[nodiscard]] Permutation comb_on(const Permutation& above, Interval rows);

private:
    void tabulate_matches(Matching matching);
    void label_columns(Interval columns, std::size_t label_count, auto label_of);
    void comb_to_stops();
    void comb_rows(Interval rows, std::span<Seaweed> right_side = {});
    void read_columns(Position end, Seaweed* seaweeds);

    /// Calls `action` with the strands of the label width in use.
    void with_strands(auto action) { wide_ ? action(wide_strands_) : action(narrow_strands_); }

    const Grid* grid_ = nullptr;
    BlowUp blow_up_;
    std::array<std::uint8_t, 256> rank_{};  ///< Of each symbol, among those that the text has.
    CombBlock block_;
    Strands<std::uint16_t> narrow_strands_;
    Strands<std::uint32_t> wide_strands_;
    bool wide_ = false;

    Position row_ = 0;  ///< Combed so far.
    std::span<const Position> stops_;
    std::size_t ready_ = 0;  ///< Of the stops, those whose braids are kept,
    std::size_t taken_ = 0;  ///< and those already given out.
};

}  // namespace dulse::core
