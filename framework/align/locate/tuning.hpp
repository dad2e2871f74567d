// The numbers that decide how anchors are found.
#pragma once

#include <cstddef>
#include <cstdint>

#include <dulse/align/units.hpp>

namespace dulse::align::tuning {

// The genome is scanned a window at a time. In bases.
inline constexpr std::int64_t window_length = 1 << 17;  // fits the cache, and gives each thread many
inline constexpr std::int64_t window_overlap = 256;  // an anchor that a window's end cuts is linked to its other half
inline constexpr std::size_t most_waiting_hits = 1024;  // that are extended together, while they are still in the cache

// Seeds of bases.
inline constexpr Position long_query = 900;      // bases; from here on a query has seeds to spare, and takes half
inline constexpr Points x_drop = 10;             // net matches below its best at which an extension ends
inline constexpr double least_anchor_bits = 27;  // weaker ones hardly pay for their link
inline constexpr int simple_mismatches = 6;      // of 32 bases with their own shifted copy, in a simple repeat

/// A locus of less than so many times `locate.min_score` may be chance, or a paralog; a second pass looks for a better.
inline constexpr double good_locus_factor = 3;

/// Bases keep less of a distant CDS than amino acids do. Below so many bits for each of its bases, it is translated.
inline constexpr double least_bits_per_coding_base = 0.2;

/// A tandem repeat would extend every seed along every period. Past so many pairs, a query is done with the window.
[[nodiscard]] constexpr std::int64_t extension_budget(std::int64_t query_length) {
    return 100'000 + 200 * query_length;
}

// Common seeds, which would cost more than all others. They are counted in a sample of the genome.
inline constexpr std::int64_t census_pieces = 1000;        // at most
inline constexpr std::int64_t census_piece_length = 4096;  // bases
inline constexpr std::int64_t census_thinning = 12;        // a small genome gives one base in so many
inline constexpr double least_common_copies = 64;          // in the whole genome; few gene families have more
inline constexpr double least_common_excess = 8;           // times what chance puts into a counter
inline constexpr double coding_tolerance = 4;              // both are so many times higher in a CDS
inline constexpr Position repeat_flank = 20;      // bases beside a common seed in which only the rarest are kept
inline constexpr Position longest_unseeded = 60;  // bases; then the rarest common seed is taken after all

// Translated seeds.
inline constexpr Position open_flank = 5;  // codons without a stop on each side: exons have them, and few other places
inline constexpr int least_context_matches = 5;  // of 16 letters; chance gives 1.6, and a distant protein 8
inline constexpr double least_seed_bits = 2.8;   // for each letter; commoner words match all over a biased genome
inline constexpr Points translated_x_drop = 9 * points_per_bit;
inline constexpr double least_translated_bits = 24;  // chance gives a protein some dozen of these in 30 Mb

/// Such anchors foretell a model's score well, so `locate.min_share` is raised to this power: 0.5 becomes 0.62.
inline constexpr double translated_share_power = 0.7;

}  // namespace dulse::align::tuning

// The tunable numbers of linking anchors into loci.
namespace dulse::align::link_tuning {

// ---- Bounds on the work in repeats

/// So many anchors are kept for each stretch of so many query bases.
inline constexpr std::size_t anchors_per_stretch = 200;
inline constexpr std::int32_t stretch_length = 64;
/// Earlier anchors tried for a link. A long anchor is worth a look across an intron that is full of repeats.
inline constexpr std::size_t neighbours_tried = 100;
inline constexpr std::size_t neighbours_per_base = 4;

// ---- Links. Costs are in bits, on top of what it takes to say where the next anchor lies.

/// In query bases: the most that may lie unanchored between two linked anchors.
inline constexpr std::int32_t max_query_gap = 2000;
/// Paid by any change of diagonal, which is rarer than a mismatch.
inline constexpr double gap_cost = 6;
/// Paid as well by a gap that is long enough for an intron.
inline constexpr double intron_cost = 4;
/// An intron's cost is given back once the chain stands, or a gene would lose to each of its retrocopies.
inline constexpr double intron_refund = 24;
/// Paid by a link that needs a tiny exon to stay within the limit on introns.
inline constexpr double tiny_exon_cost = 10;
/// In query bases. A gap this wide may hold an exon of a usual length.
inline constexpr std::int32_t least_hidden_exon = 20;
/// In bases: the most that an anchor runs past its exon by chance.
inline constexpr std::int32_t anchor_overshoot = 30;
/// In bases: by how much two anchors commonly overlap, as those on either side of a read's error do.
inline constexpr std::int32_t usual_overshoot = 10;

/// A locus with this share of the best one's bits is a copy of it, and counts against `models.max_copies`.
inline constexpr double least_copy_share = 0.8;

// ---- Tandem copies

/// An anchor is a copy of another if it has this share of its score for each base.
inline constexpr double least_copy_quality = 0.7;
/// An anchor this many times shorter than another is no copy of it, and its own copies may have no anchor.
inline constexpr std::int32_t unlike_lengths = 3;
/// In bits, for a link across a copy of its longer exon.
inline constexpr double borrowing_cost = 70;
/// Anchors in an intron are a rival end of the gene if they reach so far into that end, with this share of its bits.
inline constexpr double least_replaced_share = 0.6;
inline constexpr double least_replacing_bits = 0.4;
/// An intron with more anchors than this is full of repeats, and is not searched for the border between two genes.
inline constexpr std::ptrdiff_t most_inner_anchors = 200;
/// Severed chains with this share of the best one's bits may be a whole copy, and are linked anew, so many times.
inline constexpr double least_severed_share = 0.25;
inline constexpr int most_linking_rounds = 4;
/// Bounds on the work in a long array: the best chains compared, and how often its anchors are divided in a row.
inline constexpr std::size_t chains_checked_for_borders = 24;
inline constexpr int most_tandem_splits = 8;
/// Mismatches for each base. A query that differs more from its best chain has no flawless one.
inline constexpr double most_paralog_divergence = 0.05;
/// The share of its query that a flawless chain spans. A short outer exon may have no anchor.
inline constexpr double least_flawless_coverage = 0.9;
/// In query bases, on either side of the crossing. A shorter stretch of a near copy is often flawless by chance.
inline constexpr std::int64_t least_flawless_side = 100;
/// In bases. An anchor passes a mismatch only if two matches follow.
inline constexpr std::int32_t overshoot_per_mismatch = 3;

// ---- Genes in parts

/// For each query; enough for a long gene in a draft of short contigs.
inline constexpr std::size_t most_parts = 16;
/// How far apart two parts may lie: so many times `max_intron` or, if they are sure, as many bases as real introns
/// have.
inline constexpr std::int64_t farthest_part_in_introns = 10;
inline constexpr std::int64_t longest_real_intron = 2'000'000;
/// A chain is sure if its anchors have so many bits for each base, which is 90% identity, and in all.
inline constexpr double sure_bits_per_base = 1.2;
inline constexpr double sure_bits = 100;
/// In bases: the room that a part gets beyond its anchors, towards a part that adjoins it in the query.
inline constexpr std::int64_t adjoining_room = 40;

}  // namespace dulse::align::link_tuning
