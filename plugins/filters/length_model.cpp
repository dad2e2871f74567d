#include "length_model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace dulse::filters {
namespace {

// Densities here are over the logarithm of the length, in doublings.
double bell(double at, double centre, double width) {
    const double distance = (at - centre) / width;
    return std::exp(-distance * distance / 2) / (width * std::sqrt(2 * std::numbers::pi));
}

/// Short introns near 75 bases, as nearly every genome has, and a long tail.
double prior(double doublings) { return 0.5 * bell(doublings, 6.2, 0.7) + 0.5 * bell(doublings, 10, 3); }

double in_steps(std::int64_t length) {
    return std::log2(static_cast<double>(length)) * LengthModel::steps_per_doubling;
}

}  // namespace

LengthModel::LengthModel(std::span<const std::int64_t> examples) {
    constexpr double prior_weight = 20;  // the prior counts as this many examples
    std::array<double, step_count> counts{};
    for (const std::int64_t length : examples) {
        ++counts[std::min<std::int64_t>(std::lround(in_steps(length)), step_count - 1)];
    }
    for (int step = 0; step < step_count; ++step) {
        const double doublings = static_cast<double>(step) / steps_per_doubling;
        double density = prior_weight * prior(doublings);
        for (int seen = 0; seen < step_count; ++seen) {
            // Short introns crowd into a sharp peak; long ones are few and far between.
            const double centre = static_cast<double>(seen) / steps_per_doubling;
            if (counts[seen] > 0) {
                density += counts[seen] * bell(doublings, centre, std::clamp(0.3 * (centre - 6), 0.12, 0.8));
            }
        }
        density /= prior_weight + static_cast<double>(examples.size());
        const double probability = density / (std::exp2(doublings) * std::numbers::ln2);
        steps[step] = static_cast<float>(std::round(1024 * std::max(std::log2(256 * probability), -40.0)) / 1024);
    }
}

float LengthModel::score(std::int64_t length) const {
    const double at = std::min(in_steps(length), step_count - 2.0);
    const auto step = static_cast<std::size_t>(at);
    return static_cast<float>(std::lerp(steps[step], steps[step + 1], at - static_cast<double>(step)));
}

}  // namespace dulse::filters
