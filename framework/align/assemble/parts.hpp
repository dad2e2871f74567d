// An alignment, cut wherever the gene cannot be followed.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// Why a gene goes on beyond an end of its alignment.
enum class Cut : std::uint8_t {
    none,
    no_room,     ///< It runs off what is known of its sequence or region, or its next part has another locus.
    long_intron  ///< An intron follows that is longer than the limit.
};

struct Part {
    Alignment alignment;
    Cut front = Cut::none;
    Cut back = Cut::none;
};

/// Bridges the alignment's holes, settles its outer ends, and cuts it at each intron over the limit. A part begins and
/// ends with a pair.
[[nodiscard]] std::vector<Part> cut_into_parts(Alignment alignment, const Settings& settings, Aligner& aligner);

}  // namespace dulse::align
