// A transcript's CDS, from the query's codons that it has.
#pragma once

#include <span>

#include <dulse/align/models/coding.hpp>

namespace dulse::align {

/// What the query says of one end of its CDS.
enum class CodingEnd : std::uint8_t {
    cut,      ///< The gene goes on beyond the alignment, so there is no start or stop codon here.
    unknown,  ///< The query is a fragment, and what lies beyond it may well be an intron.
    nearby,   ///< The codon is to be looked for.
    aligned   ///< The outermost aligned codon is it, whichever triplet that is.
};

struct CarriedCodons {
    std::span<const Stretch> codons;  ///< Not empty.
    Interval query;                   ///< The query's whole CDS.
    CodingEnd start = CodingEnd::unknown;
    CodingEnd stop = CodingEnd::unknown;
    Position tip = 0;  ///< How many bases at either end may hold a fault that is not flagged.
};

/// Related genes often begin and end differently, so a fault near an end only shortens the CDS.
[[nodiscard]] Coding carry_frame(const CarriedCodons& carried, const CodonReader& reader);

}  // namespace dulse::align
