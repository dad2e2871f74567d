// A chain problem made ready for the search: checked, cut down to the rows that candidates cover, and indexed.
#pragma once

#include <dulse/core/problem/grid.hpp>

namespace dulse::core {

using Index = std::uint32_t;

/// The first index that passes a test which all later ones pass too, `high` among them. It gallops down from there.
[[nodiscard]] Index first_index(Index high, auto passes) {
    Index stride = 1;
    for (; stride <= high && passes(high - stride); stride *= 2) high -= stride;
    while ((stride /= 2) > 0) {
        if (stride <= high && passes(high - stride)) high -= stride;
    }
    return high;
}

/// A candidate, as an edge from one of the layout's distinct starts to one of its distinct ends.
struct LaidPiece {
    Interval rows;
    Index start = 0;
    Index end = 0;
    Score weight = 0;  ///< With the deletion of its rows charged.
};

/// A junction, as an edge from an end to a start.
struct Link {
    Index end = 0;
    Index start = 0;
    Score weight = 0;
};

class Layout {
public:
    Grid grid;
    std::vector<LaidPiece> pieces;  ///< In the order of the problem's candidates.
    std::vector<Index> by_start;    ///< Pieces by start.
    std::vector<Index> by_end;      ///< Pieces by end, then the shorter first, then as listed: the order of ties.
    std::vector<Position> starts;   ///< Distinct rows, ascending.
    std::vector<Position> ends;
    std::vector<Link> links;     ///< By start, then by end.
    std::vector<Score> rewards;  ///< For a junction at each query position; may be empty.
    std::vector<Score> opening;  ///< The score vector that a chain begins with.
    bool listed = false;         ///< Whether only `links` may be used. If not, there are none.
    bool whole_query = true;     ///< Then the empty chain counts.

    /// Throws std::invalid_argument if the problem breaks a rule of ChainProblem.
    void assign(const ChainProblem& problem);

    /// Becomes the problem read backwards, in which starts are ends and closing is opening. `other` is its layout.
    void mirror(const Layout& other, const ChainProblem& problem);

    /// Whether the problem treats all query positions alike, but for the table.
    [[nodiscard]] bool is_uniform() const { return whole_query && !grid.bounds.vary && rewards.empty(); }

    /// Whether it is also free of listed junctions, as in the paper.
    [[nodiscard]] bool is_plain() const { return is_uniform() && !listed; }

    [[nodiscard]] std::span<const Link> links_into(Index start) const;
    [[nodiscard]] std::span<const Index> pieces_into(Index end) const;

    /// How many ends lie at or before `row`.
    [[nodiscard]] Index ends_up_to(Position row) const;

private:
    void place_pieces(const ChainProblem& problem);
    void link(std::span<const Junction> junctions);
    void condense(const ChainProblem& problem);
    void sort_edges();
};

}  // namespace dulse::core
