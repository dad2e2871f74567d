// The numbers that decide where exons are sought, and which become candidates.
#pragma once

#include <cstdint>

#include <dulse/align/units.hpp>

namespace dulse::align::tuning {

// The search of a gap. Lengths are in bases.
inline constexpr Position flank = 40;              // beside a match, in which its splice sites may lie
inline constexpr Position listed_cells = 200'000;  // what may be spent on the far ends of listed introns
inline constexpr Position direct_cells = 40'000;   // a stretch this small is aligned whole, with no quick scan
inline constexpr Position least_stretch = 1000;    // the first step outward from a trunk; most introns end within it
inline constexpr Position most_stretch = 60'000;   // steps grow up to this, which still fits the cache
inline constexpr Position stretch_overlap = 250;   // so that an exon lies whole in one stretch
inline constexpr Position row_cells = 200;         // weighing a base's splice sites takes as long as this many cells
inline constexpr Position end_lookahead = 300;     // query bases beyond the last exon found in which the next may lie
inline constexpr Position usual_drift = 96;        // of the query ahead of the genome; more is seldom a true insertion
inline constexpr std::size_t most_ways = 3;        // across one gap; further ones hardly ever win in assembly
inline constexpr Points way_margin = 15 * points_per_bit;  // nor does one that is so far behind

// The shortfall at which the search goes on, and how much of a long intron's cost good splice sites can pay.
inline constexpr Points inner_shortfall = 14 * points_per_bit;
inline constexpr Points good_sites = 16 * points_per_bit;

/// How hard a gap is searched, by the kind of query.
struct Effort {
    /// In query bases: how much of an unanchored end is tried at first.
    Position first_loose_end = 480;
    /// `candidates.max_gap_cells` is divided by these.
    std::int64_t inner_thrift = 1;
    std::int64_t outer_thrift = 1;
    /// What an exon is hoped to score for each base. With 0, it is half of what a perfect match does.
    Points hope = 0;
    /// The shortfall from that at which the search goes on, at an end of the gene.
    Points end_shortfall = 4 * points_per_bit;
    /// It stops where all introns of about the length in hand weigh less than this together. Usual ones weigh -8.
    double least_length_bits = -100;
    /// By how much a find there must outweigh its intron and its choice of places. Its far site is not yet counted.
    double least_lead_bits = -100;
};

/// An accurate transcript's ends are seldom loose, and then for a reason: no intron is too long to try.
inline constexpr Effort clean_effort{.first_loose_end = 1500};
inline constexpr Effort diverged_effort{.least_length_bits = -14.5};
/// Most reads end in an adapter or in noise, while their true exons stand out once gaps are allowed.
inline constexpr Effort noisy_effort{.least_length_bits = -11, .least_lead_bits = 1};
/// With anchors of amino acids, only weak exons are left to find, and those cannot pay for a long intron.
inline constexpr Effort translated_effort{.first_loose_end = 240,
                                          .inner_thrift = 4,
                                          .outer_thrift = 16,
                                          .hope = 6,
                                          .end_shortfall = 6 * points_per_bit,
                                          .least_length_bits = -13,
                                          .least_lead_bits = -2.5};

inline constexpr Position usual_overshoot = 8;  // bases by which an alignment may pass an exon's end, or fall short

// What the ways across a gap agree on is settled.
inline constexpr Position site_trim = 14;           // bases at each end of an exon that may still move
inline constexpr Position gap_trim = 2;             // the same beside a gap
inline constexpr Position least_agreed = 3;         // bases; fewer narrow the band no further
inline constexpr Position settled_loose_end = 300;  // query bases that may lie beyond the outermost one

// The quick scan.
inline constexpr Points dearest_slip = 6 * points_per_bit;  // a gap of one base that costs more is rare
inline constexpr std::size_t most_finds = 10;               // that are aligned, of one stretch
inline constexpr std::size_t most_sure_finds = 50;          // the same, if chance cannot explain them:
inline constexpr double sure_find_bits = 10;                // they score so much more than the best that it gives
inline constexpr Points least_find = 17 * points_per_bit;   // less than an intron costs
inline constexpr Points motif_reward =
    4 * points_per_bit;  // two given bases; filters weigh a site against others that have them
inline constexpr Points query_end_reward = 8 * points_per_bit;   // in place of a site
inline constexpr Points most_site_reward = 16 * points_per_bit;  // below `least_find`, so that the padding has no find

// Rival splice sites, and the introns between candidates.
inline constexpr Position rival_reach = 30;                    // how far from a proposed site its rival may lie
inline constexpr Points rival_base_cost = 2 * points_per_bit;  // about what each base of the gap costs that it opens
inline constexpr Position most_skipped =
    60;  // anchored query bases that an intron between our own candidates may pass over
inline constexpr std::size_t most_introns_per_donor = 100;  // bounds the work among thousands of the user's exons

}  // namespace dulse::align::tuning
