// A small network that learns where a genome's genes begin, end and splice, and what codes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <dulse/sdk/filter.hpp>

#include "../model_file.hpp"
#include "layout.hpp"
#include "reading.hpp"

namespace dulse::network {

class Network {
public:
    explicit Network(const sdk::Host& host) : host_(host), motifs_(find_motifs(host)) {}

    [[nodiscard]] bool is_trained() const { return !weights_.empty(); }

    /// Goes on from what it has learnt, for `effort` times the full time. It learns nothing from too few genes.
    void train(std::span<const sdk::Window> windows, double effort);

    /// Adds its weights, times `factor`.
    void weigh(std::span<const sdk::Base> bases, float factor, const sdk::BaseWeights& weights) const;

    void load(const std::string& path);
    void save(const std::string& path) const;

private:
    [[nodiscard]] std::vector<filters::ModelLine> lines();

    sdk::Host host_;
    Motifs motifs_;
    Floats weights_;
    std::array<float, outputs> usual_bits_{};  ///< The log odds of each output among the lessons.
    std::uint64_t rounds_ = 0;
};

}  // namespace dulse::network
