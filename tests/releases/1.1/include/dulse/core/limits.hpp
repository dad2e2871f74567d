#pragma once

#include <cstddef>
#include <stdexcept>

namespace dulse::core {

/// Seaweeds handle weighted scores by blowing each cell up into a block of at most this many rows and columns. The
/// blow-up is the greatest of the sums score + insertion + deletion, over the common divisor of the positive ones.
inline constexpr int max_blow_up = 256;

inline constexpr std::size_t default_memory_limit = std::size_t{1} << 30;

/// Thrown before any work, with the problem's size in its message.
class ProblemTooLarge : public std::length_error {
public:
    using std::length_error::length_error;
};

}  // namespace dulse::core
