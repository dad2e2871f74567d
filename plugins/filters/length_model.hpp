// How likely an intron of each length is.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace dulse::filters {

class LengthModel {
public:
    static constexpr int steps_per_doubling = 8;
    static constexpr int step_count = 31 * steps_per_doubling;

    /// With no examples it is broad enough for any genome, and it sharpens as they grow in number.
    explicit LengthModel(std::span<const std::int64_t> examples);

    [[nodiscard]] float score(std::int64_t length) const;

    /// The bits for a length of 2 ^ (step / steps_per_doubling), against a probability of 1 in 256.
    std::array<float, step_count> steps{};
};

}  // namespace dulse::filters
