// What is learnt from a genome's genes: by the filters, and by the decoder itself.
#pragma once

#include <array>
#include <span>

#include <dulse/genes/lattice/lattice.hpp>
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
    double open_codon = 0;  ///< Against the chance that three non-coding bases are no stop codon.

    /// The length that this share of the introns pass.
    [[nodiscard]] std::int64_t passed_by(double share) const;

    [[nodiscard]] static constexpr std::size_t kind_of(bool is_first, bool is_last) {
        return (is_first ? 1 : 0) + (is_last ? 2 : 0);
    }
};

/// What a trial on the genome has shown of it as a whole.
struct GenomeFacts {
    /// From 0 to 1: the identity of the genes' best alignments, times the share of likely genes that have any. Where
    /// close relatives account for nearly everything, the rest is mostly transposons.
    double saturation = 0;

    /// The doublings from the room that a gene has in a yeast to what it has here.
    double sparseness = 0;
};

/// As in `dulse_training`.
struct Lesson {
    bool is_last = true;
    double effort = 0;
    std::span<const io::Region> doubtful;  ///< Where there may be genes besides those that are given.
};

/// From the priors and the filters as they are.
[[nodiscard]] Architecture untrained_architecture(const Stage& stage);

/// Teaches the stage's filters too.
[[nodiscard]] Architecture train(std::span<const ExonChain> genes, const Lesson& lesson, const Stage& stage);

}  // namespace dulse::genes::decoding
