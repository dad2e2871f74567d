// From what is decoded in a tile to its genes, with all that is said of them.
#pragma once

#include <string>
#include <vector>

#include <dulse/genes/predict/self_training.hpp>
#include <dulse/genes/predict/tutor.hpp>

namespace dulse::genes::predicting {

/// A candidate that is no part of the gene set.
struct LeftOut {
    Gene gene;  ///< With one transcript.
    std::string_view reason;
};

struct TileGenes {
    std::vector<Gene> genes;        ///< Those that touch the tile's core, by start.
    std::vector<LeftOut> left_out;  ///< Those that begin in it.
};

/// What judges the genes of every tile.
struct Judges {
    const Decoder& decoder;
    TrainingResult training;
    Tutor* tutor = nullptr;  ///< Optional.

    /// The chance that the answer is yes. The tutor notes the question.
    [[nodiscard]] double ask(std::string_view question, const Traits& traits, const ExonChain& chain) const;
};

/// Sets the span from the transcripts, which are sorted.
void fit_span(Gene& gene);

[[nodiscard]] TileGenes find_genes(const Tile& tile, const TileEvidence& evidence, const Judges& judges);

}  // namespace dulse::genes::predicting
