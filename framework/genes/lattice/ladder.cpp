#include <dulse/genes/lattice/ladder.hpp>

#include <algorithm>
#include <numeric>

namespace dulse::genes::decoding {

/// A radix sort, since comparisons of positions would be mispredicted. Two digits are enough for a tile.
std::vector<std::int32_t> ascending_order(std::span<const Position> positions) {
    constexpr int digit_bits = 10;
    const Position highest = positions.empty() ? 0 : std::ranges::max(positions);
    const auto width = static_cast<int>(std::bit_width(static_cast<std::uint32_t>(highest)));
    std::vector<std::int32_t> order(positions.size());
    std::vector<std::int32_t> next(positions.size());
    std::iota(order.begin(), order.end(), 0);
    for (int shift = 0; shift < width; shift += digit_bits) {
        std::array<std::int32_t, 1U << digit_bits> places{};
        const auto digit_of = [&](Position position) { return (position >> shift) % places.size(); };
        for (const Position position : positions) ++places[digit_of(position)];
        std::exclusive_scan(places.begin(), places.end(), places.begin(), 0);
        for (const std::int32_t index : order) next[places[digit_of(positions[index])]++] = index;
        order.swap(next);
    }
    return order;
}

}  // namespace dulse::genes::decoding
