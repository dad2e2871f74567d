// The numbers that decide how anchors are found.
#pragma once

#include <cstdint>

#include <dulse/align/units.hpp>

namespace dulse::align::tuning {

// The genome is scanned a window at a time. In bases.
inline constexpr std::int64_t window_length = 1 << 17;  // fits the cache, and gives each thread many
inline constexpr std::int64_t window_overlap = 256;  // an anchor that a window's end cuts is linked to its other half

// Seeds of bases.
inline constexpr Position long_query = 900;      // bases; from here on a query has seeds to spare, and takes half
inline constexpr Points x_drop = 10;             // net matches below its best at which an extension ends
inline constexpr double least_anchor_bits = 27;  // weaker ones hardly pay for their link
inline constexpr int simple_mismatches = 6;      // of 32 bases with their own shifted copy, in a simple repeat

/// A locus of less than so many times `locate.min_score` may be chance, or a paralog; a second pass looks for a better.
inline constexpr double good_locus_factor = 3;

/// Bases keep less of a distant CDS than amino acids do. Below so many bits for each of its bases, it is translated.
inline constexpr double least_bits_per_coding_base = 0.2;

/// A tandem repeat would extend every seed along every period. Past so many pairs, a query is done with the window.
[[nodiscard]] constexpr std::int64_t extension_budget(std::int64_t query_length) {
    return 100'000 + 200 * query_length;
}

// Interspersed repeats, whose seeds would cost more than all others.
inline constexpr std::size_t repeat_sampling = 64;  // one window in so many is scanned first
inline constexpr int least_repeat_windows = 5;      // of that sample, which means hundreds of copies in all
inline constexpr Position least_unmasked = 100;     // bases that a query keeps, or nothing of it is masked

// Translated seeds.
inline constexpr Position open_flank = 5;  // codons without a stop on each side: exons have them, and few other places
inline constexpr int least_context_matches = 5;  // of 16 letters; chance gives 1.6, and a distant protein 8
inline constexpr double least_seed_bits = 2.8;   // for each letter; commoner words match all over a biased genome
inline constexpr Points translated_x_drop = 9 * points_per_bit;
inline constexpr double least_translated_bits = 24;  // chance gives a protein some dozen of these in 30 Mb

/// Such anchors foretell a model's score well, so `locate.min_share` is raised to this power: 0.5 becomes 0.62.
inline constexpr double translated_share_power = 0.7;

}  // namespace dulse::align::tuning
