// The measures that the stages share. Inside a locus, everything counts along the gene's own strand.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include <dulse/core/chain.hpp>

namespace dulse::align {

using core::Bound;
using core::Interval;
using core::Position;

/// A score in sixteenths of a bit. Whole numbers add up the same on every machine.
using Points = std::int32_t;
inline constexpr Points points_per_bit = 16;

/// The score of what cannot happen. Two of them can be added without overflow.
inline constexpr Points never = -(1 << 29);

[[nodiscard]] constexpr bool is_possible(Points score) { return score > never / 2; }

/// Weights beyond 200 bits decide everything anyway, and are cut there so that sums stay in range.
[[nodiscard]] inline Points to_points(double bits) {
    constexpr Points lift = 200 * points_per_bit;  // makes the number positive, so that the cast rounds it down
    return static_cast<Points>(std::clamp(bits, -200.0, 200.0) * points_per_bit + (lift + 0.5)) - lift;
}

[[nodiscard]] constexpr double to_bits(Points points) { return static_cast<double>(points) / points_per_bit; }

/// A node of the alignment grid: so many bases of the locus and of the query lie before it.
struct Cell {
    Position genome = 0;
    Position query = 0;

    friend bool operator==(const Cell&, const Cell&) = default;
};

template <class Item>
void sort_unique(std::vector<Item>& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// A locus would take more than the limits allow. It is skipped, and the run goes on.
class LocusTooHard : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace dulse::align
