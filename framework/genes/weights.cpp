#include <dulse/genes/weights.hpp>

#include <cmath>

#include <fmt/format.h>

#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/versioned.hpp>

namespace dulse::genes {
namespace {

constexpr io::FileFormat format{"dulse-weights", 1, "file of weights"};
constexpr std::string_view last_line = "end";
constexpr double largest_weight = 1000;

}  // namespace

Weights Weights::read(io::LineReader& lines) {
    format.read_first_line(lines);
    Weights all;
    while (std::optional<std::string_view> line = lines.next()) {
        const std::string_view name = io::take_word(*line);
        if (name.empty() || name.starts_with('#')) continue;
        if (name == last_line) return all;
        const auto [place, is_new] = all.weights_.try_emplace(std::string(name));
        if (!is_new) lines.fail(io::quote(name) + " has come before");
        for (double& weight : place->second) {
            weight = io::take_number(*line, lines);
            if (std::abs(weight) > largest_weight) lines.fail(fmt::format("no weight is beyond {}", largest_weight));
        }
        if (!io::trim(*line).empty()) lines.fail("a line has a name and two weights, but this one has more");
    }
    format.fail_as_cut_short(lines);
}

std::vector<double> Weights::of(std::span<const Term> terms, Network network) const {
    std::vector<double> weights;
    weights.reserve(terms.size());
    for (const Term& term : terms) {
        const auto found = weights_.find(term.name);
        const double weight = found == weights_.end() ? 0 : found->second[static_cast<std::size_t>(network)];
        weights.push_back(term.sign == Term::Sign::fixed ? 1 : weight);
    }
    return weights;
}

void Weights::set(std::span<const Term> terms, Network network, std::span<const double> weights) {
    for (std::size_t index = 0; index < terms.size(); ++index) {
        if (terms[index].sign == Term::Sign::fixed) continue;
        weights_[terms[index].name][static_cast<std::size_t>(network)] = weights[index];
    }
}

std::string Weights::text() const {
    std::string text = format.first_line() + "# The bits for a unit of each term: without a network, and with one.\n";
    for (const auto& [name, weights] : weights_)
        text += fmt::format("{:40} {:10.4g} {:10.4g}\n", name, weights[0], weights[1]);
    return text.append(last_line) + '\n';
}

}  // namespace dulse::genes
