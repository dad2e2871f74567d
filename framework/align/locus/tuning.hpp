// The numbers that decide how much of the genome a locus takes, and what of its anchors is trusted.
#pragma once

#include <cstddef>
#include <cstdint>

#include <dulse/align/units.hpp>

namespace dulse::align::tuning {

// How far a locus reaches past its anchors. In bases.
inline constexpr std::int64_t least_reach = 8000;  // most first introns are shorter
inline constexpr std::int64_t loose_per_doubling =
    6;  // each so many unanchored bases can be told from chance twice as far off
inline constexpr std::int64_t loose_for_two_introns = 200;    // more than most exons have
inline constexpr std::int64_t room_for_reading_frame = 1000;  // in which a start or a stop codon is sought
inline constexpr Position gc_flank = 200;  // beside each anchor, where the gene's GC content is measured

// The identity of the anchors.
inline constexpr double least_lost_exon_identity = 0.75;  // below it, long insertions are common, and poor exons real

// Trunks.
inline constexpr Position slack = 3;                          // bases that an alignment may stray from one
inline constexpr Points overshoot = 33 * points_per_bit / 2;  // what chance rarely adds to an anchor
inline constexpr Points slip_cost = 3 * points_per_bit;  // and a bit for each doubling of the gap between two anchors
inline constexpr Position most_carried = 12;  // further bases of an anchor that vouch for the next, at a bit each
inline constexpr Position least_trusted = 7;  // bases; a shorter anchor may lie on a wrong diagonal
inline constexpr Position widest_slip = 10;   // bases; in the estimate of identity, a narrower gap is two mismatches
inline constexpr double translated_overshoot_share = 0.45;  // of a weak anchor's score, at most: its middle is kept

// Matches that lead on from an anchor. In bases.
inline constexpr Position longest_slip = 4;      // from one diagonal to the next
inline constexpr Position longest_skip = 32;     // along a diagonal; even at 80% identity, a match mostly comes sooner
inline constexpr Position least_slip_match = 4;  // right beside the last; one base more for four times as many places

// The search for further anchors of amino acids.
inline constexpr Position least_local_residues = 8;           // a narrower gap is quicker to align
inline constexpr std::int64_t most_local_cells = 30'000'000;  // bases times residues, for one gap
inline constexpr double least_local_bits = 14;                // anything weaker is chance even next to an anchor
inline constexpr double local_chance_bits =
    6;  // matches this far below the gap's area are looked at; chance gives about ten
inline constexpr std::size_t most_local_matches = 100;
inline constexpr double inner_lead_bits = 7;  // by which a match must outweigh its choice of places
inline constexpr double outer_lead_bits = 9;  // more at an end, where no exon need be

}  // namespace dulse::align::tuning

// The tunable numbers of introns and strands.
namespace dulse::align::splice_tuning {

/// In bases: a donor's two and an acceptor's two.
inline constexpr Position least_intron = 4;
/// In bases. Without signals or reads, anything shorter is a deletion.
inline constexpr Position least_odd_intron = 50;
/// In query bases. Between trunks that are further apart, an unusual intron fits somewhere by chance.
inline constexpr Position widest_special_gap = 100;
/// In bases: by how much the errors of a read between two trunks may misstate the length of an AT-AC intron.
inline constexpr Position minor_slip = 4;
/// In query bases. A wider gap between trunks holds the motif of either strand by chance.
inline constexpr Position widest_voting_gap = 40;
/// In such a gap, a vote allows this many mismatches more than the query's divergence explains.
inline constexpr double stray_mismatches = 1;

/// For each locus, which bounds the work in a deeply read one.
inline constexpr std::size_t most_read_junctions = 500;
/// What makes an intron pay for itself is divided by this, or any scrap of an exon would do to collect it.
inline constexpr Points reward_damping = 4;

/// In bits: the cost of passing `max_intron`. It is less than that of any way round the limit, be it a shifted site
/// with a gap or a scrap of an exon in mid-intron.
inline constexpr double overlong_intron_cost = 6;

}  // namespace dulse::align::splice_tuning
