#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/region.hpp>

namespace dulse::align {

/// A piece of at most `length` bases after every `step` of the regions.
[[nodiscard]] inline std::vector<io::Region> sample_evenly(std::span<const io::Region> regions, std::int64_t step,
                                                           std::int64_t length) {
    std::vector<io::Region> pieces;
    std::int64_t skipped = 0;
    for (const auto& [sequence, span] : regions) {
        std::int64_t begin = span.begin + skipped;
        for (; begin < span.end; begin += step)
            pieces.push_back({sequence, {begin, std::min(begin + length, span.end)}});
        skipped = begin - span.end;
    }
    return pieces;
}

}  // namespace dulse::align
