// Regions as shares of work.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/region.hpp>

namespace dulse {

/// The regions in pieces of `width` bases, each with up to `overlap` bases of the next.
[[nodiscard]] std::vector<io::Region> cut_up(std::span<const io::Region> regions, std::int64_t width,
                                             std::int64_t overlap = 0);

/// A piece of at most `length` bases after every `step` of the regions.
[[nodiscard]] std::vector<io::Region> sample_evenly(std::span<const io::Region> regions, std::int64_t step,
                                                    std::int64_t length);

[[nodiscard]] std::int64_t bases_of(std::span<const io::Region> regions);

}  // namespace dulse
