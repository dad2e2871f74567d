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

[[nodiscard]] OrientedQuery orient_query(const io::Query& query, bool reversed, const GeneticCode& code);

struct Orientation {
    bool reversed = false;
    bool certain = false;  ///< If not, splice signals may overrule it.
};

[[nodiscard]] Orientation guess_orientation(const io::Query& query, const GeneticCode& code);

/// The longest open reading frame that is unlikely to be chance, or nothing. It may run off either end.
[[nodiscard]] Interval find_open_frame(std::span<const io::Base> bases, const GeneticCode& code);

}  // namespace dulse::align
