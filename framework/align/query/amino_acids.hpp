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

/// A genetic code as one look-up.
class Translator {
public:
    explicit Translator(const GeneticCode& code);

    [[nodiscard]] AminoAcid operator()(const io::Base* codon) const {
        return table_[25 * codon[0] + 5 * codon[1] + codon[2]];
    }

private:
    std::array<AminoAcid, 125> table_{};
};

/// Three bases for each residue and three for a stop codon, with N wherever the codons of an amino acid differ.
[[nodiscard]] io::Bases back_translate(std::string_view residues, const GeneticCode& code);

}  // namespace dulse::align
