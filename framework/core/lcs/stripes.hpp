// The inner loop of combing by rows.
//
// Along a row, the seaweed that goes across is the least label since the last match. That looks back only a few
// columns, so the query is cut into stripes, which fill the lanes and are combed side by side.
#pragma once

#include <dulse/core/lcs/labels.hpp>
#include <dulse/core/seaweed/comb_block.hpp>

namespace dulse::core {

/// Each plane has the first column of every stripe, then the second of every stripe, and so on.
struct Stripes {
    static constexpr std::size_t count = 32;

    /// Where a symbol matches.
    struct Matches {
        std::size_t plane = 0;
        SymbolBits bit = 0;
        std::uint32_t stripes = 0;  ///< A bit for each stripe that has a match.
        std::size_t last_run = 0;   ///< No stripe has a match before this column unless it has one from here on.
    };

    std::size_t length = 0;  ///< Of a stripe. Columns past the query match nothing, and have the greatest label.
    Labels down;             ///< One plane: the seaweeds that leave the last row downwards.
    Labels matches;          ///< For each column, the symbols that match it; a plane for each group of symbols.
};

/// Combs one more row, whose seaweed from the left has the label 0. Returns the one that leaves to the right.
[[nodiscard]] Seaweed comb_row(Stripes& stripes, const Stripes::Matches& symbol);

/// Writes the seaweeds in the order of the query. They run over into a plane's padding.
void unstripe(Stripes& stripes, std::uint16_t* braid);
void unstripe(Stripes& stripes, std::uint32_t* braid);

/// Writes the braid of the same rows in the mirrored grid, and after it the `side_count` seaweeds that leave by the
/// right side there. They too run over.
void mirror(std::span<const std::uint16_t> braid, std::size_t side_count, std::uint16_t* mirrored);
void mirror(std::span<const std::uint32_t> braid, std::size_t side_count, std::uint32_t* mirrored);

}  // namespace dulse::core
