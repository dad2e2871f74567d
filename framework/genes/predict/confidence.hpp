// How likely a predicted gene is exactly right: a logistic model of its signs.
#pragma once

#include <array>
#include <span>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/evidence.hpp>
#include <dulse/genes/predict/self_training.hpp>

namespace dulse::genes::predicting {

enum Sign : std::size_t {
    // Of the decoding. Each amount that has no upper bound counts in doublings.
    any_prediction,
    margin_size,
    doubtful_exons,  ///< Each exon by how nearly a rival beat it.
    score_size,
    length_size,
    coding_density,  ///< Bits for each codon, up to 1.
    recovery_odds,   ///< Of `TrainingResult::recovery`: whether this is a genome whose genes are easy to find.
    saturation,      ///< Likewise.
    exon_count_size,

    // Of the evidence.
    best_query_share,  ///< Of the best query's length, which the gene has.
    vote_share,        ///< The most that the gene has of any one vote.
    only_reads,
    saturation_without_homology,
    best_is_further_locus,
    best_is_broken,
    unconfirmed_introns,
    confirmed_start,
    whole_confirmations,  ///< The sources that have this very gene.

    sign_count
};

using Signs = std::array<double, sign_count>;

[[nodiscard]] Signs signs_of(const DecodedGene& gene, std::span<const Backer> backers, const TrainingResult& training);

/// From 0 to 1.
[[nodiscard]] double confidence_of(const Signs& signs, bool is_supported);

/// Of a transcript that reads alone have made.
[[nodiscard]] double confidence_from_reads(const Model& model);

/// The confidence whose odds are higher by `bits`.
[[nodiscard]] double shift_confidence(double confidence, double bits);

}  // namespace dulse::genes::predicting
