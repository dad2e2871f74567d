// Every number that the comparison of two close sequences turns on.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dulse::match::tuning {

// ---- Finding a stretch's like in the genome

/// Bases. A word this long is all but unique in a mammal, and half of them survive 3% divergence.
inline constexpr std::int64_t probe_length = 24;
/// One word in 2^this is a probe, chosen by its hash, so that the scan looks up as few of the genome's.
inline constexpr int probe_thinning = 5;

/// Chaining looks at so many diagonals, the fullest ones. Where it is given more, each may follow so many before it.
inline constexpr std::size_t most_diagonals = 512;
/// Bases that an insertion or deletion within a chain may have.
inline constexpr std::int64_t longest_jump = 50'000;
/// In matched bases: what a jump costs for each doubling of its length, and for each base up to a limit. The second
/// keeps a chain from going over to the next copy of a tandem array.
inline constexpr double jump_cost_per_doubling = 4;
inline constexpr double jump_cost_per_base = 0.1;
inline constexpr double most_jump_cost = 120;

// ---- Comparing base by base

/// Bases beyond each end of a feature that are aligned with it, so that the end lies well inside the alignment.
inline constexpr std::int64_t padding = 24;
/// Scores that keep an alignment going above 60% identity. An unknown base costs little, since it may be a match.
inline constexpr int match = 2;
inline constexpr int mismatch = -3;
inline constexpr int unknown = -1;
inline constexpr int gap_opening = -8;
inline constexpr int gap_extension = -1;
/// The reward for reaching the end of the padding: it carries an alignment over two last mismatches.
inline constexpr int end_reward = 10;
/// One that ends within so many bases of the padding is carried on without gaps.
inline constexpr std::int64_t loose_end = 15;
/// An extension ends when it has fallen this far below its best.
inline constexpr int most_drop = 80;
/// An alignment may stray from the diagonals of its ends by a quarter of its length, within these bounds in bases.
inline constexpr std::int64_t least_band = 10;
inline constexpr std::int64_t band = 32;
/// No gap is looked for in a stretch that never falls further than this: about twenty bases out of step.
inline constexpr int gapless_drop = 36;
/// The most cells spent between two anchors; beyond, each is only extended.
inline constexpr std::int64_t most_cells = 4'000'000;

/// An exon without probes is sought by words of this length, of which a chain must cover so many bases,
inline constexpr std::int64_t seed_length = 10;
inline constexpr double least_seeded_bases = 20;
/// without words that the exon has more often than this,
inline constexpr std::size_t most_seed_repeats = 8;
/// and this many bases from where it is expected, and half the way to the nearest anchor more, up to a limit.
inline constexpr std::int64_t least_slack = 500;
inline constexpr std::int64_t most_slack = 20'000;
/// Of the chains that score this share of the best, the one nearest to where it is expected is taken.
inline constexpr double near_best_chain = 0.8;

}  // namespace dulse::match::tuning
