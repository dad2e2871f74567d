// Seeds find a distant gene by its best-kept parts. Within its locus, every diagonal can be afforded.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locus/trunks.hpp>
#include <dulse/align/query/peptide.hpp>

namespace dulse::align {

/// A locus and a query, compared by their amino acids.
struct TranslatedPair {
    std::span<const io::Base> genome;
    const Peptide& peptide;
    CodonTable codons;

    /// The score of the codon that `cell` is the first base of.
    [[nodiscard]] Points score(Cell cell) const {
        return peptide.score(peptide.residue_from(cell.query), codons(&genome[cell.genome]));
    }
};

/// Adds, between and beyond the anchors, the matches that are too good to lie so near them by chance.
[[nodiscard]] std::vector<Diagonal> add_local_anchors(std::span<const Diagonal> anchors, const TranslatedPair& pair,
                                                      Position longest_intron);

}  // namespace dulse::align
