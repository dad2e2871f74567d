// The tunable numbers of making isoforms. Lengths are in bases, shares are from 0 to 1, and support is in reads.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dulse::genes::isoforms::tuning {

// ---- Reading ----

/// What one task reads: wide enough that few reads cross its ends, and narrow enough to share a small genome out.
inline constexpr std::int64_t tile_width = 1 << 18;
/// Enough that a slow tile seldom leaves threads idle.
inline constexpr std::size_t tiles_for_each_thread = 8;
/// An exon of a faint gene may lack reads over this length by chance.
inline constexpr std::int64_t longest_gap = 150;
/// Of the long reads of a file that begin within `sample_width`, this many are kept. They tell a share to within 1%.
inline constexpr std::int64_t sampled_long_reads = 2000;
inline constexpr std::int64_t sample_width = 1000;

// ---- Junctions ----

/// What a read counts for in placing an intron, if it has a gap beside it, or the motif is GC-AG, AT-AC or another.
inline constexpr double unclean_weight = 0.2;
inline constexpr double minor_motif_weight = 0.3;
inline constexpr double odd_motif_weight = 0.05;
/// How far an aligner misplaces an intron's end in a noisy read.
inline constexpr std::int64_t slip_reach = 20;
/// A junction is a slip for its neighbour below this share of its reads, or of its rate of clean reads.
inline constexpr double slip_share = 0.1;
inline constexpr double slip_cleanness = 0.3;
/// Within `near_slip`, and where no read is clean, slips have up to this share.
inline constexpr double noisy_slip_share = 0.4;
inline constexpr std::int64_t near_slip = 8;
/// Aligners often miss an exon shorter than this in a noisy read.
inline constexpr std::int64_t small_exon = 40;
/// An outer exon shorter than this can be a chance match.
inline constexpr std::int64_t stray_exon = 40;
/// Some read must reach this far to each side of a junction, and further for a far one, which chance finds more easily.
inline constexpr std::int64_t least_overhang = 8;
inline constexpr std::int64_t far_overhang = 15;
inline constexpr std::int64_t far_intron = 10000;
/// Below this share of the depth beside it, a junction is the spliceosome's error.
inline constexpr double junction_share = 0.02;
/// Reverse transcription makes false introns, with any motif. One without a known motif needs this much.
inline constexpr double odd_motif_reads = 3;
inline constexpr double odd_motif_share = 0.3;

// ---- Long reads ----

/// A read's last bases may stick this far into an intron, because they were too few to be spliced.
inline constexpr std::int64_t end_slack = 25;
/// A chain within longer ones is an isoform of its own with this many times their reads.
inline constexpr double cut_ratio = 4;
/// Or if its reads end within `peak_width` of each other: at least so many, such a share of them, and such a share of
/// those that go on. Reads are far more often cut at the 5' end, since most are copied from the tail.
inline constexpr std::int64_t peak_width = 30;
inline constexpr double peak_reads = 4;
inline constexpr double peak_sharpness = 0.3;
inline constexpr double five_prime_peak_share = 0.5;
inline constexpr double three_prime_peak_share = 0.15;
/// An aligner that clips a short outer exon ends the read this near its splice site.
inline constexpr std::int64_t clipping_reach = 12;
/// Chains that are rarer than this many others of an intron are passed over, which bounds the work.
inline constexpr std::int64_t most_containers = 100;
/// The share of an isoform's reads that may pass each of its ends.
inline constexpr double end_quantile = 0.2;
/// Oligo(dT) primes on this many A in a window, which lies within reach of where the read's alignment ends.
inline constexpr std::int64_t priming_adenines = 12;
inline constexpr std::int64_t priming_window = 14;
inline constexpr std::int64_t priming_reach = 20;
/// A chain with fewer reads may be cut in all of them. It goes on through a junction with this many times as many.
inline constexpr double whole_chain_reads = 6;
inline constexpr double lengthening_ratio = 0.3;

// ---- Paths ----

