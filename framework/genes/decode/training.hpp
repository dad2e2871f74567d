// What is learnt from a genome's genes: by the filters, and by the decoder itself.
#pragma once

#include <array>
#include <span>

#include <dulse/genes/decode/parse.hpp>
#include <dulse/genes/stage.hpp>
#include <dulse/model/build_model.hpp>

namespace dulse::genes::decoding {

/// The decoder's own part. All of it is in bits.
struct Architecture {
    /// By `kind_of`: the chance that an exon is of this kind and has this very length, over the chance of its two
    /// motifs in non-coding sequence.
    std::array<Ladder, 4> exons{};
    IntronLengths introns;  ///< As the filters weigh them.
    Ladder intron_reach{};  ///< The chance that an intron is at least so long.

    [[nodiscard]] static constexpr std::size_t kind_of(bool is_first, bool is_last) {
        return (is_first ? 1 : 0) + (is_last ? 2 : 0);
    }
};

/// From the priors and the filters as they are.
[[nodiscard]] Architecture untrained_architecture(const Stage& stage);

/// Teaches the stage's filters too.
[[nodiscard]] Architecture train(std::span<const ExonChain> genes, bool is_last, const Stage& stage);

}  // namespace dulse::genes::decoding
