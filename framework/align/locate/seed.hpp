// Spaced seeds, cut from words of 32 bases at two bits each, with the last base lowest.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>

#include <dulse/io/sequences/bases.hpp>

namespace dulse::align {

using Word = std::uint64_t;

/// N goes in as A. That can only propose a seed, which is then checked base by base.
[[nodiscard]] constexpr Word push_back(Word word, io::Base base) { return word << 2U | (base & 3U); }

[[nodiscard]] constexpr Word reverse_complement(Word word) {
    word = __builtin_bswap64(~word);
    word = (word & 0x0F0F0F0F0F0F0F0FU) << 4U | (word >> 4U & 0x0F0F0F0F0F0F0F0FU);
    return (word & 0x3333333333333333U) << 2U | (word >> 2U & 0x3333333333333333U);
}

/// How many of the 32 bases differ. Spelled out, as the baseline instruction set has no population count.
[[nodiscard]] constexpr int count_mismatches(Word one, Word other) {
    Word count = one ^ other;
    count = (count | count >> 1U) & 0x5555555555555555U;
    count = (count + (count >> 2U)) & 0x3333333333333333U;
    count = (count + (count >> 4U)) & 0x0F0F0F0F0F0F0F0FU;
    return static_cast<int>(count * 0x0101010101010101U >> 56U);
}

/// A seed and its reverse complement share a hash, so one pass over the genome serves both strands.
struct Seed {
    std::uint64_t hash = 0;
    bool flipped = false;  ///< The hash is that of the reverse complement.
};

class SeedShape {
public:
    /// The bases on each side of a seed that make up its context.
    static constexpr int flank = 16;

    explicit SeedShape(const std::string& pattern) : span_(static_cast<int>(pattern.size())) {
        for (const char position : pattern) mask_ = mask_ << 2U | (position == '1' ? 3U : 0U);
    }

    [[nodiscard]] int span() const { return span_; }
    [[nodiscard]] int weight() const { return std::popcount(mask_) / 2; }
    [[nodiscard]] bool must_match(int offset) const { return (mask_ >> (2 * offset) & 1U) != 0; }

    /// The reverse complement of the bases that a seed spans at the end of `word`.
    [[nodiscard]] Word turn(Word word) const { return reverse_complement(word) >> (64 - 2 * span_); }

    /// The hash of the seed at the end of `word`, given `turn(word)`.
    [[nodiscard]] std::uint64_t hash(Word word, Word turned) const {
        return std::min(word & mask_, turned & mask_) * 0x9E3779B97F4A7C15U;
    }

    [[nodiscard]] Seed seed(Word word) const {
        const Word turned = turn(word);
        return {hash(word, turned), (turned & mask_) < (word & mask_)};
    }

    /// The context of the seed that ends `*word`, in an array with a word for each position. It is turned as the seed.
    [[nodiscard]] Word context(const Word* word, bool flipped) const {
        const Word around = word[-span_] << 32U | (word[flank] & 0xFFFFFFFFU);
        return around ^ ((around ^ reverse_complement(around)) & -Word{flipped});  // a branch here would be a coin toss
    }

private:
    int span_;
    Word mask_ = 0;
};

}  // namespace dulse::align
