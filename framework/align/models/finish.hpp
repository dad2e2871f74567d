// The fifth stage: a polished alignment as a gene model, in the genome's own coordinates.
#pragma once

#include <dulse/align/assemble/assemble.hpp>
#include <dulse/align/assemble/parts.hpp>
#include <dulse/model/model.hpp>

namespace dulse::align {

struct ScoredModel {
    Model model;
    double intron_bits = 0;  ///< The introns' part of its score.
};

/// All but what takes the query's other models to tell, which `rank_models` adds.
[[nodiscard]] ScoredModel finish_model(const Locus& locus, const Part& part, const Assembly& assembly,
                                       const Settings& settings, const GeneticCode& code);

/// Says that the gene goes on past an intron over the limit, and names the limit.
void flag_long_intron(Model& model, const Settings& settings);

}  // namespace dulse::align
