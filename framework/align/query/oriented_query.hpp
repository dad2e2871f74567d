// What a query's own sequence says about it: whether it codes, which way it runs, and where its tail begins.
#pragma once

#include <span>

#include <dulse/align/units.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::align {

/// What one orientation of a query shows.
struct Anatomy {
    Interval coding;         ///< Whole codons, with the stop if there is one; empty if it does not seem to code.
    bool has_start = false;  ///< `coding` begins with the start codon, whichever triplet that is.
    bool has_stop = false;
    bool frame_is_guessed = false;  ///< `coding` is merely the longest open frame.
    Position tail = 0;              ///< The length of its poly-A tail.
};

/// A query taken in one of its two orientations, as a transcript from 5' to 3'.
struct OrientedQuery : Anatomy {
    bool reversed = false;  ///< It is the reverse complement of the query as given.
    io::Bases bases;        ///< Without the tail.

    [[nodiscard]] Position length() const { return static_cast<Position>(bases.size()); }

    /// Whether it is a bare coding sequence, perhaps a partial one.
    [[nodiscard]] bool is_cds() const { return coding.length() > 0 && coding.begin < 3 && length() - coding.end < 3; }
};

struct Orientation {
    bool reversed = false;
    bool certain = false;  ///< If not, splice signals may overrule it.
    Anatomy given;
    Anatomy turned;         ///< Unknown if it is certain that the query runs as given.
    std::int64_t code = 0;  ///< The number of the genetic code that it was read under.

    [[nodiscard]] const Anatomy& guessed() const { return reversed ? turned : given; }
};

[[nodiscard]] Orientation guess_orientation(const io::Query& query, const GeneticCode& code);

[[nodiscard]] OrientedQuery orient_query(const io::Query& query, const Orientation& orientation, bool reversed);

/// The same for a sequence with this genetic code, which need not be the one that the query was first read under.
[[nodiscard]] OrientedQuery orient_query(const io::Query& query, const Orientation& orientation, bool reversed,
                                         const GeneticCode& code);

/// The code that the reference's annotation gives the query, or else `usual`.
[[nodiscard]] GeneticCode code_for(const io::Query& query, const GeneticCode& usual);

/// The longest open reading frame that is unlikely to be chance, or nothing. It may run off either end.
[[nodiscard]] Interval likely_coding(std::span<const io::Base> bases, const GeneticCode& code);

}  // namespace dulse::align
