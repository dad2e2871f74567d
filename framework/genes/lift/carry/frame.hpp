// A CDS of the reference beside the genome: how each reads, and what has gone wrong between them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

struct Translation {
    std::string protein;  ///< Without the final stop; '*' for an inner one.
    bool has_start = false;
    bool has_stop = false;
    std::int64_t spare_bases = 0;  ///< After the last codon.

    [[nodiscard]] std::int64_t count(char residue) const;
};

/// A change that ends the reference's frame, in so good an alignment that there is no doubt of it.
struct Lesion {
    bool is_frameshift = false;  ///< Else it is a stop codon.
    std::int64_t codon = 0;      ///< Of the reference, from 0.
    io::Piece place;             ///< In the genome.
};

/// The residues that a CDS of the genome shares with the reference's, before any stop that the reference lacks.
struct SharedResidues {
    std::int64_t count = 0;
    io::Span codons;  ///< Of the reference, from the first to the last of them.
};

/// All that it is given must outlive it.
class Frame {
public:
    /// The transcript must have a CDS.
    Frame(const io::ReferenceTranscript& transcript, const GeneMap& map, const Excerpts& bases, GeneticCode code);

    [[nodiscard]] const Translation& reference() const { return reference_; }
    [[nodiscard]] const GeneticCode& code() const { return code_; }
    [[nodiscard]] const std::vector<Pairs>& pairs() const { return pairs_; }

    /// Reads a CDS of the genome, with the reference's exceptions where the genome has the same codon.
    [[nodiscard]] Translation translate(const io::TranscriptShape& shape) const;

    /// Whether it has every end that the reference has, and no more stops.
    [[nodiscard]] bool is_open(const Translation& translation) const;

    [[nodiscard]] SharedResidues shared_residues(const io::TranscriptShape& shape,
                                                 const Translation& translation) const;

    /// The reference's residues that the aligned codons match, in whichever frame they lie.
    [[nodiscard]] std::int64_t aligned_residues() const;

    /// The bases by which a CDS could begin earlier in its first exon, at an ATG.
    [[nodiscard]] std::int64_t room_before(const io::Location& coding, const io::Excerpt& bases) const;

    /// From 5' to 3'.
    [[nodiscard]] std::vector<Lesion> find_lesions() const;

private:
    /// For each base of the reference's CDS, the genome's, or `unknown_base`.
    [[nodiscard]] io::Bases aligned_bases() const;

    const io::ReferenceTranscript& transcript_;
    const GeneMap& map_;
    const Excerpts& bases_;
    GeneticCode code_;
    io::Bases coding_;
    std::vector<Pairs> pairs_;
    Translation reference_;
};

}  // namespace dulse::genes::lift
