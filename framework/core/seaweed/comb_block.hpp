// The inner loop of combing: a block of rows, one antidiagonal at a time.
#pragma once

#include <dulse/core/problem/planes.hpp>
#include <dulse/core/scores.hpp>

namespace dulse::core {

/// A seaweed, named by where it enters the grid. The names rise from the bottom left to the top right.
using Seaweed = std::uint32_t;
using Permutation = std::vector<Seaweed>;

/// A set of up to 16 symbols. Larger alphabets take several groups.
using SymbolBits = std::uint16_t;

/// The labels of the seaweeds in flight, with a plane for each row or column of a blown-up cell.
template <class Label>
struct Strands {
    Planes<Label> across;  ///< One for each row of the block, from the bottom up; padded with the least label.
    Planes<Label> down;    ///< One for each column; padded with the greatest label.
};

/// Rows count from the block's top, and columns from `first_column`.
struct CombBlock {
    std::size_t blow_up = 1;
    std::size_t symbol_groups = 1;
    Position first_column = 0;

    /// For each query position, the symbols that gain more than `level` units: plane `level * symbol_groups + group`.
    Planes<SymbolBits> matches;
    Planes<SymbolBits> symbols;  ///< Each row's symbol, from the bottom up; a plane for each group.

    /// The antidiagonals on which each row has a cell within bounds, and last an interval that never comes.
    std::vector<Interval> lifetimes;

    /// The seaweeds that leave each of these rows downwards are copied to `kept`, `kept_stride` apart.
    std::vector<Position> kept_rows;
    std::vector<Seaweed> kept;
    std::size_t kept_stride = 0;
};

void comb(CombBlock& block, Strands<std::uint16_t>& strands);
void comb(CombBlock& block, Strands<std::uint32_t>& strands);

}  // namespace dulse::core
