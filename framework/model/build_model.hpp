#pragma once

#include <dulse/model/model.hpp>
#include <dulse/model/sources.hpp>

namespace dulse {

/// The chain with what the genome says of it: its introns' motifs, its transcript and its protein.
[[nodiscard]] Model build_model(ExonChain chain, const Sources& sources);

}  // namespace dulse
