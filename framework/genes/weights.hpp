// The fitted numbers of gene prediction, by name, and the file that holds them.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include <dulse/io/text/text.hpp>

namespace dulse::genes {

/// Something that has a weight.
struct Term {
    /// What a fit may make of the weight. A fixed one is 1.
    enum class Sign : std::uint8_t { either, in_favour, against, fixed };

    std::string name;
    Sign sign = Sign::either;
};

/// A network changes what every other clue is worth, so there is a set of weights for runs with one and without.
enum class Network : std::uint8_t { absent, present };

class Weights {
public:
    [[nodiscard]] static Weights read(io::LineReader& lines);

    /// Those of the terms, in their order. A term that has none, as in the file of an earlier release, counts nothing.
    [[nodiscard]] std::vector<double> of(std::span<const Term> terms, Network network) const;
    void set(std::span<const Term> terms, Network network, std::span<const double> weights);

    [[nodiscard]] std::string text() const;

private:
    std::map<std::string, std::array<double, 2>, std::less<>> weights_;
};

}  // namespace dulse::genes
