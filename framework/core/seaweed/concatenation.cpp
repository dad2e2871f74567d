#include <dulse/core/seaweed/concatenation.hpp>

#include <numeric>

namespace dulse::core {
namespace {

/// Cores narrower than this would spend their time on being set up.
constexpr std::size_t least_core_width = 8;

/// Lemma 3: a braid with a finite core changes only the seaweeds that enter the core, and only their order matters.
class Core {
public:
    /// Takes `seaweeds` through the braid `core`, of the same size.
    void apply(std::span<Seaweed> seaweeds, std::span<const Seaweed> core) {
        sorted_.clear();
        for (const Seaweed seaweed : seaweeds) sorted_.push_back(std::uint64_t{seaweed} << 32 | sorted_.size());
        std::sort(sorted_.begin(), sorted_.end());
        ranks_.resize(seaweeds.size());
        for (Seaweed rank = 0; rank < ranks_.size(); ++rank) ranks_[static_cast<Seaweed>(sorted_[rank])] = rank;
        ant_.multiply(ranks_, core, seaweeds);
        for (Seaweed& seaweed : seaweeds) seaweed = static_cast<Seaweed>(sorted_[seaweed] >> 32);
    }

private:
    SteadyAnt ant_;
    std::vector<std::uint64_t> sorted_;  ///< Each seaweed, and its place.
    Permutation ranks_;
};

/// Lemma 2: seaweeds that enter the lower grid from its side keep their exits, and just those at its top are
/// multiplied.
void pass_through_whole(std::span<Seaweed> seaweeds, const Permutation& lower, std::size_t rows) {
    Permutation core;
    for (const Seaweed seaweed : lower) {
        if (seaweed >= rows) core.push_back(static_cast<Seaweed>(seaweed - rows));
    }
    Permutation middle(seaweeds.begin() + static_cast<std::ptrdiff_t>(rows), seaweeds.end());
    Core().apply(middle, core);
    auto next = middle.begin();
    for (std::size_t exit = 0; exit < lower.size(); ++exit) seaweeds[exit] = lower[exit] < rows ? lower[exit] : *next++;
}

/// Lemma 4: just `rows` seaweeds pass any vertical line through the lower grid. Cut it at every `rows` columns, and
/// hand those on uncrossed: it becomes a product of cores of twice that size.
void pass_through_cores(std::span<Seaweed> seaweeds, const Permutation& lower, std::size_t rows) {
    const std::size_t columns = lower.size() - rows;
    const std::size_t step = std::max(rows, least_core_width);
    Permutation present(rows);  // The lower grid's own seaweeds at the core's entries, in order.
    std::iota(present.begin(), present.end(), 0);
    Permutation entry_of(lower.size());
    Permutation braid;
    Core core;
    constexpr Seaweed gone = std::numeric_limits<Seaweed>::max();
    for (std::size_t first = 0; first < columns; first += step) {
        const std::size_t end = std::min(first + step, columns);
        for (std::size_t column = first; column < end; ++column) present.push_back(static_cast<Seaweed>(rows + column));
        for (Seaweed entry = 0; entry < present.size(); ++entry) entry_of[present[entry]] = entry;
        braid.clear();
        for (std::size_t exit = first; exit < (end < columns ? end : lower.size()); ++exit) {
            braid.push_back(entry_of[lower[exit]]);
            present[braid.back()] = gone;
        }
        std::erase(present, gone);
        for (const Seaweed handed_on : present) braid.push_back(entry_of[handed_on]);
        core.apply(seaweeds.subspan(first, braid.size()), braid);
    }
}

Permutation append(const Permutation& upper, const Permutation& lower, std::size_t columns) {
    const std::size_t rows = lower.size() - columns;
    Permutation seaweeds(rows + upper.size());
    const auto middle = seaweeds.begin() + static_cast<std::ptrdiff_t>(rows);
    std::iota(seaweeds.begin(), middle, 0);
    std::transform(upper.begin(), upper.end(), middle, [&](Seaweed seaweed) { return seaweed + rows; });
    if (4 * rows < columns) {
        pass_through_cores(std::span(seaweeds).first(lower.size()), lower, rows);
    } else {
        pass_through_whole(std::span(seaweeds).first(lower.size()), lower, rows);
    }
    return seaweeds;
}

}  // namespace

Permutation turned(const Permutation& seaweeds) {
    Permutation result(seaweeds.size());
    const auto last = static_cast<Seaweed>(seaweeds.size() - 1);
    for (Seaweed exit = 0; exit < seaweeds.size(); ++exit) result[last - seaweeds[exit]] = last - exit;
    return result;
}

Permutation concatenate(const Permutation& upper, const Permutation& lower, std::size_t columns) {
    if (upper.size() == columns) return lower;
    if (lower.size() == columns) return upper;
    if (upper.size() >= lower.size()) return append(upper, lower, columns);
    return turned(append(turned(lower), turned(upper), columns));
}

}  // namespace dulse::core
