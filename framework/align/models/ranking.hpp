// A query's models, side by side.
#pragma once

#include <dulse/align/models/finish.hpp>
#include <dulse/io/sequences/genome.hpp>

namespace dulse::align {

/// Gives the outcome the good models, best first, and gives each its rank and the flags that come from comparing them.
/// The parts of the best model's gene come right after it. If no model is good, it says why.
void rank_models(std::vector<ScoredModel> scored_models, const io::Query& query, const io::Genome& genome,
                 const Settings& settings, Outcome& outcome);

}  // namespace dulse::align
