// A set of proteins, indexed once, past which any number of others stream.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <dulse/align/locate/seed_index.hpp>
#include <dulse/align/locate/translated_seed.hpp>

namespace dulse::align {

using Residues = std::vector<AminoAcid>;

[[nodiscard]] Residues residues_of(std::string_view letters);

/// By BLOSUM62, in half bits.
[[nodiscard]] std::span<const std::int8_t, amino_acid_count> scores_against(AminoAcid residue);

/// An alignment without gaps between a protein and one of the indexed targets.
struct ProteinMatch {
    std::uint32_t target = 0;
    Position begin = 0;  ///< In the protein.
    Position target_begin = 0;
    Position length = 0;
    int score = 0;  ///< In half bits, less what the two stretches owe to their composition alone.

    friend auto operator<=>(const ProteinMatch&, const ProteinMatch&) = default;
};

class ProteinIndex {
public:
    /// The seed's `pattern` is of 1s and 0s, at most 8 long.
    ProteinIndex(std::vector<Residues> targets, std::string_view pattern);

    [[nodiscard]] const Residues& target(std::size_t number) const { return targets_[number]; }

    /// By target. Any number of threads may call it at once.
    [[nodiscard]] std::vector<ProteinMatch> find_matches(std::span<const AminoAcid> protein) const;

private:
    std::vector<Residues> targets_;
    TranslatedShape shape_;
    SeedIndex seeds_;
};

}  // namespace dulse::align
