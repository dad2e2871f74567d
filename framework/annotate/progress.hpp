#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>
#include <utility>

namespace dulse::annotate {

/// Told how the work goes. The default ignores it all.
class Progress {
public:
    virtual ~Progress() = default;

    /// A phase begins, and the one before it ends. It has `total` of `unit`, such as "bases", to get through.
    virtual void begin(std::string_view /*phase*/, std::int64_t /*total*/, std::string_view /*unit*/) {}

    /// Called from any thread.
    virtual void advance(std::int64_t /*amount*/) {}
};

/// Time spent in each stage, summed over threads.
struct StageTimes {
    using Duration = std::chrono::steady_clock::duration;
    Duration index{}, scan{}, link{}, fetch{}, candidates{}, assemble{}, polish{}, models{};
};

class Stopwatch {
public:
    /// The time since the last lap, or since the start.
    StageTimes::Duration lap() {
        const auto before = std::exchange(last_, std::chrono::steady_clock::now());
        return last_ - before;
    }

private:
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

}  // namespace dulse::annotate
