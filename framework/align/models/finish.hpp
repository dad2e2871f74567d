// The fifth stage: a polished alignment as a gene model, in the genome's own coordinates.
#pragma once

#include <dulse/align/assemble/assemble.hpp>
#include <dulse/align/assemble/parts.hpp>
#include <dulse/model/model.hpp>

namespace dulse::align {

struct ScoredModel {
    Model model;
    double intron_bits = 0;       ///< The introns' part of its score.
    double lengthening_bits = 0;  ///< What it changed the score to follow the CDS past the ends of the match.
    double plain_bits = 0;        ///< A score that does not depend on whether the query was taken to code.

    /// Loci are compared by what they match, and not by how far off their start and stop codons happen to lie.
    [[nodiscard]] double matched_bits() const { return model.score - lengthening_bits; }
};

/// All but what takes the query's other models to tell, which `rank_models` adds.
[[nodiscard]] ScoredModel finish_model(const Part& part, const Assembly& assembly, const Settings& settings,
                                       const GeneticCode& code, Aligner& aligner);

/// Says that the gene goes on past an intron over the limit, and names the limit.
void flag_long_intron(Model& model, const Settings& settings);

}  // namespace dulse::align
