// How likely a predicted transcript is right: logistic models of what is known of it, with fitted weights.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <dulse/genes/decode/decoder.hpp>
#include <dulse/genes/predict/evidence.hpp>

namespace dulse::genes::predicting {

struct TrainingResult;

/// The facts that one of the models takes, each with the name of its weight.
class Traits {
public:
    void add(std::string_view name, Term::Sign sign, double amount) {
        terms_.push_back({std::string(name), sign});
        amounts_.push_back(amount);
    }

    /// Of one question that is asked of them.
    [[nodiscard]] std::vector<Term> terms(std::string_view question) const;
    [[nodiscard]] std::span<const double> amounts() const { return amounts_; }

    /// From 0 to 1.
    [[nodiscard]] double chance(std::string_view question, const Weights& weights) const;

    Network network = Network::absent;

private:
    std::vector<Term> terms_;
    std::vector<double> amounts_;
};

// The questions: whether a decoded gene is exactly right, whether any gene is there, and whether a transcript that was
// not decoded is exactly right.
inline constexpr std::string_view is_exact = "exact";
inline constexpr std::string_view is_present = "present";
inline constexpr std::string_view is_isoform = "isoform";

[[nodiscard]] Traits traits_of(const DecodedGene& gene, std::span<const Backer> backers,
                               const TrainingResult& training);

/// Of a transcript that reads or alignments make.
[[nodiscard]] Traits traits_of(const Model& isoform, const Gene& gene);

/// The chance whose odds are higher by `bits`.
[[nodiscard]] double shift_chance(double chance, double bits);

/// The logarithm of its odds, within the range that matters.
[[nodiscard]] double odds_in_bits(double chance);

}  // namespace dulse::genes::predicting
