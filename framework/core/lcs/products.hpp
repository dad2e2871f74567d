// Lemma 5 for bits: the product of a score vector and a braid, in two ways.
//
// Take the seaweeds by their exits, from the left. Each uses up the last level position at or before its start, and
// the product stays level; if there is none, the product rises. Just as well take them from the right, those that
// leave by the side first. Each then uses up the first rise at or after its start, and the product rises; if there is
// none, it stays level.
#pragma once

#include <dulse/core/lcs/bit_vector.hpp>
#include <dulse/core/lcs/labels.hpp>

namespace dulse::core {

/// Score vectors, each with a braid of its own.
struct Products {
    /// As many as the widest vector has lanes.
    static constexpr std::size_t most = 32;

    struct Operands {
        Levels levels;          ///< The vector, which the product replaces.
        Position rows = 0;      ///< The braid's height.
        std::size_t exits = 0;  ///< The braid's length.
    };

    std::size_t query_length = 0;
    std::vector<Operands> list;

    /// For each of the list, the seaweeds at the bottom, labelled as in a Braid. After them, in any order, come those
    /// that start at the top and leave by the right side, and then a word's worth of zeros.
    Labels braids;

    Labels slices;            ///< Room for `multiply_in_lanes`,
    std::vector<Word> words;  ///< and for `multiply_alone`.
};

/// How many products `multiply_in_lanes` takes on this processor.
[[nodiscard]] std::size_t product_lanes(std::size_t query_length);

/// All the products, one in each lane. The time for a column grows with the `window`: the query positions that the
/// seaweeds ending there can still use. Changes nothing and returns false if that is wider on average.
[[nodiscard]] bool multiply_in_lanes(Products& products, std::size_t window);

/// One product, in near-linear time whatever its braid.
void multiply_alone(Products& products, std::size_t index);

}  // namespace dulse::core
