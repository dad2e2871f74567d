// Spaced seeds of amino acids, cut from words of 16 letters at four bits each, with the last letter lowest.
#pragma once

#include <array>
#include <string_view>

#include <dulse/align/locate/seed.hpp>
#include <dulse/align/query/amino_acids.hpp>

namespace dulse::align {

/// Amino acids that often replace each other share a letter: DN, EQ, FY, IV, KR, LM and ST.
using Letter = std::uint8_t;
inline constexpr std::size_t letter_count = 13;
inline constexpr Letter query_gap_letter = 14;  ///< What is no amino acid. It differs, so that it never matches.
inline constexpr Letter genome_gap_letter = 15;

[[nodiscard]] constexpr Letter letter_of(AminoAcid amino_acid, Letter other) {
    //                                          A  R  N  D  C  Q  E  G  H  I  L  K  M  F  P   S   T   W   Y  V
    constexpr std::array<Letter, 20> letters = {0, 1, 2, 2, 3, 4, 4, 5, 6, 7, 8, 1, 8, 9, 10, 11, 11, 12, 9, 7};
    return amino_acid < letters.size() ? letters[amino_acid] : other;
}

[[nodiscard]] constexpr Word push_letter(Word word, Letter letter) { return word << 4U | letter; }

/// How many of the 16 letters differ.
[[nodiscard]] constexpr int count_unequal_letters(Word one, Word other) {
    Word differs = one ^ other;
    differs |= differs >> 2U;
    differs = (differs | differs >> 1U) & 0x1111111111111111U;
    return static_cast<int>(((differs + (differs >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56U);
}

class TranslatedShape {
public:
    /// The letters on each side of a seed that make up its context.
    static constexpr int flank = 8;

    explicit TranslatedShape(std::string_view pattern) : span_(static_cast<int>(pattern.size())) {
        for (const char position : pattern) mask_ = push_letter(mask_, position == '1' ? 15 : 0);
    }

    [[nodiscard]] int span() const { return span_; }
    [[nodiscard]] bool must_match(int offset) const { return (mask_ >> (4 * (span_ - 1 - offset)) & 1U) != 0; }

    /// Of the seed at the end of `word`.
    [[nodiscard]] std::uint64_t hash(Word word) const { return (word & mask_) * 0x9E3779B97F4A7C15U; }

    /// The context of the seed that ends `*word`, in an array with `stride` words for each letter.
    [[nodiscard]] Word context(const Word* word, std::ptrdiff_t stride) const {
        return word[-span_ * stride] << 32U | (word[flank * stride] & 0xFFFFFFFFU);
    }

private:
    int span_;
    Word mask_ = 0;
};

}  // namespace dulse::align
