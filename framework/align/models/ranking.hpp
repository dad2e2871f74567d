// A query's models, side by side.
#pragma once

#include <dulse/align/settings.hpp>
#include <dulse/model/model.hpp>

namespace dulse::align {

struct ScoredModel {
    Model model;
    double intron_bits = 0;  ///< The introns' part of its score.
};

/// Gives the outcome the good models, best first, and gives each its rank and the flags that come from comparing them.
/// If none is good, it says why.
void rank_models(std::vector<ScoredModel> scored_models, Outcome& outcome, const Settings& settings);

}  // namespace dulse::align
