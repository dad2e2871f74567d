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
    float network_bits = 0;
    float rough_bits = 0;  ///< Both together, by which candidates are chosen.
    float reads = 0;       ///< Those spliced here.

    /// Of a codon that an intron splits, whose site is that intron's inner end: the codon's bases at the other end,
    Position tip = 0;
    Position outer = 0;  ///< and the position where the gene begins or ends.

    /// Where the gene or the intron begins or ends.
    [[nodiscard]] Position edge() const { return tip > 0 ? outer : position; }
};

/// Each list ascends.
struct Sites {
    std::vector<Site> begins;
    std::vector<Site> ends;
    std::array<std::vector<Position>, 3> stop_codons;  ///< By frame.
};

/// One past a stop codon that begins at `codon`.
[[nodiscard]] Site stop_site(const Stretch& stretch, Position codon);

[[nodiscard]] Sites find_sites(const Stretch& stretch, const VoteTally& tally, const Filters& filters);

}  // namespace dulse::genes::decoding
