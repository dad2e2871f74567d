#include <dulse/core/seaweed/steady_ant.hpp>

namespace dulse::core {
namespace {

/// Up to this size, taking the crossings one by one is faster than dividing.
constexpr std::size_t small_size = 32;

/// Sorting the exits of `lower` by swaps of neighbours lists its crossings from the top down.
/// Each crossing combs the two seaweeds that it meets.
void comb_crossings(const Seaweed* upper, const Seaweed* lower, Seaweed* product, std::size_t size) {
    std::array<std::size_t, small_size> exits{};
    for (std::size_t exit = 0; exit < size; ++exit) exits[lower[exit]] = exit;
    for (std::size_t next = 0; next < size; ++next) {
        const std::size_t exit = exits[next];
        Seaweed moving = upper[next];
        std::size_t at = next;
        for (; at > 0 && exits[at - 1] > exit; --at) {
            exits[at] = exits[at - 1];
            product[at] = std::min(moving, product[at - 1]);
            moving = std::max(moving, product[at - 1]);
        }
        exits[at] = exit;
        product[at] = moving;
    }
}

/// Merges the products of the seaweeds that pass the left and the right half of the middle. Both lie in `product`,
/// and `exits` is its inverse. The lowest bit of an entry in either is set if it is of the right half.
///
/// The left product is valid on one side of a monotone path through the matrix, and the right product on the other.
/// The ant walks that path, and each nonzero that it finds on the wrong side gives way to a new one on the path.
void walk(Seaweed* product, const Seaweed* exits, std::size_t size) {
    std::size_t seaweed = 0;
    for (std::size_t exit = size; exit-- > 0;) {
        while (seaweed < size && (exits[seaweed] / 2 > exit) == (exits[seaweed] % 2 == 1)) ++seaweed;
        const Seaweed found = product[exit] / 2;
        const bool wrong = (found < seaweed) == (product[exit] % 2 == 1);
        product[exit] = wrong ? static_cast<Seaweed>(seaweed++) : found;
    }
}

void divide(const Seaweed* upper, const Seaweed* lower, Seaweed* product, std::size_t size, Seaweed* scratch) {
    if (size <= small_size) return comb_crossings(upper, lower, product, size);
    const std::size_t half = size / 2;

    // Each half's entries and exits are renumbered in order, and `seaweeds` and `exits` remember what they were.
    Seaweed* const upper_halves = scratch;
    Seaweed* const lower_halves = scratch + size;
    Seaweed* const seaweeds = scratch + 2 * size;
    Seaweed* const exits = scratch + 3 * size;
    Seaweed* const halves = scratch + 4 * size;
    for (std::size_t middle = 0; middle < size; ++middle) halves[upper[middle]] = static_cast<Seaweed>(middle);
    for (std::size_t index = 0, right_entries = 0, right_exits = 0; index < size; ++index) {
        const bool enters_right = halves[index] >= half;
        upper_halves[halves[index]] = static_cast<Seaweed>(enters_right ? right_entries : index - right_entries);
        seaweeds[enters_right ? half + right_entries : index - right_entries] = static_cast<Seaweed>(index);
        right_entries += enters_right;

        const bool leaves_right = lower[index] >= half;
        const std::size_t place = leaves_right ? half + right_exits : index - right_exits;
        lower_halves[place] = static_cast<Seaweed>(lower[index] - half * leaves_right);
        exits[place] = static_cast<Seaweed>(index);
        right_exits += leaves_right;
    }
    divide(upper_halves, lower_halves, halves, half, scratch + 5 * size);
    divide(upper_halves + half, lower_halves + half, halves + half, size - half, scratch + 5 * size);

    Seaweed* const inverse = scratch;
    for (std::size_t place = 0; place < size; ++place) {
        const Seaweed right = place >= half;
        const Seaweed seaweed = seaweeds[halves[place] + half * right];
        product[exits[place]] = 2 * seaweed + right;
        inverse[seaweed] = 2 * exits[place] + right;
    }
    walk(product, inverse, size);
}

}  // namespace

void SteadyAnt::multiply(std::span<const Seaweed> upper, std::span<const Seaweed> lower, std::span<Seaweed> product) {
    scratch_.resize(std::max(scratch_.size(), 10 * upper.size()));
    divide(upper.data(), lower.data(), product.data(), upper.size(), scratch_.data());
}

}  // namespace dulse::core
