// Paths through a graph without cycles: the best one, and the chance of each piece if a path's odds are 2 ^ its score.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace dulse::genes::decoding {

struct Arc {
    static constexpr std::int32_t free = -1;

    std::int32_t from = 0;
    std::int32_t to = 0;        ///< A later node.
    std::int32_t piece = free;  ///< What it scores as. Several arcs may stand for one piece, but no two of one path.
};

/// Paths lead from the first node to the last. Each function takes a score for each piece, in bits.
struct Graph {
    std::int32_t node_count = 0;
    std::vector<Arc> arcs;  ///< By the node that they come from.

    /// Without its free arcs.
    [[nodiscard]] std::vector<Arc> best_path(std::span<const double> scores) const;
};

/// The sums of the forward-backward algorithm. The graph and the scores must outlive it.
class Posteriors {
public:
    Posteriors(const Graph& graph, std::span<const double> scores);

    /// The logarithm of the sum of all paths' odds.
    [[nodiscard]] double total() const { return after_.front(); }

    /// For each piece, the chance that a path has it.
    [[nodiscard]] std::vector<double> of_pieces() const;

    /// The chance that a path has these arcs in a row, but for the last, for which any of its piece will do.
    [[nodiscard]] double of_run(std::span<const Arc> run) const;

private:
    const Graph& graph_;
    std::span<const double> scores_;
    std::vector<double> before_;  ///< For each node, the `total` of the paths that end there,
    std::vector<double> after_;   ///< and of those that begin there.
};

}  // namespace dulse::genes::decoding
