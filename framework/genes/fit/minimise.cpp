#include <dulse/genes/fit/minimise.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace dulse::genes::fitting {
namespace {

constexpr int most_steps = 200;
constexpr int most_halvings = 20;
constexpr int quadratic_rounds = 1000;
constexpr double least_fall = 1e-4;  // of what the gradient promises

double dot(const Vector& one, const Vector& other) {
    return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

/// To the lowest point within the bounds of the quadratic that the estimate makes, one coordinate at a time.
Vector newton_step(const Estimate& estimate, Vector gradient, std::span<const Bounds> bounds) {
    Vector step(gradient.size());
    for (int round = 0; round < quadratic_rounds; ++round) {
        for (std::size_t index = 0; index < step.size(); ++index) {
            const Vector& row = estimate.curvature[index];
            const double at = estimate.point[index] + step[index];
            const double move =
                std::clamp(at - gradient[index] / row[index], bounds[index].lowest, bounds[index].highest) - at;
            if (move == 0) continue;
            step[index] += move;
            for (std::size_t other = 0; other < step.size(); ++other) gradient[other] += move * row[other];
        }
    }
    return step;
}

/// The update of Broyden, Fletcher, Goldfarb and Shanno, with Powell's damping, as the function need not be convex.
void learn_curvature(Matrix& curvature, const Vector& step, Vector change) {
    constexpr double least_share = 0.2;
    Vector expected;
    for (const Vector& row : curvature) expected.push_back(dot(row, step));
    const double foreseen = dot(step, expected);
    if (const double seen = dot(step, change); seen < least_share * foreseen) {
        const double share = (1 - least_share) * foreseen / (foreseen - seen);
        for (std::size_t index = 0; index < step.size(); ++index)
            change[index] = std::lerp(expected[index], change[index], share);
    }
    const double seen = dot(step, change);
    for (std::size_t row = 0; row < step.size(); ++row) {
        for (std::size_t column = 0; column < step.size(); ++column) {
            curvature[row][column] += change[row] * change[column] / seen - expected[row] * expected[column] / foreseen;
        }
    }
}

}  // namespace

void minimise(const std::function<Slope(const Vector&)>& function, std::span<const Bounds> bounds, double tolerance,
              Estimate& estimate) {
    Slope here = function(estimate.point);
    for (int count = 0; count < most_steps; ++count) {
        Vector step = newton_step(estimate, here.gradient, bounds);
        if (-dot(step, here.gradient) < tolerance) return;
        Vector point(step.size());
        Slope there;
        for (int halvings = 0;; ++halvings) {
            if (halvings == most_halvings) return;
            for (std::size_t index = 0; index < step.size(); ++index) {
                point[index] =
                    std::clamp(estimate.point[index] + step[index], bounds[index].lowest, bounds[index].highest);
            }
            there = function(point);
            if (there.value <= here.value + least_fall * dot(step, here.gradient)) break;
            for (double& part : step) part /= 2;
        }
        Vector change(step.size());
        std::ranges::transform(there.gradient, here.gradient, change.begin(), std::minus{});
        learn_curvature(estimate.curvature, step, std::move(change));
        estimate.point = std::move(point);
        here = std::move(there);
    }
}

}  // namespace dulse::genes::fitting
