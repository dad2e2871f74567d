// A query's amino acids, with the scores by which its anchors are found.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <dulse/align/query/amino_acids.hpp>
#include <dulse/align/query/oriented_query.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::align {

/// How common each of the twenty amino acids is.
using Composition = std::array<double, unknown_amino_acid>;

/// That of a sample of the regions, translated in all six frames.
[[nodiscard]] Composition sample_composition(const io::Genome& genome, std::span<const io::Region> regions,
                                             const GeneticCode& code);

/// A protein, or the translation of a transcript's CDS.
///
/// A pair scores its odds against the amino acids of both the genome and this query, so that a match means little if
/// it is made of what either is rich in.
class Peptide {
public:
    Peptide() = default;
    Peptide(const io::Query& query, const Orientation& orientation, const GeneticCode& code, const Composition& genome);

    [[nodiscard]] Position length() const { return static_cast<Position>(residues_.size()); }

    /// Stretches of low complexity are unknown here.
    [[nodiscard]] std::span<const AminoAcid> residues() const { return residues_; }

    /// Where a residue's codon begins in the oriented query.
    [[nodiscard]] Position base_of(Position residue) const { return first_base_ + 3 * residue; }

    /// The first residue whose codon begins at or after a base of the oriented query.
    [[nodiscard]] Position residue_from(Position base) const {
        return std::clamp((base - first_base_ + 2) / 3, 0, length());
    }

    [[nodiscard]] Points score(Position residue, AminoAcid found) const {
        const AminoAcid wanted = residues_[residue];
        return odds_[wanted][found] - (wanted < unknown_amino_acid ? bias_[found] : 0);
    }

private:
    using Odds = std::array<std::array<std::int16_t, amino_acid_count>, amino_acid_count>;
    static const Odds odds_;

    std::vector<AminoAcid> residues_;
    Position first_base_ = 0;
    std::array<std::int16_t, amino_acid_count> bias_{};  // in points: how much commoner than usual each is
};

}  // namespace dulse::align
