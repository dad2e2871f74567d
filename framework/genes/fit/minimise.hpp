// The least value of a smooth function within bounds, by a quasi-Newton method.
#pragma once

#include <functional>
#include <span>
#include <vector>

namespace dulse::genes::fitting {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

struct Slope {
    double value = 0;
    Vector gradient;
};

struct Bounds {
    double lowest = 0;
    double highest = 0;
};

struct Estimate {
    Vector point;
    Matrix curvature;  ///< Positive definite. It need only be rough, and is mended at each step.
};

/// Moves the estimate on until a step promises less than `tolerance`.
void minimise(const std::function<Slope(const Vector&)>& function, std::span<const Bounds> bounds, double tolerance,
              Estimate& estimate);

}  // namespace dulse::genes::fitting
