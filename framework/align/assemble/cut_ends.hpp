// Where a gene goes on out of sight, its alignment should end at a splice site, and not where chance matches give out.
#pragma once

#include <optional>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

enum class End : std::uint8_t { front, back };

/// The steps of an alignment that lie in `genome`, from the first pair to the last. It has no score yet.
[[nodiscard]] Alignment steps_within(const Alignment& alignment, Interval genome);

struct CutEnd {
    Alignment alignment;   ///< With the score of its own steps.
    Points site = 0;       ///< The weight of the place where it ends.
    bool at_edge = false;  ///< That is no splice site: the exon runs out of its room.

    [[nodiscard]] Points merit() const { return alignment.score + site; }
};

/// Moves one end of an alignment to the likeliest splice site, or to the edge of `room`, in which it lies. That drops
/// whatever it had found by chance beyond. Nothing if there is no such place.
[[nodiscard]] std::optional<CutEnd> cut_at_site(const Alignment& alignment, End end, Interval room, Aligner& aligner);

}  // namespace dulse::align
