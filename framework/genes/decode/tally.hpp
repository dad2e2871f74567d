// The votes on one strand of a region, added up for each base, site and intron.
#pragma once

#include <array>
#include <map>
#include <set>
#include <span>
#include <vector>

#include <dulse/genes/decode/stretch.hpp>
#include <dulse/genes/decode/track.hpp>
#include <dulse/genes/decode/vote.hpp>

namespace dulse::genes::decoding {

struct IntronVotes {
    Support support;
    double sureness = 0;  ///< The support again, each vote by how far its aligner preferred this intron.
};

/// Each vote's weight, divided by its rank among the votes of its source at its place. So a species speaks mostly
/// through its nearest gene, however large the family, and a file of many species still gains from their number.
[[nodiscard]] std::vector<double> weigh_by_rank(std::span<const Vote> votes);

struct Tally {
    /// `votes` may lie on either strand.
    Tally(const Stretch& stretch, std::span<const Vote> votes, std::span<const double> weights);

    std::array<Track, 3> coding;  ///< By the position of the codons, modulo 3.
    Track intronic;
    Track spanned;    ///< Between the ends of an alignment.
    Track antisense;  ///< Coding on the other strand.
    Track gene_ends;  ///< The bases just outside an alignment that reaches its query's end.
    Track masked;
    std::array<Track, 3> near_start;  ///< By frame: about where the queries would start, without a further intron.
    std::array<Track, 3> near_stop;
    Track lacking_start;  ///< The positions before an alignment at which its query would have begun already.
    Track lacking_stop;
    std::map<Position, Support> donors;
    std::map<Position, Support> acceptors;
    std::map<Position, Support> starts;  ///< At the codon's first base.
    std::map<Position, Support> stops;   ///< One past its last.
    std::map<Interval, IntronVotes> introns;
    std::set<Position> selenocysteines;

private:
    void add(const Stretch& stretch, const Vote& vote, double weight);
    void add_ends(const Stretch& stretch, const Vote& vote, double weight);
};

}  // namespace dulse::genes::decoding
