// The files in which filters keep what they have learnt. They are text. The first line gives the format and its
// version; each further one has a label and numbers in 1024ths of a bit.
#pragma once

#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/plugin.hpp>

namespace dulse::filters {

inline constexpr float units_per_bit = 1024;

/// The logarithm of a ratio in those units, so that sums are exact and a saved model reads back the same.
[[nodiscard]] inline float to_bits(double ratio) {
    return static_cast<float>(std::round(units_per_bit * std::log2(ratio)) / units_per_bit);
}

struct ModelLine {
    std::string_view label;
    std::span<float> values;
};

struct ModelFormat {
    std::string name;  ///< As the first line has it, such as "dulse-splice-model".
    std::string noun;  ///< As messages have it, such as "splice model".
    int version = 1;

    /// The file must have exactly these lines.
    void load(const std::string& path, std::span<const ModelLine> lines, const sdk::Host& host) const;
    void save(const std::string& path, std::span<const ModelLine> lines, const sdk::Host& host) const;
};

}  // namespace dulse::filters
