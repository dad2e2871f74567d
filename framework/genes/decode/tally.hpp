// The votes on one strand of a region, added up for each base, site, exon and intron.
#pragma once

#include <array>
#include <map>
#include <set>
#include <span>
#include <vector>

#include <dulse/genes/decode/stretch.hpp>
#include <dulse/genes/votes/track.hpp>

namespace dulse::genes::decoding {

struct IntronVotes {
    Support support;
    double sureness = 0;  ///< Its alignments again, each by how far its aligner preferred this intron.
};

struct VoteTally {
    /// `votes` may lie on either strand.
    VoteTally(const Stretch& stretch, std::span<const Vote> votes, std::span<const double> weights);

    std::array<Track, 3> coding;  ///< By the position of the codons, modulo 3.
    Track exonic;                 ///< In any frame.
    Track intronic;
    Track gene_ends;                  ///< The bases just outside a vote that reaches its gene's end.
    std::array<Track, 3> near_start;  ///< By frame: about where the queries would start, without a further intron.
    std::array<Track, 3> near_stop;
    Track lacking_start;  ///< The positions before an alignment at which its query would have begun already.
    Track lacking_stop;
    std::map<Position, Support> donors;
    std::map<Position, Support> acceptors;
    std::map<Position, Support> starts;  ///< At the codon's first base.
    std::map<Position, Support> stops;   ///< One past its last.
    std::map<Interval, Support> exons;
    std::map<Interval, IntronVotes> introns;
    std::set<Position> selenocysteines;

    // Where an intron splits a start or a stop codon: from the codon's outer end to the intron's other end, and the
    // bases of the codon that lie at that outer end.
    std::map<Interval, Position> split_starts;
    std::map<Interval, Position> split_stops;

private:
    void add(const Stretch& stretch, const Vote& vote, double weight);
    void add_exons(const Stretch& stretch, const Vote& vote, double weight);
    void add_ends(const Stretch& stretch, const Vote& vote, double weight);
};

}  // namespace dulse::genes::decoding
