// How badly some weights do on an example.
#pragma once

#include <cstdint>

#include <dulse/genes/fit/example.hpp>
#include <dulse/genes/fit/minimise.hpp>

namespace dulse::genes::fitting {

/// The bits by which the sum of all paths' odds is higher if right pieces are held back than if they are helped on.
/// With no margin and a high certainty, that is the likelihood of a conditional random field, but for a constant. With
/// few bits for both, it is a smooth count of wrong and missed pieces: a gene that no weights could find, or that the
/// annotation has wrong, then costs a fixed sum and pulls at none of them.
///
/// With `spread`, it adds there the outer product of the gradient of each part of the graph, times `share`. Summed over
/// many examples, that is about the curvature.
[[nodiscard]] Slope loss_of(const Example& example, const Manner& manner, const Vector& weights,
                            Matrix* spread = nullptr, double share = 1);

struct GeneCounts {
    std::int64_t known = 0;
    std::int64_t chosen = 0;
    std::int64_t right = 0;  ///< Of the chosen.

    /// Those of the best path.
    void add(const Example& example, const Vector& weights);
};

}  // namespace dulse::genes::fitting
