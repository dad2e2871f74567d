// A query's models, side by side.
#pragma once

#include <dulse/annotate/model.hpp>
#include <dulse/annotate/settings.hpp>

namespace dulse::annotate {

struct Entrant {
    Model model;
    double intron_bits = 0;  ///< The introns' part of its score.
};

/// Gives the outcome the good models, best first, and gives each its rank and the flags that come from comparing them.
/// If none is good, it says why.
void rank_models(std::vector<Entrant> entrants, Outcome& outcome, const Settings& settings);

}  // namespace dulse::annotate
