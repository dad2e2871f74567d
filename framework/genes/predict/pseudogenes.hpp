// Copies of a query's gene that a frameshift or a stop codon has broken.
#pragma once

#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/evidence.hpp>

namespace dulse::genes::predicting {

/// The broken copies that no decoded gene explains. The pieces of them that were decoded move from `genes` to
/// `pieces`.
[[nodiscard]] std::vector<Gene> find_pseudogenes(const TileEvidence& evidence, std::vector<DecodedGene>& genes,
                                                 std::vector<DecodedGene>& pieces, const Sources& sources);

}  // namespace dulse::genes::predicting
