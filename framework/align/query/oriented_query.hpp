// What a query's own sequence says about it: whether it codes, which way it runs, and where its tail begins.
#pragma once

#include <span>

#include <dulse/align/units.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::align {

/// A query taken in one of its two orientations, as a transcript from 5' to 3'.
struct OrientedQuery {
    bool reversed = false;  ///< It is the reverse complement of the query as given.
    io::Bases bases;        ///< Without a poly-A tail.
    Interval coding;        ///< Whole codons, with the stop if there is one; empty if it does not seem to code.
    bool had_tail = false;

    [[nodiscard]] Position length() const { return static_cast<Position>(bases.size()); }

    /// Whether it is a bare coding sequence, perhaps a partial one.
    [[nodiscard]] bool is_cds() const { return coding.length() > 0 && coding.begin < 3 && length() - coding.end < 3; }
};

/// What one orientation of a query shows.
struct Anatomy {
    Interval coding;
    Position length = 0;  ///< Without a poly-A tail.
};

struct Orientation {
    bool reversed = false;
    bool certain = false;  ///< If not, splice signals may overrule it.
    Anatomy given;
    Anatomy turned;  ///< Unknown if it is certain that the query runs as given.

    [[nodiscard]] const Anatomy& guessed() const { return reversed ? turned : given; }
};

[[nodiscard]] Orientation guess_orientation(const io::Query& query, const GeneticCode& code);

[[nodiscard]] OrientedQuery orient_query(const io::Query& query, const Orientation& orientation, bool reversed);

/// The longest open reading frame that is unlikely to be chance, or nothing. It may run off either end.
[[nodiscard]] Interval find_open_frame(std::span<const io::Base> bases, const GeneticCode& code);

}  // namespace dulse::align
