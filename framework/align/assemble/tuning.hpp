// The tunable numbers of assembly and polish.
#pragma once

#include <dulse/align/units.hpp>

namespace dulse::align::assemble_tuning {

/// For each unaligned base at an end of the query. A doubtful outer exon thus stays in, for polish to judge.
inline constexpr Points loose_base_cost = points_per_bit / 2;
/// In bases: what assembly sees of either end of a long trunk, which leaves room for a gap beside it to settle.
inline constexpr Position kept_trunk_end = 12;
/// In bases. Leaving out less of a trunk saves less than it costs.
inline constexpr Position least_omission = 12;

// ---- The second try for a perfect match

/// Of the anchors. Below it, errors explain a poor junction better than anything rare does.
inline constexpr double least_flawless_identity = 0.98;
/// In query bases: how far from an intron an edit may be due to a wrong splice site.
inline constexpr Position junction_zone = 24;
/// One edit elsewhere is allowed in so many bases, which is about how often two genomes of a species differ.
inline constexpr Position bases_per_stray_edit = 1000;
/// In bases. A shorter exon between GT and AG is found in any long intron.
inline constexpr Position least_telling_exon = 6;
/// In bits. An edit costs more than an intron with no signal at either end.
inline constexpr std::int32_t strict_edit = 70;
inline constexpr std::int32_t strict_match = 4;
inline constexpr std::int32_t strict_gap_base = 1;

// ---- Where the gene goes on beyond its locus. Lengths are in bases.

/// A locus reaches this far past a loose end unless something ends it.
inline constexpr Position least_open_room = 1000;
/// A loose end this long may well lie past an intron.
inline constexpr Position least_hidden_end = 20;
/// How far an alignment may overshoot the splice site at such an end, or stop short of it.
inline constexpr Position cut_end_slack = 10;
/// In bits: what ending at a splice site may cost, since an intron is all but sure to follow.
inline constexpr double most_cut_end_cost = 10;

// ---- A start or stop codon that an intron splits

/// In bases: the longest such intron. One or two bases say nothing of the place, so only near ones can be told.
inline constexpr Position split_codon_reach = 2000;
/// In query bases: the most that may be unaligned at that end.
inline constexpr Position split_codon_looseness = 9;
/// In bits for each unit of divergence: the lead that the split codon needs, as distant genes often just end elsewhere.
inline constexpr double split_codon_doubt = 100;

}  // namespace dulse::align::assemble_tuning
