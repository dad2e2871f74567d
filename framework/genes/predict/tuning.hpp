// The tunable numbers of prediction. Those of the decoder itself are in ../decode/tuning.hpp.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dulse::genes::predicting {

// Tiles.
inline constexpr std::int64_t tile_length = 300'000;  ///< Bases: long beside its flanks, yet its tables fit a cache.
inline constexpr std::int64_t tile_flank = 8'000;     ///< Bases past the outermost alignment, for what that lacks.
inline constexpr std::int64_t tiles_per_worker = 6;   ///< In a batch, so that few threads wait at its end.
inline constexpr std::size_t loci_per_worker = 200;   ///< Likewise, where reads are the only evidence.

// Training.
inline constexpr double least_training_identity = 0.4;  ///< Below it, too many introns of an alignment are wrong.
inline constexpr double least_training_coverage = 0.5;
inline constexpr std::size_t least_training_genes = 100;    ///< Fewer give no model that could find genes by itself.
inline constexpr std::size_t retraining_loci = 2500;        ///< Enough for the models, and quick to decode.
inline constexpr std::size_t early_retraining_loci = 1000;  ///< In all rounds but the last.
inline constexpr std::int64_t blind_bases = 2'000'000;      ///< At least so many are also decoded without their votes,
inline constexpr std::size_t blind_loci = 100;              ///< and enough to hold so many loci.
inline constexpr double least_blind_score = 15;             ///< Bits of a gene so found that is likely to be one.
inline constexpr std::int64_t training_flank = 1'200;       ///< Bases decoded on each side of the alignments.
inline constexpr std::size_t most_read_examples = 1500;     ///< Transcripts, where reads are the only evidence.
inline constexpr std::size_t network_loci = 6000;           ///< A network learns more from more.
inline constexpr double least_sure_chance = 0.5;            ///< Of a gene by which other finders are judged.
inline constexpr double room_of_yeast_gene = 2000;          ///< Bases.
inline constexpr double most_sparseness = 5;  ///< Doublings of that; beyond, the trial counts mostly false genes.
inline constexpr double thin_share = 0.8;     ///< Of the likely genes: if fewer have homologs, the others teach too.
inline constexpr double first_effort = 0.6;   ///< Of a network's time, if it then learns twice.
inline constexpr std::size_t example_genes = 700;  ///< About so many are saved for a fit.

// Genes without evidence.
inline constexpr double least_recovery = 0.25;     ///< Below it, nearly all would be wrong, so none is sought.
inline constexpr double flank_intron_share = 0.1;  ///< Of the introns may then be too long for the flank of the votes,
inline constexpr std::int64_t least_voted_flank = 4'000;  ///< which has at least so many bases.
inline constexpr double most_masked_share = 0.2;          ///< Of the bases of one that is learnt from.
/// A transposon's frame can outscore any weight of the mask, so a gene that lies wholly in one needs evidence.
inline constexpr double most_repeat_share = 0.9;
inline constexpr double most_simple_share =
    0.7;  ///< Of one that is written: finished genomes have no satellites to fit on.

// Votes.
inline constexpr double telling_depth = 30;  ///< Reads with which a transcript's vote counts as one.
inline constexpr double most_transcript_weight = 2;
inline constexpr double least_frame_bits = 8;  ///< Of a transcript's open frame, for it to vote: less is chance.
inline constexpr double least_spliced_frame_bits = 4;  ///< The same, where introns vouch for the transcript.
inline constexpr double least_support_share = 0.2;     ///< Of a gene's bases, or of a query's, that the two must share.
inline constexpr std::size_t most_supporters = 8;

// Other finders.
inline constexpr double trust_power = 3;  ///< Of a file's agreement: one that has half the genes wrong hardly counts.
inline constexpr double untried_agreement = 0.5;  ///< What is taken for granted,
inline constexpr double untried_genes = 10;       ///< as if from so many genes.

// What is written. A gene is worth its chance of being exact and, since users miss a lost gene more than they mind a
// wrong exon, that of being a gene at all.
inline constexpr double exactness_share = 0.5;
inline constexpr double least_worth = 0.3;
inline constexpr double least_isoform_confidence = 0.3;  ///< Of a further CDS that reads give a decoded gene.
inline constexpr double least_exon_chance = 0.001;
inline constexpr double least_exon_doubt = 0.01;      ///< The decoder cannot know of an exon that was no candidate.
inline constexpr double least_listed_identity = 0.5;  ///< Of an alignment that is listed for want of a gene.
inline constexpr double least_listed_coverage = 0.5;

// Second isoforms.
inline constexpr double least_isoform_identity = 0.7;
inline constexpr double least_isoform_coverage = 0.97;
inline constexpr std::size_t most_isoforms = 10;

// Pseudogenes.
inline constexpr double least_pseudogene_identity = 0.6;  ///< Below it, the aligner is likelier at fault than the gene.
inline constexpr double least_pseudogene_coverage = 0.5;
inline constexpr double intact_share = 0.75;  ///< Of an alignment, which one open frame must have to clear it.

// Warnings.
inline constexpr std::int64_t least_telling_pseudogenes = 10;  ///< Fewer may outnumber the genes of a small region.

}  // namespace dulse::genes::predicting
