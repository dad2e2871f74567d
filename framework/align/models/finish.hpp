// The fifth stage: a polished alignment as a gene model, in the genome's own coordinates.
#pragma once

#include <dulse/align/assemble/assemble.hpp>
#include <dulse/align/grid/alignment.hpp>
#include <dulse/model/model.hpp>

namespace dulse::align {

/// All but what takes the query's other models to tell, which `rank_models` adds.
[[nodiscard]] Model finish_model(const Locus& locus, Alignment alignment, const Assembly& assembly,
                                 const Settings& settings, const GeneticCode& code);

}  // namespace dulse::align
