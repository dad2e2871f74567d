// The fourth stage: the chain and its near rivals, aligned base by base under the finer scores.
#pragma once

#include <dulse/align/assemble/assemble.hpp>
#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// The final exons. They are the chain's own if only the user's candidates count, or if the filters prefer those.
[[nodiscard]] Alignment polish(const Assembly& assembly, std::span<const WeightedIntron> special,
                               const Settings& settings, Aligner& aligner);

}  // namespace dulse::align
