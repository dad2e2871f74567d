// The numbers that decide whether a gene set has a conserved family. Scores are BLOSUM62's, in half bits.
#pragma once

#include <cstddef>
#include <string_view>

namespace dulse::host::completeness_tuning {

inline constexpr std::string_view seed = "111011";
inline constexpr int least_ungapped_score = 60;  ///< Of all matches with a family; less is mostly chance.
inline constexpr int band_margin = 48;           ///< Diagonals beyond those of the matches.

/// BLAST's, with which the families' cutoffs were set.
inline constexpr int gap_opening = 11;
inline constexpr int gap_extension = 1;

inline constexpr double least_whole_share = 0.65;  ///< Of the consensus; a distant member's ends seldom align.
inline constexpr double least_copy_share = 0.85;   ///< Of the best gene's score; a gene with less is an old paralog.

/// A fragment must beat its part of the cutoff by this factor, since a domain that others share scores best.
inline constexpr double fragment_factor = 1.4;
inline constexpr int least_fragment_score = 90;

/// The anchors of a family that is in the genome have at least so many bits for each point of its cutoff.
inline constexpr double anchor_bits_per_cutoff = 0.4;
inline constexpr double least_anchor_bits = 50;

inline constexpr std::size_t genes_per_batch = 1024;

}  // namespace dulse::host::completeness_tuning
