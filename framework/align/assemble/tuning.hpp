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

/// In query bases: how far from an intron an edit may be due to a wrong splice site.
inline constexpr Position junction_zone = 24;
/// One edit elsewhere is allowed in so many bases, which is about how often two genomes of a species differ.
inline constexpr Position bases_per_stray_edit = 1000;
/// In bases. A shorter exon between GT and AG is found in any long intron.
inline constexpr Position least_telling_exon = 6;
/// In bases. A shorter run of pairs may lie on any diagonal by chance.
inline constexpr Position least_sure_run = 10;
/// In bases. A deletion this long may be a short intron with poor signals.
inline constexpr Position least_intron_like_deletion = 20;
/// In bits. An edit costs more than an intron with no signal at either end.
inline constexpr double strict_edit = 70;
inline constexpr double strict_match = 4;
/// In bits. A deletion thus costs less than a short intron that needs an edit.
inline constexpr double strict_gap_base = 0.25;

// ---- Where the gene goes on beyond its locus. Lengths are in bases.

/// A locus reaches this far past a loose end unless something ends it.
inline constexpr Position least_open_room = 1000;
/// A loose end this long may well lie past an intron.
inline constexpr Position least_hidden_end = 20;
/// A shorter loose end of a CDS says nothing, even next to a splice site and near the end of a sequence.
inline constexpr Position least_cut_end = 9;
/// How far a run of pairs may stop short of the splice site at such an end, and how far it may overshoot.
inline constexpr Position cut_end_slack = 10;
inline constexpr Position cut_end_overshoot = 60;
/// In bits. No splice site makes up for giving up more of an alignment.
inline constexpr double most_cut_end_loss = 40;
/// In bits: what ending at a splice site may cost, if an intron is all but sure to follow.
inline constexpr double most_cut_end_cost = 10;
/// In bits: that for a gene's own query where an intron merely may follow, and how it falls for each unit of
/// divergence, as distant genes often just end elsewhere.
inline constexpr double likely_cut_end_cost = 3;
inline constexpr double cut_end_doubt = 30;
/// In bits: an exon that runs up to the end of what is known counts as ending at a fair splice site.
inline constexpr double edge_reward = 4;

// ---- Exons that the assembly lacks

/// In bases. Fewer N in a row are doubtful bases, and assemblers mark no gap so.
inline constexpr Position least_assembly_gap = 10;
/// In query bases. A shorter insertion is a common change, and no exon.
inline constexpr Position least_lost_exon = 20;
/// In bits, whatever its length: the cost of a part of the query that a gap in the assembly hides.
inline constexpr double hidden_exon_cost = 4;
/// In bits: the same without such a gap, and more for each unit of divergence, as a distant exon may look like chance.
inline constexpr double lost_exon_cost = 16;
inline constexpr double lost_exon_doubt = 100;

// ---- A start or stop codon that an intron splits

/// In bases: the longest such intron. One or two bases say nothing of the place, so only near ones can be told.
inline constexpr Position split_codon_reach = 2000;
/// In query bases: the most that may be unaligned at that end.
inline constexpr Position split_codon_looseness = 9;
/// In bits for each unit of divergence: the lead that the split codon needs, as distant genes often just end elsewhere.
inline constexpr double split_codon_doubt = 100;
/// In bits, for a flawless query that differs from the genome just at the last base of its stop codon. An intron lies
/// there in one gene of 1,900 (of 22,554 curated ones), about as often as two genomes of a species differ at a base.
/// So this pays back what a usual intron costs such a query: 11 to 14 bits, less 3 to 5 for its faded signals.
inline constexpr double own_stop_reward = 9;
/// The share of an intron length's weight that counts there for a flawless query, whose signals have faded as much.
inline constexpr double faded_length_share = 0.4;

}  // namespace dulse::align::assemble_tuning
