// The exons and introns that a stretch could have, with the clues for each.
#pragma once

#include <vector>

#include <dulse/genes/decode/clues.hpp>
#include <dulse/genes/decode/joints.hpp>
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
    bool is_later_start = false;
    float cut_bits = 0;  ///< Of the chance that its introns reach the cuts beyond them.
    float filter_bits = 0;

    [[nodiscard]] Interval span() const { return {begin.position, end.position}; }
    [[nodiscard]] int phase() const { return (frame + 3 - begin.position % 3) % 3; }
};

/// An intron that an alignment or a read has.
struct CandidateIntron {
    Interval span;
    float filter_bits = 0;
};

/// All that it is given must outlive it.
class Candidates {
public:
    Candidates(const Stretch& stretch, const Stretch& opposite, const Tally& tally, const Architecture& architecture,
               const Filters& filters);

    /// Those of the bases that an intron passes are split between its exons, as differences of running sums.
    [[nodiscard]] Clues clues_of(const Candidate& exon) const;

    /// What it has beyond the clues of any intron between its sites.
    [[nodiscard]] Clues clues_of(const CandidateIntron& intron) const;

    /// It has the exons in their order here.
    [[nodiscard]] Lattice lattice(const Clues& weights) const;

    std::vector<Candidate> exons;
    std::vector<CandidateIntron> introns;

private:
    void add_begin_clues(const Candidate& exon, Clues& clues) const;
    void add_end_clues(const Candidate& exon, Clues& clues) const;
    void add_splice_clues(const Site& site, bool is_donor, Clues& clues) const;
    void add_passage(Position position, double sign, Clues& clues) const;
    [[nodiscard]] double best_other_frame(const Candidate& exon) const;

    const Stretch& stretch_;
    const Stretch& opposite_;
    const Tally& tally_;
    const Architecture& architecture_;
};

}  // namespace dulse::genes::decoding
