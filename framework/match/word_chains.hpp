// Words that the reference and the genome share, chained into loci.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <dulse/match/base_map.hpp>
#include <dulse/match/tuning.hpp>

namespace dulse::match {

struct Hit {
    Track track;
    std::int64_t from = 0;
    std::int64_t to = 0;
};

struct WordChain {
    Track track;
    BaseMap anchors;
    double score = 0;  ///< The bases that its hits cover, less the costs of its jumps.
};

/// Of chains that score the same, the least remote comes first.
using Remoteness = std::function<std::int64_t(Track track, std::int64_t diagonal)>;

/// The chains by falling score, through the fullest diagonals. No two share a hit.
[[nodiscard]] std::vector<WordChain> find_chains(std::vector<Hit> hits, std::int64_t word_length,
                                                 const Remoteness& remoteness,
                                                 std::size_t most_diagonals = tuning::most_diagonals);

}  // namespace dulse::match
