// The few exons and introns of a lattice that lie on nearly the best parses. Only those are weighed in full.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/lattice/graph.hpp>
#include <dulse/genes/lattice/lattice.hpp>

namespace dulse::genes::decoding {

/// Its pieces are numbered: first the exons, then the introns.
struct Beam {
    /// Of the introns that end at one site, so many are kept.
    static constexpr std::size_t most_introns = 16;

    std::vector<std::int32_t> exons;  ///< Indices into the lattice's, ascending.
    std::vector<Intron> introns;      ///< Ascending.

    /// What lies on a parse that loses at most `width` against the best.
    [[nodiscard]] static Beam of(const Lattice& lattice, double width);

    /// Takes in another beam of the same exons, which may have been scored otherwise.
    void add(const Beam& other);

    /// Of its pieces, as the lattice has them.
    [[nodiscard]] std::vector<double> scores(const Lattice& lattice) const;

    /// Each parse that its pieces make is one path.
    [[nodiscard]] Graph graph(const Lattice& lattice) const;
};

}  // namespace dulse::genes::decoding
