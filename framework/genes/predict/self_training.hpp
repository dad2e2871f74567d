// How the decoder gets to know this genome: first from intact alignments, then from its own genes.
#pragma once

#include <cstddef>
#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/isoforms/isoforms.hpp>
#include <dulse/genes/predict/tuning.hpp>

namespace dulse::genes::predicting {

/// Keeps the best intact alignment of each locus. Models come in genome order.
class Seeds {
public:
    void add(const Model& model, double merit);
    [[nodiscard]] std::vector<ExonChain> take();

    /// About how many places have any alignment.
    [[nodiscard]] std::size_t loci() const { return loci_; }

private:
    struct Seed {
        ExonChain chain;
        double merit = 0;
    };

    std::vector<Seed> open_;  ///< Those that a later model could still overlap.
    std::vector<ExonChain> closed_;
    std::size_t loci_ = 0;
    io::Region last_;
};

/// The CDS of one assembled transcript for each locus of reads, or for an even sample of `most` loci.
[[nodiscard]] std::vector<ExonChain> seeds_from_reads(const Isoforms& isoforms, std::size_t most);

struct TrainingResult {
    std::size_t genes = 0;  ///< Of the last round.
    double recovery = 0;    ///< The share of supported genes that are found exactly when their votes are hidden.

    /// From 0 to 1: the identity of the genes' best alignments, times the share of likely genes that have any. Where
    /// close relatives account for nearly everything, the rest is mostly transposons.
    double saturation = 0;

    /// Whether genes without evidence are worth seeking.
    [[nodiscard]] bool suffices() const { return genes >= least_training_genes && recovery >= least_recovery; }
};

/// Trains on seeds, and then `rounds` times on the supported genes of a sample of the genome.
TrainingResult train_on_genome(Decoder& decoder, Seeds& aligned, std::int64_t rounds, SortedModels& models,
                               const Isoforms& isoforms, const Stage& stage);

}  // namespace dulse::genes::predicting
