// Scored candidate exons of both strands, and the rules by which they make genes. It knows no further biology.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include <dulse/genes/lattice/ladder.hpp>

namespace dulse::genes::decoding {

inline constexpr double impossible = -std::numeric_limits<double>::infinity();

/// An intron may join two exons if the first one's `exit` and the second one's `entry` have a bit in common. That is
/// how the strand and the frame are kept, and no stop codon is spliced together. At a gene's end an exon has no bit.
using Joint = std::uint32_t;
inline constexpr Joint gene_end = 0;

/// Positions are those of the forward strand, so a gene of the other is entered at its stop codon.
struct Exon {
    /// Neighbours on opposite strands may share the tips of their CDS, by up to so many bases.
    static constexpr Position most_shared = 60;

    Interval span;
    Joint entry = gene_end;
    Joint exit = gene_end;
    bool is_reverse = false;
    double score = 0;

    /// If it ends its gene: from where on a gene of this strand may follow.
    [[nodiscard]] Position frees(bool reverse) const {
        return reverse == is_reverse ? span.end : std::max(span.end - most_shared, span.begin + 1);
    }
};

struct Intron {
    Interval span;
    bool is_reverse = false;

    friend auto operator<=>(const Intron&, const Intron&) = default;
};

/// An intron that gains something beyond the score of its length.
struct FavouredIntron {
    Intron intron;
    double bonus = 0;  ///< Not negative.
};

struct IntronLengths {
    /// From this length on, no rung may score above the one before.
    static constexpr Position falling_from = 256;

    Position shortest = 1;
    Position longest = 0;
    Ladder bits{};

    [[nodiscard]] double score(Position length) const {
        return length < shortest || length > longest ? impossible : bits[rung_of(length)];
    }
};

/// A parse is a row of genes, and its score the sum over their exons and introns.
struct Lattice {
    std::vector<Exon> exons;
    std::vector<FavouredIntron> favoured;  ///< Sorted, each once.
    IntronLengths lengths;
};

}  // namespace dulse::genes::decoding
