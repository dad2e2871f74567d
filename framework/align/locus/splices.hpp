// Where introns may begin and end in a locus, and what the filters make of them.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locus/intron_lengths.hpp>
#include <dulse/align/locus/locus.hpp>
#include <dulse/model/plugins.hpp>

namespace dulse::align {

struct Site {
    Position position = 0;
    Points weight = 0;
};

struct WeightedIntron {
    Interval span;
    Points weight = 0;           ///< All of it: sites, length and junction.
    Points junction_weight = 0;  ///< The part that belongs to this very pair of sites.
};

/// The introns open to an alignment: any donor with any acceptor, and some particular pairs.
struct Splices {
    std::vector<Site> donors;            ///< Ascending.
    std::vector<Site> acceptors;         ///< Ascending.
    std::vector<WeightedIntron> listed;  ///< In any order. Their ends need not be among the sites.
};

/// The filters' verdicts on parts of one locus, with `never` for what they drop.
struct LocusFilters {
    const Locus& locus;
    const Filters& plugins;
    const IntronLengths& lengths;

    /// The GT, GC and AG sites that the filters keep, within `spans` or at their ends. Those are ascending and apart.
    [[nodiscard]] Splices find_sites(std::span<const Interval> spans) const;

    /// Only the introns that are kept, in the order given.
    [[nodiscard]] std::vector<WeightedIntron> weigh_introns(std::span<const Interval> introns) const;

    [[nodiscard]] std::vector<Points> weigh_exons(std::span<const dulse_exon_candidate> exons) const;
};

/// Introns that free pairing of sites would miss or undervalue: those that reads show, and those of an unusual motif
/// that lead straight from one anchor into the next.
[[nodiscard]] std::vector<Interval> find_special_introns(const Locus& locus);

}  // namespace dulse::align
