// How a codon changes between related genes, as log-odds scores.
#pragma once

#include <array>
#include <cmath>

#include <dulse/sdk/plugin.hpp>

namespace dulse::scorers {

inline constexpr int codon_count = 64;

/// The base at a place 0, 1 or 2 of the codon numbered 16 x + 4 y + z.
[[nodiscard]] constexpr sdk::Base base_of(int codon, int place) { return (codon >> (4 - 2 * place)) & 3; }

inline constexpr double unknown_base_bits = -0.5;

/// The score of two bases, where they are expected to be identical at this rate.
[[nodiscard]] inline double base_bits(double identity, int genome, int wanted) {
    if (genome == DULSE_N || wanted == DULSE_N) return unknown_base_bits;
    return std::log2(4 * (genome == wanted ? identity : (1 - identity) / 3));
}

/// `[query codon][genome codon]`, in bits.
using CodonScores = std::array<std::array<double, codon_count>, codon_count>;

/// The scores for genes whose bases are expected to be identical at this rate.
[[nodiscard]] CodonScores codon_scores(double identity, const sdk::Host& host);

}  // namespace dulse::scorers
