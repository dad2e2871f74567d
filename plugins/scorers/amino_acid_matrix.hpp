// A substitution matrix of the twenty amino acids, in the order of BLOSUM62's letters.
#pragma once

#include <array>
#include <string>

#include <dulse/sdk/blosum62.hpp>
#include <dulse/sdk/plugin.hpp>

namespace dulse::scorers {

inline constexpr std::size_t amino_acid_count = blosum62::letters.size();

/// `[the query's amino acid][the genome's]`
using AminoAcidMatrix = std::array<std::array<double, amino_acid_count>, amino_acid_count>;

/// The scores of a file in NCBI's layout, in its own unit; or those of BLOSUM62 if the path is empty.
[[nodiscard]] AminoAcidMatrix read_amino_acid_matrix(const sdk::Host& host, const std::string& path);

/// How likely each amino acid is to stand opposite each of the query's, if the scores are log-odds in any unit.
/// Throws if they cannot be.
[[nodiscard]] AminoAcidMatrix to_probabilities(const AminoAcidMatrix& scores);

}  // namespace dulse::scorers
