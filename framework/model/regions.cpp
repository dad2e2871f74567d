#include <dulse/model/regions.hpp>

#include <algorithm>

namespace dulse {

std::vector<io::Region> cut_up(std::span<const io::Region> regions, std::int64_t width, std::int64_t overlap) {
    std::vector<io::Region> pieces;
    for (const auto& [sequence, span] : regions) {
        for (std::int64_t begin = span.begin; begin < span.end; begin += width) {
            pieces.push_back({sequence, {begin, std::min(begin + width + overlap, span.end)}});
        }
    }
    return pieces;
}

std::vector<io::Region> sample_evenly(std::span<const io::Region> regions, std::int64_t step, std::int64_t length) {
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

std::int64_t bases_of(std::span<const io::Region> regions) {
    std::int64_t bases = 0;
    for (const io::Region& region : regions) bases += region.span.length();
    return bases;
}

}  // namespace dulse
