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

// Support.
inline constexpr double least_recovery =
    0.25;  ///< Below it, nearly all genes without evidence would be wrong, so none is sought.
inline constexpr std::int64_t voted_flank = 4'000;  ///< Bases that are then decoded on each side of the alignments.
inline constexpr float transcript_weight = 0.15F;   ///< Of an assembled transcript's vote: its ends may be missing.
inline constexpr double least_frame_bits = 8;       ///< Of a transcript's open frame, for it to vote: less is chance.
inline constexpr double least_support_share = 0.2;  ///< Of a gene's bases, or of a query's, that the two must share.
inline constexpr std::size_t most_supporters = 8;
inline constexpr double least_unsupported_confidence = 0.35;  ///< Below it, a gene costs more than it brings.
inline constexpr double least_confidence = 0.08;  ///< Of a supported gene: below it, the match is a stray one.
inline constexpr double fragment_share =
    0.7;  ///< Of its best query: a gene with less needs the confidence of an unsupported one.
inline constexpr std::int64_t longest_leftover = 300;  ///< Bases of an open frame in a scrap of other genes' votes.
inline constexpr double least_coding_bits = 15;        ///< Of the codons of a gene that only reads support.
inline constexpr double most_masked_share = 0.2;       ///< Of the bases of an unsupported gene.

// The odds of a transcript that reads alone make. These are a judgement: even at about 60 reads.
inline constexpr double lone_read_bits = -3;
inline constexpr double bits_per_read_doubling = 0.5;

// Second isoforms.
inline constexpr double least_isoform_identity = 0.7;
inline constexpr double least_isoform_coverage = 0.97;
inline constexpr std::size_t most_isoforms = 10;
inline constexpr double isoform_confidence = 0.5;  ///< A judgement: the evidence is of another species.

// Pseudogenes.
inline constexpr double least_pseudogene_identity = 0.6;  ///< Below it, the aligner is likelier at fault than the gene.
inline constexpr double least_pseudogene_coverage = 0.5;
inline constexpr double intact_share = 0.75;  ///< Of an alignment, which one open frame must have to clear it.

// ---- Flags and warnings

inline constexpr std::int64_t least_telling_pseudogenes = 10;  ///< Fewer may outnumber the genes of a small region.

}  // namespace dulse::genes::predicting