/// Hardly any exon is longer.
inline constexpr std::int64_t longest_inner_exon = 10000;
inline constexpr std::int64_t longest_outer_exon = 15000;
/// Where the depth falls below this share of a junction's reads, one gene has ended and another begun.
inline constexpr double valley_share = 0.03;
/// What depth within a known intron counts for, since most of it is pre-mRNA.
inline constexpr double retention_weight = 0.3;
/// A path goes on only through a junction with this share of the reads of its last one.
inline constexpr double onward_share = 0.03;
/// And with this share of the depth over the intron's first `exon_run_on` bases.
inline constexpr double spliced_share = 0.3;
inline constexpr std::int64_t exon_run_on = 100;
/// A junction counts this much more if all its reads, or their mates, have the path's last one too.
inline constexpr double link_weight = 4;
/// An outer exon ends where the depth falls to this share of its peak.
inline constexpr double end_share = 0.05;
/// Or in a valley this deep, if a neighbour's reads then raise it by this factor.
inline constexpr double end_valley_share = 0.2;
inline constexpr double neighbour_rise = 4;
/// The shares hardly move after this many.
inline constexpr std::int64_t sharing_rounds = 30;

// ---- Frames ----

/// Shorter frames cannot be told from chance.
inline constexpr std::int64_t shortest_frame = 150;
/// Random sequence has about one frame with a start codon in this many bases.
inline constexpr double bases_for_each_frame = 100;
/// In bits: what a CDS needs (about 100 codons, by length alone), what leaves no doubt, and what makes a second gene.
inline constexpr double least_frame_bits = 3;
inline constexpr double sure_frame_bits = 7;
inline constexpr double neighbour_frame_bits = 7;
/// In bits: how much better than the frame from the first start codon the one from the 5' end must be.
inline constexpr double open_start_bits = 8;
/// The coding model takes codons for independent, and so overstates its case.
inline constexpr double coding_weight = 0.5;
/// How far beyond a path's end its open frame is followed, while reads cover it.
inline constexpr std::int64_t frame_reach = 3000;
/// A UTR ends where the depth falls to this share of the frame's.
inline constexpr double utr_valley_share = 0.05;
/// Two frames with less between them are one gene with an error.
inline constexpr std::int64_t least_between_genes = 150;
/// A stop codon this far before the last intron has the transcript destroyed.
inline constexpr std::int64_t decay_distance = 55;

// ---- Unspliced genes ----

/// With no intron to vouch for it, a gene needs this depth, and no gap longer than this.
inline constexpr double unspliced_depth = 2;
inline constexpr std::int64_t unspliced_gap = 30;
/// Its UTRs end where the depth falls to this share of its frame's.
inline constexpr double unspliced_end_share = 0.15;
/// Within another gene's intron it needs this share of that one's support, or it is pre-mRNA.
inline constexpr double intronic_share = 0.5;

// ---- Selection ----

/// One read is enough for a gene, but not for a second isoform.
inline constexpr double further_isoform_reads = 1.5;
/// How many times `min_share` an isoform needs if it retains an intron, or has a broken frame.
inline constexpr double retention_suspicion = 1.5;
inline constexpr double broken_frame_suspicion = 2;
/// A frame is broken below this share of the length of the better isoform's.
inline constexpr double broken_frame_share = 0.6;
/// How many times `min_share` a transcript needs beside one that it overlaps without sharing a splice site.
inline constexpr double stranger_share = 0.3;
/// A transcript is read-through if it joins a better gene with one that has this share of its support by itself.
inline constexpr double apart_share = 0.1;
/// Of the median support of coding isoforms: what one with a sure and complete frame needs, and what others do.
inline constexpr double faint_share = 0.02;
inline constexpr double faint_doubtful_share = 0.25;
/// Those others need at least this many long reads, or this depth of short ones.
inline constexpr double doubtful_reads = 2;
inline constexpr double doubtful_depth = 4;

// ---- Joining ----

/// What a further isoform of a decoded gene needs, if its frame has this share of the decoded one's bases.
inline constexpr double alternative_reads = 6;
inline constexpr double alternative_frame_share = 0.75;
/// In bits, with the coding model's: what the frame of a gene needs that only reads show, with introns and without.
inline constexpr double new_gene_bits = 7;
inline constexpr double new_unspliced_gene_bits = 12;

/// With this many reads, a transcript's introns and ends are believed over the decoder's.
inline constexpr double telling_reads = 5;
/// With this many, even what they lack is telling.
inline constexpr double refuting_reads = 15;
/// The report draws a gene's depth in at most this many bins, and this many of its junctions.
inline constexpr std::int64_t coverage_bins = 200;
inline constexpr std::size_t shown_junctions = 100;

}  // namespace dulse::genes::isoforms::tuning
