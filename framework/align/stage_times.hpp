#pragma once

#include <dulse/work/stopwatch.hpp>

namespace dulse::align {

/// Time spent in each stage, summed over threads.
struct StageTimes {
    Duration index{}, scan{}, link{}, fetch{}, candidates{}, assemble{}, polish{}, models{};
};

}  // namespace dulse::align
