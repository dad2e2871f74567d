// A transcript's codons, as one gene reads them.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <dulse/align/models/spliced_exons.hpp>

namespace dulse::align {

/// A codon is named by the position of its first base.
class CodonReader {
public:
    CodonReader(const SplicedExons& transcript, const GeneticCode& code, std::vector<io::Recoding> recodings)
        : transcript_(transcript), code_(code), recodings_(std::move(recodings)) {}

    /// '*' for a stop, and 'X' if a base is unknown or missing.
    [[nodiscard]] char translate(Position codon) const {
        for (const io::Recoding& recoding : recodings_) {
            if (recoding.position == codon) return recoding.residue;
        }
        return has(codon) ? code_.translate(transcript_.at(codon)) : 'X';
    }

    [[nodiscard]] bool is_start(Position codon) const {
        return has(codon) && GeneticCode::is_start(transcript_.at(codon));
    }
    [[nodiscard]] bool is_stop(Position codon) const { return translate(codon) == '*'; }

    /// Whether there is a stop among the codons that `codons` is made of.
    [[nodiscard]] bool has_stop(Interval codons) const;

    /// The ATG in `range` that is nearest to `wanted` and that no stop parts from `codon`.
    [[nodiscard]] std::optional<Position> find_start(Position codon, Position wanted, Interval range) const;

    /// The first stop codon among the `aligned` ones, or on to `last`. An unknown codon ends the search, unless an
    /// aligned one follows. One that is a stop only at a CDS's end counts from `wanted` on.
    [[nodiscard]] std::optional<Position> find_stop(Interval aligned, Position wanted, Position last) const;

private:
    [[nodiscard]] bool has(Position codon) const {
        return codon >= transcript_.extent().begin && codon + 3 <= transcript_.extent().end;
    }
    [[nodiscard]] bool is_open(Position codon) const {
        const char residue = translate(codon);
        return residue != '*' && residue != 'X';
    }

    const SplicedExons& transcript_;
    const GeneticCode& code_;
    std::vector<io::Recoding> recodings_;
};

}  // namespace dulse::align
