// The tunable numbers of finishing and ranking models.
#pragma once

#include <cstddef>

#include <dulse/align/units.hpp>

namespace dulse::align::model_tuning {

// ---- The CDS. Lengths are in bases.

/// How far a transcript is read on past its alignment, in search of a stop codon. Few open frames are longer.
inline constexpr Position unspliced_reach = 3000;
/// Related genes often end differently, so a fault in the outer tenth of a CDS, up to this length, only shortens it.
inline constexpr Position end_zones_per_cds = 10;
inline constexpr Position longest_end_zone = 150;
/// So near an end a fault is not even flagged, since the alignment itself is a guess there.
inline constexpr Position unflagged_tip = 30;

/// How far a start codon may lie from where the query has its own. Inward, it may not take over a quarter of the CDS.
inline constexpr Position start_reach = 300;
inline constexpr Position most_start_loss_divisor = 4;
/// A start further in gives up matched codons, so its distance counts so many times.
inline constexpr Position inward_start_handicap = 2;
/// In residues. A protein's M is taken for a start other than ATG only if so many after it are identical.
inline constexpr Position residues_behind_other_start = 10;

// ---- Flags

/// A model with less of its query is partial.
inline constexpr double whole_coverage = 0.9;
/// In bits, and in number: the rival exons that a reader would still care to see.
inline constexpr double rival_margin_shown = 20;
inline constexpr std::size_t most_rivals = 12;

/// A spliced model shows that another is a retrocopy only if it has this much of the query, and is about as alike.
inline constexpr double least_parent_coverage = 0.5;
inline constexpr double parent_identity_slack = 0.05;
/// In query bases: how far a retrocopy runs on either side of a lost intron.
inline constexpr Position lost_intron_flank = 15;

// ---- Ranking, in bits

/// A copy with introns is likelier the gene than one that has lost them.
inline constexpr double spliced_bonus = 4;
/// What introns cost is given back, up to what a good one costs.
inline constexpr double most_intron_refund = 18;
/// The highest mapping quality, as is usual in SAM.
inline constexpr double most_mapping_quality = 60;

/// The parts of one gene are about equally like the query. A part that is less so belongs to a paralog.
inline constexpr double part_identity_slack = 0.15;
/// From this identity on, parts may lie anywhere, as in a misassembly.
inline constexpr double sure_part_identity = 0.9;

}  // namespace dulse::align::model_tuning
