// The exons and introns that one strand of a stretch could have.
#pragma once

#include <vector>

#include <dulse/genes/decode/sites.hpp>
#include <dulse/genes/decode/training.hpp>

namespace dulse::genes::decoding {

/// An open frame between two sites.
struct Candidate {
    Site begin;
    Site end;
    std::uint8_t frame = 0;  ///< The position of its codons, modulo 3.
    bool is_first = false;   ///< In its gene, as far as the sequence has it.
    bool is_last = false;
    std::int32_t passed_starts = 0;  ///< If it begins at a start codon: the earlier ones of its open frame.
    float cut_bits = 0;              ///< Of the chance that its introns reach the cuts beyond them.
    float filter_bits = 0;

    [[nodiscard]] Interval span() const { return {begin.position, end.position}; }
    [[nodiscard]] int phase() const { return (frame + 3 - begin.position % 3) % 3; }

    /// Its bases after its last whole codon.
    [[nodiscard]] int carried() const { return (end.position + 3 - frame) % 3; }

    /// Without its stop codon.
    [[nodiscard]] Interval sense() const {
        return {begin.position, end.position - (end.kind == Site::codon && end.tip == 0 ? 3 : 0)};
    }

    /// With the far part of a codon that an intron splits.
    [[nodiscard]] Interval reach() const { return {begin.edge(), end.edge()}; }

    /// Its span, and those far parts.
    [[nodiscard]] std::vector<Interval> parts() const;
};

/// Those that the filters leave.
[[nodiscard]] std::vector<Candidate> find_exons(const Stretch& stretch, const VoteTally& tally,
                                                const Architecture& architecture, const Filters& filters);

/// Those that a vote or a read has, ascending.
[[nodiscard]] std::vector<Interval> find_introns(const Stretch& stretch, const VoteTally& tally);

}  // namespace dulse::genes::decoding
