// What the anchors say about the way an alignment goes.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include <dulse/align/units.hpp>
#include <dulse/io/sequences/bases.hpp>

namespace dulse::align {

/// An ungapped stretch of an alignment.
struct Diagonal {
    Cell begin;
    Position length = 0;

    [[nodiscard]] Cell end() const { return {begin.genome + length, begin.query + length}; }
    [[nodiscard]] Position offset() const { return begin.genome - begin.query; }
    [[nodiscard]] Interval genome() const { return {begin.genome, begin.genome + length}; }
};

/// The most unanchored query bases at either end that an alignment may reach.
inline constexpr Position max_loose_end = 1500;

/// An anchor may overshoot its exon by chance. Its trunk is the part that is trusted to lie inside.
struct Trunk : Diagonal {
    Diagonal anchor;
    Position loose_end = max_loose_end;  ///< How far the alignment may go on, if this is the first or the last.
};

/// What anchors are made of: single bases or codons.
struct AnchorScores {
    Position unit = 1;
    std::function<Points(Cell)> of;  ///< The unit that begins at a cell.
};

/// The trunks of a chain of anchors, ascending and apart in both sequences. There is at least one.
[[nodiscard]] std::vector<Trunk> find_trunks(std::span<const Diagonal> anchors, const AnchorScores& scores);

/// Appends, for each position of `span` and its end, the query positions that it can meet: those near a trunk that
/// covers it, or else all between the trunks on either side.
void append_bounds(std::span<const Trunk> trunks, Interval span, Position query_length, std::vector<Bound>& bounds);

/// The same for one position.
[[nodiscard]] Bound bound_at(std::span<const Trunk> trunks, Position position, Position query_length);

}  // namespace dulse::align
