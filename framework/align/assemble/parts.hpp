// An alignment, cut wherever the gene cannot be followed.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// Why a gene goes on beyond an end of its alignment.
enum class Cut : std::uint8_t {
    none,
    no_room,     ///< It runs off its sequence or region, or the query's next part has a locus of its own.
    long_intron  ///< An intron follows that is longer than the limit.
};

struct Part {
    Alignment alignment;
    Cut front = Cut::none;
    Cut back = Cut::none;
};

/// Cuts the alignment at each intron over the limit, and settles the outer ends. A part begins and ends with a pair.
[[nodiscard]] std::vector<Part> cut_into_parts(const Alignment& alignment, Aligner& aligner);

}  // namespace dulse::align
