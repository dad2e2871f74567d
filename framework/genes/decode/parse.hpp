// The best choice of genes from scored candidate exons on one strand. It is exact, and knows no biology.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include <dulse/genes/decode/ladder.hpp>

namespace dulse::genes::decoding {

inline constexpr double impossible = -std::numeric_limits<double>::infinity();

/// An intron may join two exons if the first one's `exit` and the second one's `entry` have a bit in common. That is
/// how the frame is kept, and no stop codon is spliced together. An exon at a gene's end has no bit on that side.
using Joint = std::uint32_t;
inline constexpr Joint gene_end = 0;

struct Exon {
    Interval span;
    Joint entry = gene_end;
    Joint exit = gene_end;
    double score = 0;
};

/// An intron that gains something beyond the score of its length.
struct FavouredIntron {
    Interval span;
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

struct Lattice {
    std::vector<Exon> exons;
    std::vector<FavouredIntron> introns;  ///< Sorted, each once.
};

struct ParsedGene {
    std::vector<std::int32_t> exons;  ///< Indices into the lattice's, in order.
    double score = 0;
    std::vector<double> margins;  ///< For each exon: the least loss by a rival there, or by leaving it out.
};

/// Margins take longer to find than the genes.
enum class Margins : bool { skipped, found };

/// The genes that do not overlap and have the highest sum of scores, in order.
[[nodiscard]] std::vector<ParsedGene> parse(const Lattice& lattice, const IntronLengths& lengths,
                                            Margins margins = Margins::found);

}  // namespace dulse::genes::decoding
