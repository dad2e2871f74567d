// Every number that lift-over turns on.
#pragma once

#include <cstddef>
#include <cstdint>

#include <dulse/match/tuning.hpp>

namespace dulse::genes::lift::tuning {

using match::tuning::padding;
using match::tuning::probe_length;

// ---- Finding a gene's like in the genome

/// Bases on either side of a gene that have probes too. They tell copies apart.
inline constexpr std::int64_t flank = 500;
/// A probe with more places than this is a repeat, and says nothing.
inline constexpr std::size_t most_probe_hits = 256;
/// A locus is compared base by base if it has this share of the probes, as it does at about 90% identity,
inline constexpr double least_probe_share = 0.08;
/// and this share of the best locus's,
inline constexpr double least_share_of_best = 0.5;
/// and is among so many of the best.
inline constexpr std::size_t most_loci = 8;
/// Where all copies are wanted, a probe is a repeat only if it also has so many times the places of its gene's usual
/// one.
inline constexpr std::size_t repeat_excess = 8;
/// So many genes look for copies with one common word. The others of a family have the words that tell them apart.
inline constexpr std::size_t most_probe_users = 8;

/// The aligner glues an exon shorter than this, in bases, to its neighbour rather than pay for an intron.
inline constexpr std::int64_t tiny_exon = 15;

// ---- Choosing a locus

/// A locus that the aligner has not found needs this share of the gene aligned, at this identity.
inline constexpr double least_coverage = 0.2;
inline constexpr double least_identity = 0.68;
/// A feature shorter than its padding may differ in any way, if the two together are this alike.
inline constexpr double least_flank_likeness = 0.8;
/// A gene whose structure fits a locus this alike, as a share of its bases, does not need the aligner.
inline constexpr double settled_likeness = 0.9;
/// Less will do if its neighbours lie there too, which a paralog's do not. Such a gene is also a guide to them.
inline constexpr double syntenic_likeness = 0.65;
/// Rounds in which genes are sought beside those that the round before found,
inline constexpr int guided_rounds = 4;
/// if these are within so many bases, or settled by their likeness alone.
inline constexpr std::int64_t longest_lead = 10'000;

/// A locus's merit is the share of the gene's bases that it matches, and up to so much for each of these. Neighbours
/// outweigh a paralog's few better bases, but not a match that is much better.
inline constexpr double merit_of_flanks = 0.05;
inline constexpr double merit_of_fit = 0.01;
inline constexpr double merit_of_neighbours = 0.1;
/// A gene whose best locus leads by this much merit is a landmark for its neighbours.
inline constexpr double sure_lead = 0.03;
/// Among loci within this much merit, the distance to the neighbours decides.
inline constexpr double tie = 0.03;
/// So many landmarks on each side are a gene's neighbours. One supports a locus that is at most twice as far from it as
/// in the reference, and so many bases more.
inline constexpr int neighbours = 4;
inline constexpr std::int64_t neighbourhood = 10'000;
/// Two genes claim one locus if they share this much of the smaller.
inline constexpr double most_shared = 0.5;
/// A gene is taken to be in a gap if so many bases are unknown, within so many of where it is expected.
inline constexpr std::int64_t gap_bases = 10;
inline constexpr std::int64_t gap_reach = 200;
/// Fewer known bases than this beside a gap leave no room to bring the frame back into step, and are left out.
inline constexpr std::int64_t least_beside_gap = 6;

// ---- Judging and mending

/// A frameshift or stop is certain if so many bases on each side of it are this alike.
inline constexpr std::int64_t lesion_context = 45;
inline constexpr double lesion_identity = 0.8;
/// A longer insertion, in bases, may be an intron.
inline constexpr std::int64_t longest_frameshift = 20;
/// One of so many bases that stays in an exon gets a note. Between species, shorter ones are everywhere.
inline constexpr std::int64_t least_told_insertion = 100;
/// The share of its matching residues that a mended gene must keep, without and with a certain lesion.
inline constexpr double least_kept = 0.5;
inline constexpr double least_kept_despite_lesion = 0.9;
/// Species often begin a protein at different codons, so between them it may lose more if all its lesions come first.
inline constexpr double least_kept_after_lesions = 0.75;
inline constexpr double identity_between_species = 0.87;
/// If more than this share of the genes need it, mending is trained again on its own results.
inline constexpr double most_failed_for_one_round = 0.4;
/// Bases around an alignment that are decoded, beside twice the query's bases that it lacks.
inline constexpr std::int64_t decoding_flank = 1500;

/// A gene without a 5' UTR moves to an earlier start that the genome has gained, within so many bases, if the longer
/// frame is better by so many bits.
inline constexpr std::int64_t longest_extension = 3000;
inline constexpr double extension_bits = 2;
/// Fewer bases than this cannot show that they code. Between species the first ATG is then taken unless it is this
/// poor.
inline constexpr std::int64_t short_extension = 30;
inline constexpr double short_extension_bits = -8;
/// At this identity and above, an earlier ATG is likely a chance mutation unless it adds this many bases.
inline constexpr double identity_within_species = 0.95;
inline constexpr std::int64_t least_extension_within_species = 60;

/// Below this coverage or identity, a line gets Liftoff's mark for it. That is Liftoff's own default.
inline constexpr double least_unmarked_share = 0.5;

/// The limit on introns is so many times the reference's longest, and at least so many bases.
inline constexpr std::int64_t intron_growth = 2;
inline constexpr std::int64_t least_intron_limit = 2000;

}  // namespace dulse::genes::lift::tuning
