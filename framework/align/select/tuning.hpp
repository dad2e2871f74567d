// The numbers that decide which proteins of a large database are aligned. Scores are BLOSUM62's, in half bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <dulse/align/units.hpp>

namespace dulse::align::select_tuning {

// ---- Matches between proteins

inline constexpr int least_context_matches = 5;        ///< Of 16 letters; one chance seed in seventy has as many.
inline constexpr int most_repeated_letters = 2;        ///< A seed with more is of low complexity.
inline constexpr std::size_t most_seed_copies = 1000;  ///< More are a repeat, and would take most of the time.
inline constexpr int x_drop = 18;
inline constexpr int least_match_score = 42;  ///< A weaker one adds little to a chain.

// ---- The open frames of the genome

/// In residues. No genome codes for more than half of either, and the index takes about 28 bytes for each.
inline constexpr std::int64_t most_indexed = 40'000'000;
inline constexpr double most_indexed_per_base = 0.65;

inline constexpr std::int64_t piece_length = 1 << 18;  ///< In bases; few exons are cut.
inline constexpr std::size_t pieces_per_round = 16;
inline constexpr Position shortest_frame = 20;  ///< In codons.
inline constexpr Position frame_margin = 20;    ///< Codons that are kept on each side of what looks coding.
inline constexpr double least_frame_bits = 2;

/// The frames that teach what codes are so long that chance gives this many in a megabase.
inline constexpr double chance_examples_per_megabase = 0.5;
inline constexpr std::int64_t enough_example_codons = 1'000'000;
inline constexpr double prior_codons = 200;  ///< Of the background, beside the examples that follow each codon.

/// A masked frame ranks below any other with so many bits. It is mostly a transposon's, and those are many.
inline constexpr double most_masked_bits = 12;

// ---- The places of a protein

inline constexpr std::string_view seed = "1110111";
inline constexpr int link_cost = 28;               ///< About what it takes to say where the next match lies.
inline constexpr std::size_t links_tried = 24;     ///< Earlier matches, for each.
inline constexpr int least_place_score = 85;       ///< Chance gives it to one protein in some hundreds.
inline constexpr std::size_t most_loci = 5;        ///< The aligner reports no more,
inline constexpr double least_locus_share = 0.65;  ///< and none that is further behind the protein's best.

// ---- The shortlist

inline constexpr std::size_t proteins_per_place = 4;
inline constexpr double least_share_of_best = 0.5;  ///< A protein that is further behind has nothing to add.

}  // namespace dulse::align::select_tuning
