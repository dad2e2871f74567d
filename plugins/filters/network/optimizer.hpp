// From slopes to better weights: Adam for tables and biases, and Muon for the trunk's matrices.
#pragma once

#include <span>

#include <dulse/sdk/plugin.hpp>

#include "layout.hpp"

namespace dulse::network {

class Optimizer {
public:
    explicit Optimizer(Floats& weights);

    /// Sums the slopes in their order, and clears them. `pace` is the share of the full rates to use.
    void step(std::span<Floats> slopes, float pace, const sdk::Host& host);

    /// The matrices as `Pass::backward` needs them.
    [[nodiscard]] const Floats& turned() const { return turned_; }

private:
    void step_by_muon(const Part& part, std::span<float> slopes, float pace);

    Floats& weights_;
    Floats turned_;
    Floats means_;
    Floats squares_;
    float unfilled_ = 1;  ///< The share of the squares that is still their starting value, 0.
};

}  // namespace dulse::network
