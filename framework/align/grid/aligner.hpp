// Base-level alignment in one locus, with the filters having their say.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <dulse/align/grid/grid.hpp>

namespace dulse::align {

inline constexpr Position unlimited_drift = io::query_length_limit;

/// The part of a locus to align in.
struct Scope {
    std::vector<Interval> windows;  ///< Ascending, and not touching.
    std::span<const Trunk> trunks;  ///< Those that bound the alignment.
    std::span<const WeightedIntron> listed;
    bool listed_only = false;      ///< Whether sites are kept from pairing freely.
    std::optional<Position> from;  ///< As in GridTask. The exon there is then taken to go on outside the scope.
    std::optional<Position> to;
    /// By how many bases the query may run ahead of the genome, seen from either fixed end, more than it has to.
    Position most_drift = unlimited_drift;
};

/// Whether two trunks plainly lie in one exon, so that there is nothing to search for between them.
[[nodiscard]] bool share_an_exon(const Trunk& left, const Trunk& right, const IntronLengths& lengths);

/// An alignment, scored again with what the grid cannot see: the weights of whole exons and of junctions.
struct WeighedAlignment {
    Alignment alignment;
    Points merit = never;
    Points exon_weight = 0;
};

class Aligner {
public:
    Aligner(const LocusFilters& filters, const Scoring& scoring, Grid& grid)
        : filters_(filters), scoring_(scoring), grid_(grid) {}

    /// Aligns, and as long as filters object to the result, a few times more with the sites at fault marked down.
    /// The alignments come best first; there are none if no alignment exists.
    [[nodiscard]] std::vector<WeighedAlignment> align(const Scope& scope);

    /// The ungapped alignment along a diagonal.
    [[nodiscard]] Alignment follow(const Diagonal& diagonal);

    /// Gives a piece of an alignment the score of its own steps.
    void rescore(Alignment& alignment);

    [[nodiscard]] const LocusFilters& filters() const { return filters_; }
    [[nodiscard]] const Locus& locus() const { return filters_.locus; }
    [[nodiscard]] const Scoring& scoring() const { return scoring_; }

private:
    /// Most of a gene lies in long trunks, which need no grid: only the pieces between them get one.
    [[nodiscard]] Alignment align_piecewise(const Scope& scope, const Splices& splices);
    [[nodiscard]] Alignment align_within(Interval span, std::optional<Position> from, std::optional<Position> to,
                                         const Scope& scope, const Splices& splices);

    /// Weighs the alignment, and marks down in `splices` what the filters hold against it. True if there is any such.
    bool review(const Scope& scope, WeighedAlignment& weighed, Splices& splices) const;

    const LocusFilters& filters_;
    const Scoring& scoring_;

    Grid& grid_;
    std::vector<Interval> windows_;
    std::vector<Bound> bounds_;
    std::vector<core::Symbol> symbols_;
};

}  // namespace dulse::align
