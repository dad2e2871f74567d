// The bases around a splice site or a start codon, as a first-order Markov chain against that of mere look-alikes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <dulse/sdk/filter.hpp>

namespace dulse::filters {

/// How often each base stands at one place.
using Frequencies = std::array<double, 4>;

/// What is known of a kind of site before any example is seen.
struct SignalShape {
    int first = 0;                     ///< The first place that is scored, counted from the site's position.
    int motif = 0;                     ///< The place of the bases that every such site has, which are not scored.
    std::vector<sdk::Base> consensus;  ///< Those bases.
    std::vector<Frequencies> frequencies;
};

[[nodiscard]] const SignalShape& donor_shape();
[[nodiscard]] const SignalShape& acceptor_shape();
[[nodiscard]] const SignalShape& start_shape();

class SignalModel {
public:
    /// The bits for a base after another, at `DULSE_BASE_COUNT * previous + base`.
    using Place = std::array<float, std::size_t{DULSE_BASE_COUNT} * DULSE_BASE_COUNT>;

    /// Each example is the bases around a true site. With none, the model is the shape's own, and it moves away from
    /// that as they grow in number.
    SignalModel(const SignalShape& shape, std::span<const sdk::Base* const> examples);

    [[nodiscard]] float score(const sdk::Locus& locus, std::int64_t position) const;

    std::vector<Place> places;

private:
    [[nodiscard]] float score(const sdk::Base* site) const;

    const SignalShape* shape_;
};

}  // namespace dulse::filters
