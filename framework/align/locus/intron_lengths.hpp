#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include <dulse/align/settings.hpp>
#include <dulse/align/units.hpp>
#include <dulse/model/plugins.hpp>

namespace dulse::align {

/// What an intron weighs by its length alone: the filters' verdict, less the cost of any intron.
/// One over the limit is aligned too, at a cost, and the model is then cut there. Barring it would only make the
/// alignment find a false way round.
class IntronLengths {
public:
    /// The top bits of a float are a logarithm: these give 16 rungs for each doubling, in vectors as well.
    static constexpr int rung_shift = 19;
    static constexpr std::int32_t first_rung = std::bit_cast<std::int32_t>(1.0F) >> rung_shift;

    IntronLengths(const Settings& settings, const Filters& filters);

    [[nodiscard]] Position shortest() const { return shortest_; }
    [[nodiscard]] Position longest() const { return longest_; }
    [[nodiscard]] Points overlong_cost() const { return overlong_cost_; }
    [[nodiscard]] bool allows(Position length) const { return length >= shortest_; }

    /// `never` for a length that is not allowed.
    [[nodiscard]] Points weight(Position length) const {
        return allows(length) ? rungs_[rung(length)] - (length > longest_ ? overlong_cost_ : 0) : never;
    }
    [[nodiscard]] const Points* rungs() const { return rungs_.data(); }

    [[nodiscard]] static std::int32_t rung(Position length) {
        return (std::bit_cast<std::int32_t>(static_cast<float>(length)) >> rung_shift) - first_rung;
    }

private:
    Position shortest_;
    Position longest_;
    Points overlong_cost_;
    std::vector<Points> rungs_;
};

}  // namespace dulse::align
