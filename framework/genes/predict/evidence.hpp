// What the alignments and the reads say of one tile, and of one gene in it.
#pragma once

#include <span>
#include <vector>

#include <dulse/genes/isoforms/isoforms.hpp>
#include <dulse/genes/predict/predictions.hpp>
#include <dulse/genes/predict/tiles.hpp>
#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes::predicting {

/// All that votes.
struct Witnesses {
    SortedModels& alignments;
    const Isoforms& isoforms;
    Predictions predictions;
};

/// A vote that agrees with a gene.
struct Backer {
    const Vote* vote = nullptr;
    const Transcript* alignment = nullptr;  ///< Null for a vote that is no alignment.
    std::int64_t shared = 0;                ///< Bases in the same frame.
};

/// A stretch around votes that overlap or lie near each other.
struct VotedStretch {
    io::Region region;
    io::Strand strand = io::Strand::unknown;  ///< That of the votes, if all have the same.
    std::span<const Vote> votes;
};

/// The tile must outlive it.
class TileEvidence {
public:
    TileEvidence(const Tile& tile, const Witnesses& witnesses, const Stage& stage);

    /// By start.
    [[nodiscard]] std::span<const Vote> votes() const { return votes_; }

    /// Null for a vote that is no alignment.
    [[nodiscard]] const Transcript* alignment_of(const Vote& vote) const { return alignments_[&vote - votes_.data()]; }

    /// Those that overlap `span`, on either strand.
    [[nodiscard]] std::vector<const Vote*> votes_at(io::Span span) const;

    /// All that is decoded for the tile.
    [[nodiscard]] VotedStretch whole() const {
        return {{tile_.core.sequence, tile_.reach}, io::Strand::unknown, votes_};
    }

    /// Those that touch the tile's core. They are disjoint, and in a large genome a small part of it.
    [[nodiscard]] std::vector<VotedStretch> stretches(std::int64_t flank) const;

    /// The best first.
    [[nodiscard]] std::vector<Backer> backers_of(const ExonChain& gene) const;

private:
    const Tile& tile_;
    std::vector<Vote> votes_;
    std::vector<const Transcript*> alignments_;
    std::vector<std::int64_t> furthest_;  ///< For each vote: the highest end so far.
};

[[nodiscard]] Supporter supporter_of(const Transcript& alignment);

/// With this one transcript.
[[nodiscard]] Gene gene_of(Model model);

/// Names the best alignments among the backers, and sets the kinds of support.
void add_support(Model& model, std::span<const Backer> backers);

}  // namespace dulse::genes::predicting
