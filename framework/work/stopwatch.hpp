#pragma once

#include <chrono>
#include <utility>

namespace dulse {

using Duration = std::chrono::steady_clock::duration;

class Stopwatch {
public:
    /// The time since the last lap, or since the start.
    Duration lap() {
        const auto before = std::exchange(last_, std::chrono::steady_clock::now());
        return last_ - before;
    }

private:
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

}  // namespace dulse
