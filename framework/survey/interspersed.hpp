// What the counts of its words say of a piece: where it is frequent, and whether the rest is there twice.
#pragma once

#include <array>

#include <dulse/model/repeats.hpp>
#include <dulse/survey/segments.hpp>
#include <dulse/survey/words.hpp>

namespace dulse::survey {

/// Words outside the repeats.
struct Duplication {
    std::int64_t words = 0;
    std::int64_t doubled_words = 0;  ///< Those in stretches that have a close copy.
};

class InterspersedFinder {
public:
    /// The counts must outlive this, and not change while it is used.
    InterspersedFinder(const WordCounts& counts, std::int64_t genome_bases);

    struct Found {
        Repeats repeats;
        Duplication duplication;
    };

    /// Stretches of words that are frequent, or that have been marked in other repeats. Where the bases `may_code`, it
    /// takes more copies.
    [[nodiscard]] Found find(std::span<const io::Base> bases, std::span<const std::uint8_t> may_code) const;

private:
    void count_doubled(std::span<const Counter> counters, Duplication& duplication) const;

    const WordCounts& counts_;
    WordCounts::Spectrum spectrum_;

    /// By whether the word may code, whether it is marked, and its count.
    std::array<std::array<std::array<Points, Counter::most + 1>, 2>, 2> scores_{};
};

}  // namespace dulse::survey
