// The genome in tiles of fixed places, each with the alignments that bear on it. Only a few are in memory at a time.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include <dulse/genes/stage.hpp>

namespace dulse::genes::predicting {

struct Alignment {
    Transcript transcript;
    std::int32_t source = 0;  ///< A number for its query's file.
};

struct Tile {
    std::size_t number = 0;
    io::Region core;  ///< The cores of all tiles make up the genome.
    io::Span reach;   ///< What is decoded: the core, the alignments that touch it, and a flank.
    std::vector<std::shared_ptr<const Alignment>> alignments;  ///< Those within reach, by start; no long reads.

    /// Whether it belongs to an even sample of one in so many.
    [[nodiscard]] bool is_one_in(std::size_t every) const { return number % every == every / 2; }

    /// Of the tiles that a gene touches, one counts it.
    [[nodiscard]] bool owns(io::Span gene) const { return core.span.begin <= gene.begin && gene.begin < core.span.end; }
};

/// Replays the models, and visits all tiles in order, in batches that keep the threads busy.
void for_each_batch(SortedModels& models, const Sources& sources,
                    const std::function<void(std::span<const Tile>)>& visit);

}  // namespace dulse::genes::predicting
