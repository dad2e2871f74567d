// From what is decoded in a tile to the genes that are worth writing, with all that is said of them.
#pragma once

#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/evidence.hpp>
#include <dulse/genes/predict/self_training.hpp>

namespace dulse::genes::predicting {

struct TileGenes {
    std::vector<Gene> genes;    ///< Those that touch the tile's core, by start.
    std::int64_t too_weak = 0;  ///< Open frames that were left out as too unlikely to be genes.
};

/// Sets the span from the transcripts, which are sorted.
void fit_span(Gene& gene);

[[nodiscard]] TileGenes find_genes(const Tile& tile, const TileEvidence& evidence, const Decoder& decoder,
                                   const TrainingResult& training, const Sources& sources);

}  // namespace dulse::genes::predicting
