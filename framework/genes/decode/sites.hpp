// The places of a stretch where a coding exon could begin or end.
#pragma once

#include <array>
#include <vector>

#include <dulse/genes/decode/tally.hpp>

namespace dulse::genes::decoding {

struct Site {
    enum Kind : std::uint8_t {
        splice,  ///< An acceptor where exons begin, and a donor where they end.
        codon,   ///< A start codon, or one past a stop codon.
        cut,     ///< The end of the sequence, or of a gap in it.
    };

    Position position = 0;
    Kind kind = splice;
    bool is_voted = false;  ///< An alignment or a read uses it.
    float bits = 0;         ///< From the filters.
    float reads = 0;        ///< Those spliced here.
};

/// Each list ascends.
struct Sites {
    std::vector<Interval> contigs;  ///< The parts between gaps.
    std::vector<Site> begins;
    std::vector<Site> ends;
    std::array<std::vector<Position>, 3> stop_codons;  ///< By frame.
};

[[nodiscard]] Sites find_sites(const Stretch& stretch, const Tally& tally, const Filters& filters);

}  // namespace dulse::genes::decoding
