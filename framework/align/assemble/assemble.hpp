// The third stage: the best chain of the candidates, found exactly by the core, and how near the others came.
#pragma once

#include <vector>

#include <dulse/align/candidates/candidates.hpp>
#include <dulse/core/chain.hpp>

namespace dulse::align {

struct Rival {
    Interval exon;
    double margin = 0;  ///< In bits: how much worse the best chain with it is.
};

struct Assembly {
    std::vector<Interval> exons;  ///< None if the filters left no chain.
    Points exon_weight = 0;
    std::vector<WeightedIntron> introns;
    std::vector<double> margins;  ///< For each intron, in bits: how much worse the best chain without it is.
    std::vector<Rival> rivals;    ///< The other candidates that some chain has, nearest first.
};

[[nodiscard]] Assembly assemble(const Locus& locus, const Candidates& candidates, Table table,
                                std::span<const Points> intron_rewards, const Settings& settings,
                                core::ChainSolver& solver);

}  // namespace dulse::align
