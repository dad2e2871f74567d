// The votes on one strand of a region, added up for each base, site and intron.
#pragma once

#include <array>
#include <map>
#include <set>
#include <span>
#include <vector>

#include <dulse/genes/decode/stretch.hpp>
#include <dulse/genes/decode/vote.hpp>

namespace dulse::genes::decoding {

/// Votes are counted twice: once so that distant relatives have a say, and once so that only close ones have.
struct Support {
    double any = 0;
    double close = 0;

    [[nodiscard]] static Support of(double weight, double identity);

    /// Each further vote says less than the one before.
    [[nodiscard]] Support damped() const;

    Support& operator+=(Support other) { return *this = {any + other.any, close + other.close}; }
    friend Support operator-(Support left, Support right) { return {left.any - right.any, left.close - right.close}; }
    friend Support operator*(double factor, Support support) { return {factor * support.any, factor * support.close}; }
};

/// The support of each base. Call `add`, then `finish`, then the rest.
class Track {
public:
    void add(Interval interval, Support support);
    void finish();

    [[nodiscard]] Support at(Position position) const;

    /// The sum of the damped support of each base.
    [[nodiscard]] Support before(Position position) const;
    [[nodiscard]] Support within(Interval interval) const { return before(interval.end) - before(interval.begin); }

    /// The number of bases that have any.
    [[nodiscard]] Position covered(Interval interval) const;

private:
    struct Step {
        Position position = 0;
        Position covered_before = 0;
        Support level;
        Support damped;
        Support sum_before;
    };

    /// Steps are found through an index of every 2 ^ 7th position.
    static constexpr int bucket_bits = 7;

    [[nodiscard]] const Step& step_at(Position position) const;

    std::vector<Step> steps_{Step{}};
    std::vector<std::uint32_t> buckets_;
};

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
    std::array<Track, 3>
        near_start;  ///< By frame: about where the queries' starts would lie, without a further intron.
    std::array<Track, 3> near_stop;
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
