// How the decoder gets to know this genome: first from intact alignments, then from its own genes.
#pragma once

#include <cstddef>
#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/evidence.hpp>
#include <dulse/genes/predict/seeds.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {

struct TrainingResult {
    std::size_t genes = 0;  ///< Of the last round.

    /// The share of supported genes that are found exactly when their votes are hidden. It is taken before a network
    /// has seen any of them.
    double recovery = 0;
    decoding::GenomeFacts genome;

    /// Whether genes without evidence are worth seeking.
    [[nodiscard]] bool suffices() const { return genes >= least_training_genes && recovery >= least_recovery; }
};

/// Trains on seeds, and then `rounds` times on the genes of a sample of the genome. It judges the predictions too.
TrainingResult train_on_genome(Decoder& decoder, Seeds& aligned, std::int64_t rounds, Witnesses& witnesses,
                               const Stage& stage, GeneSink& sink);

}  // namespace dulse::genes::predicting
