// The score of the best parse before and after each exon. It is exact, in time nearly proportional to their number.
#pragma once

#include <vector>

#include <dulse/genes/lattice/lattice.hpp>

namespace dulse::genes::decoding {

struct Sweep {
    double best = 0;            ///< Of all parses.
    std::vector<double> until;  ///< For each exon: of the parts of parses that lead up to it, without its own score.
};

[[nodiscard]] Sweep sweep_forward(const Lattice& lattice);

/// The same from the other end. How far a gene may reach into a short last exon is then judged from the other side.
[[nodiscard]] Sweep sweep_backward(const Lattice& lattice);

}  // namespace dulse::genes::decoding
