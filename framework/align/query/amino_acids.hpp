// Amino acids as small numbers, and codons as amino acids.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include <dulse/model/genetic_code.hpp>

namespace dulse::align {

/// The twenty in the order of BLOSUM62's letters, then the two below.
using AminoAcid = std::uint8_t;
inline constexpr AminoAcid unknown_amino_acid = 20;
inline constexpr AminoAcid stop_codon = 21;
inline constexpr std::size_t amino_acid_count = 22;

[[nodiscard]] AminoAcid amino_acid_of(char letter);

/// A small number for each codon.
struct CodonTable {
    alignas(16) std::array<std::uint8_t, 64> known{};
    std::uint8_t unknown = unknown_amino_acid;  ///< For a codon with an N.

    /// The amino acids.
    explicit CodonTable(const GeneticCode& code);

    [[nodiscard]] std::uint8_t operator()(const io::Base* codon) const {
        return (codon[0] | codon[1] | codon[2]) < io::unknown_base ? known[16 * codon[0] + 4 * codon[1] + codon[2]]
                                                                   : unknown;
    }

    /// Fills `out` from the codons that follow each other from `bases` on.
    void translate(const io::Base* bases, std::span<std::uint8_t> out) const;
};

/// Three bases for each residue and three for a stop codon, with N wherever the codons of an amino acid differ.
[[nodiscard]] io::Bases back_translate(std::string_view residues, const GeneticCode& code);

}  // namespace dulse::align
