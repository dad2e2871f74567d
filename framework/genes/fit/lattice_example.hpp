// The decoder's choices in a region, as an example for a fit.
#pragma once

#include <dulse/genes/decode/knowledge.hpp>
#include <dulse/genes/fit/known_genes.hpp>
#include <dulse/genes/votes/vote.hpp>

namespace dulse::genes::fitting {

/// It holds a wide beam of the present weights. Known genes that lie outside it are not added: as the only poor
/// candidates there, they would teach that poor candidates are right.
[[nodiscard]] ExampleSet lattice_example(const io::Region& region, std::span<const Vote> votes, const KnownGenes& known,
                                         const decoding::Knowledge& knowledge);

}  // namespace dulse::genes::fitting
