// The tunable numbers of votes.
#pragma once

#include <cstdint>

#include <dulse/genes/lattice/ladder.hpp>

namespace dulse::genes::decoding {

// An alignment is trusted as far as it matches near the base, site or end in question.
inline constexpr std::int64_t longest_block = 24;    ///< Codons that share one identity.
inline constexpr std::int64_t block_context = 6;     ///< Codons on each side that count towards it.
inline constexpr std::int64_t site_context = 14;     ///< Codons beside a site: enough to tell a match from chance.
inline constexpr float lacking_codon_weight = 0.4F;  ///< Of a mismatch, for context that lies past the alignment.
inline constexpr float further_locus_weight = 0.5F;  ///< A query's further loci are paralogs or dead copies.
inline constexpr double rank_damping = 1.5;          ///< The power of its rank that divides a vote.
inline constexpr double vote_scale = 4;              ///< Support of 1 / 4 counts half as much as a perfect vote.
inline constexpr float sure_margin = 16;             ///< Bits by which an aligner prefers an intron that it is sure of.
inline constexpr double end_tolerance = 150;         ///< Unaligned bases that halve a vote for the gene's end.
inline constexpr Position end_reaches[] = {9, 30, 75, 180};  ///< Bases by which related genes' ends differ.
inline constexpr double own_identity_power = 40;  ///< A query of 98% identity is then half this species' own.

}  // namespace dulse::genes::decoding
