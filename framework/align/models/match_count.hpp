// How alike a query and a transcript are.
#pragma once

#include <cstdint>

#include <dulse/align/models/spliced_exons.hpp>

namespace dulse::align {

/// In bases. A protein's residue counts as three, which all match or all do not, and its added stop codon as none.
struct MatchCount {
    std::int64_t matches = 0;
    std::int64_t columns = 0;
    std::int64_t aligned = 0;  ///< Of the query.
    std::int64_t query_length = 0;

    [[nodiscard]] double identity() const {
        return columns > 0 ? static_cast<double>(matches) / static_cast<double>(columns) : 0;
    }
    [[nodiscard]] double coverage() const { return static_cast<double>(aligned) / static_cast<double>(query_length); }
};

/// `transcript` holds the bases of the alignment's exons.
[[nodiscard]] MatchCount count_matches(const Alignment& alignment, const io::Base* transcript, const Locus& locus,
                                       const GeneticCode& code);

}  // namespace dulse::align
