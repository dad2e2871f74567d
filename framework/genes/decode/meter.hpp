// How the clues of candidates on one strand are measured.
#pragma once

#include <dulse/genes/decode/candidates.hpp>
#include <dulse/genes/decode/clues.hpp>

namespace dulse::genes::decoding {

/// A stretch with its votes.
struct Side {
    Stretch stretch;
    VoteTally tally;
};

/// All that it is given must outlive it.
struct ClueMeter {
    const Side& own;
    const Side& opposite;
    const Architecture& architecture;
    GenomeFacts genome;

    void add_exon(const Candidate& exon, ClueSum& sum) const;

    // The same in parts: its body, and on each side a splice site or else the gene's end.
    void add_body(const Candidate& exon, ClueSum& sum) const;
    void add_splice(const Site& site, bool is_donor, ClueSum& sum) const;
    void add_beginning(const Candidate& exon, ClueSum& sum) const;
    void add_ending(const Candidate& exon, ClueSum& sum) const;

    /// Those that an intron gathers from the stretch's first base up to this one. Its own are a difference of two.
    void add_passage(Position position, double sign, ClueSum& sum) const;

    /// All of an intron's, but for what filters say of it and the genes within it.
    void add_intron(Interval intron, ClueSum& sum) const;

private:
    void add_bases_passed(Position position, double sign, ClueSum& sum) const;
    void add_frame(const Candidate& exon, ClueSum& sum) const;
    void add_votes(const Candidate& exon, ClueSum& sum) const;
    void add_reads(Interval exon, ClueSum& sum) const;
};

}  // namespace dulse::genes::decoding
