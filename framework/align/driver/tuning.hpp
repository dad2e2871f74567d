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

}  // namespace dulse::align::strand_tuning
