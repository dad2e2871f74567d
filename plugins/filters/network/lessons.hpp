// Pieces of the training's windows, drawn at random, and the errors that the network makes on them.
#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include <dulse/sdk/filter.hpp>

#include "pass.hpp"

namespace dulse::network {

/// The standard fixes this engine's numbers, though not those of its distributions.
using Random = std::mt19937_64;

/// From 0 up to 1.
[[nodiscard]] inline double uniform(Random& random) { return static_cast<double>(random() >> 11) * 0x1p-53; }

/// How often each output was false and true.
using Answers = std::array<std::array<std::int64_t, 2>, outputs>;

/// A piece of one strand, turned to read forward, with `Reading::margin` more on each side.
struct Lesson {
    std::vector<sdk::Base> bases;
    std::vector<std::uint8_t> labels;

    /// Draws a share of the bases anew, but spares the borders of exons and makes no stop codon in one.
    void mutate(double share, const Motifs& motifs, Random& random);

    /// Sets the slopes of the cross entropy, after a pass over this lesson.
    void mark(const Reading& reading, Pass& pass, Answers& answers) const;
};

class Syllabus {
public:
    explicit Syllabus(std::span<const sdk::Window> windows);

    [[nodiscard]] std::int64_t bases() const { return ends_.empty() ? 0 : ends_.back(); }
    [[nodiscard]] std::int64_t coding_bases() const { return coding_bases_; }

    /// Pieces with coding bases on their strand come more often than others.
    void draw(Random& random, Lesson& lesson) const;

private:
    std::span<const sdk::Window> windows_;
    std::vector<std::int64_t> ends_;  ///< Of each window, were all laid in a row.
    std::int64_t coding_bases_ = 0;
};

}  // namespace dulse::network
