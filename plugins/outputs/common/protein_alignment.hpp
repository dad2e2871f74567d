// A protein's alignment residue by residue, with the CIGAR operators of miniprot's manual.
#pragma once

#include <cstdint>
#include <string>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

struct ProteinAlignment {
    /// From the protein's first residue to its last, on either strand. M, I and D count residues, and the rest bases:
    /// F is a frameshift without a residue, and G one with a residue. N is an intron between codons, and U and V are
    /// one after a codon's first and second base, together with that codon and its residue.
    std::string cigar;
    sdk::Span residues{};  ///< Those whose whole codon lies within the alignment.
    sdk::Span span{};      ///< Theirs, so it leaves out the stop codon.
    std::int64_t frameshifts = 0;
};

[[nodiscard]] ProteinAlignment protein_alignment_of(const sdk::Gene& gene, const sdk::Model& model);

}  // namespace dulse::outputs
