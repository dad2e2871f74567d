// How likely each base is after the few before it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/sdk/filter.hpp>

namespace dulse::filters {

/// The last bases of a sequence, as a number in base 4 with the last base lowest.
class Word {
public:
    explicit constexpr Word(int length) : length_(length) {}

    /// Says whether the word is whole: long enough, and without an N.
    bool push(sdk::Base base) {
        number_ = (number_ << 2U | (base & 3U)) & (count() - 1);
        known_ = base == DULSE_N ? 0 : known_ + 1;
        return known_ >= length_;
    }

    [[nodiscard]] std::uint32_t number() const { return number_; }
    [[nodiscard]] constexpr std::uint32_t count() const { return 1U << (2 * length_); }

private:
    int length_;
    std::int64_t known_ = 0;
    std::uint32_t number_ = 0;
};

/// For each word: how often it was seen, or the chance of its last base after the others.
using WordTable = std::vector<double>;

/// Calls `visit(position of its last base, word)` for each whole word.
template <class Visitor>
void for_each_word(std::span<const sdk::Base> bases, int length, Visitor visit) {
    Word word(length);
    for (std::size_t at = 0; at < bases.size(); ++at) {
        if (word.push(bases[at])) visit(at, word.number());
    }
}

[[nodiscard]] WordTable count_noncoding(const sdk::Training& training, int word_length);

/// A context that was seen seldom leans on the next shorter one, as if that had been seen `prior_weight` times.
[[nodiscard]] WordTable interpolate(const WordTable& counts, double prior_weight);

/// It leans on `prior`, which has the chances of the same words.
[[nodiscard]] WordTable shrink(WordTable counts, const WordTable& prior, double prior_weight);

/// The whole codons of a gene, without its stop codon.
[[nodiscard]] std::vector<sdk::Base> codons_of(const sdk::GeneExample& gene);

}  // namespace dulse::filters
