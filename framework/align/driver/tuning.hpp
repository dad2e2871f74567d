// The tunable numbers of choosing a query's strand.
#pragma once

namespace dulse::align::strand_tuning {

/// In bits: by how much the other orientation has to win, against a frame or a tail, and against a mere default.
inline constexpr double informed_turning_cost = 6;
inline constexpr double blind_turning_cost = 2;
/// In introns. With a greater lead, only one orientation is aligned, as chance motifs seldom add up to it.
inline constexpr int undecided_votes = 2;
/// A model with more of its query, and with every intron as voted, leaves the other strand nothing to explain.
inline constexpr double explained_coverage = 0.99;
/// In bits: by how much a model's introns must outweigh usual ones. Those forced onto the wrong strand weigh less.
inline constexpr double telling_signal_bits = 3;
/// Introns and votes together. One intron often finds good sites on the wrong strand too, at the price of a few edits.
inline constexpr int least_strand_signs = 2;

}  // namespace dulse::align::strand_tuning
