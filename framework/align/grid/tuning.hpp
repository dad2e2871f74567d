// The tunable numbers of base-level alignment.
#pragma once

#include <cstddef>

#include <dulse/align/units.hpp>

namespace dulse::align::grid_tuning {

// ---- The ends of a CDS

/// In bits. A gene all but needs its start and its stop codon.
inline constexpr double end_codon_reward = 12;
/// In bases: how far inside a CDS such a codon still earns something, since related genes end a few codons apart.
inline constexpr Position end_codon_reach = 150;

// ---- A frameshift in the query itself

/// In bases: how far another open frame has to go on past a query's longest, to hint at a frameshift in the query.
inline constexpr Position least_rival_frame = 90;
/// The share of a gap's opening cost that a shift saves there, if the query is the gene's own.
inline constexpr double mending_gap_discount = 1.0 / 3;

// ---- The second piece of the gap cost, in bits. A long gap is one event, and its length says little more.

/// Such as an exon that the assembly lacks. Skipping it has to be cheaper than forcing it onto an intron.
inline constexpr double long_insertion_surcharge = 16;
/// Each of its bases costs this share of one in a short gap.
inline constexpr double long_insertion_share = 1.0 / 8;
/// Its bases cost enough to leave real introns their lead, even short ones with poor signals.
inline constexpr double long_deletion_surcharge = 3;
inline constexpr double long_deletion_base = 0.5;

// ---- Costs for a scorer whose gaps are free, as multiples of its best reward. They are about those of `edit`.

inline constexpr int imposed_mismatch = 2;
inline constexpr int imposed_gap_opening = 8;
inline constexpr int imposed_gap_bases_per_reward = 2;

// ---- Outer exons that only a few bases show

/// In bases. Any shorter end of a noisy transcript matches before some GT, or after some AG, within reach.
inline constexpr Position least_noisy_outer_exon = 8;
/// An outer exon with this share of one base, A at the back or T at the front, is what a read has left of its tail.
inline constexpr double least_tail_share = 0.8;

// ---- The search

/// In bases. Donors this near an acceptor are tried one by one, since short introns have a sharp peak of lengths.
inline constexpr Position near_intron = 100;
/// In bases: how much further on the acceptor that matters is taken to lie, when two far donors are compared.
inline constexpr Position acceptor_horizon = 1000;
/// In bases. A wider gap between two trunks may hold an intron, even if their diagonals leave no room for one.
inline constexpr Position longest_plain_gap = 80;
/// Alignments of one scope. Filters seldom object to more than two.
inline constexpr std::size_t most_realignments = 3;
/// In bases. A shorter trunk saves fewer cells than a grid of its own costs to lay out.
inline constexpr Position least_pinned_trunk = 50;
/// In bases: room for a gap next to a trunk to settle inside it.
inline constexpr Position pin_margin = 6;

}  // namespace dulse::align::grid_tuning
