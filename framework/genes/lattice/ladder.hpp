// Positions within a stretch, and lengths in steps of about 6%.
#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace dulse::genes::decoding {

using Position = std::int32_t;

struct Interval {
    Position begin = 0;
    Position end = 0;

    [[nodiscard]] Position length() const { return end - begin; }
    [[nodiscard]] bool overlaps(Interval other) const { return begin < other.end && other.begin < end; }
    [[nodiscard]] bool contains(Interval other) const { return begin <= other.begin && other.end <= end; }

    /// As seen from the other end of so many bases.
    [[nodiscard]] Interval mirrored(Position whole) const { return {whole - end, whole - begin}; }

    friend auto operator<=>(const Interval&, const Interval&) = default;
};

/// The indices of the positions, which are not negative, from the lowest to the highest. Equal ones keep their order.
[[nodiscard]] std::vector<std::int32_t> ascending_order(std::span<const Position> positions);

/// Lengths below 32 have a rung each, and every further doubling has 16.
inline constexpr int rungs_per_doubling = 16;
inline constexpr int rung_count = 448;

[[nodiscard]] constexpr int rung_of(Position length) {
    const int shift = 27 - std::countl_zero(static_cast<std::uint32_t>(length) | 16U);
    return 16 * shift + (length >> shift);
}

[[nodiscard]] constexpr std::int64_t shortest_on(int rung) {
    return rung < 32 ? rung : std::int64_t{16 + rung % 16} << (rung / 16 - 1);
}

/// Bits for each rung.
using Ladder = std::array<float, rung_count>;

}  // namespace dulse::genes::decoding
