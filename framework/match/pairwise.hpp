// Alignment of two like stretches, with affine gap costs, in a band.
#pragma once

#include <span>
#include <vector>

#include <dulse/match/base_map.hpp>

namespace dulse::match {

using BaseView = std::span<const io::Base>;

struct Pairing {
    std::vector<MappedBlock> blocks;  ///< Counted from the stretches' starts.
    int score = 0;
};

/// Two unknown bases match here, since a gap of the reference is often one of the genome.
[[nodiscard]] int score_of(io::Base from, io::Base to);

/// The number of cells that `align_whole` may need.
[[nodiscard]] std::int64_t cells_for(std::int64_t from_length, std::int64_t to_length);

/// Aligns all of both.
[[nodiscard]] Pairing align_whole(BaseView from, BaseView to);

/// Aligns their starts, as far as they are alike. Reaching the end of `from` is rewarded.
[[nodiscard]] Pairing align_start(BaseView from, BaseView to);

}  // namespace dulse::match
