// Spaced seeds of amino acids, cut from arrays of letters eight at a time.
#pragma once

#include <array>
#include <bit>
#include <cstring>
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

/// How many of the 16 letters of two contexts differ.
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

    /// At most 8 long.
    explicit TranslatedShape(std::string_view pattern) : span_(static_cast<int>(pattern.size())) {
        for (int offset = 0; offset < span_; ++offset) mask_[offset] = pattern[offset] == '1' ? 0xFF : 0;
    }

    [[nodiscard]] int span() const { return span_; }
    [[nodiscard]] bool must_match(int offset) const { return mask_[offset] != 0; }

    /// Of the seed that begins at `first`. The array must go on for `flank` letters on either side of a seed.
    [[nodiscard]] std::uint64_t hash(const Letter* first) const {
        const Word letters = load(first) & std::bit_cast<Word>(mask_);
        return (letters | letters >> 28U) % (Word{1} << 32U) * 0x9E3779B97F4A7C15U;
    }

    [[nodiscard]] Word context(const Letter* first) const { return load(first - flank) << 4U | load(first + span_); }

private:
    static Word load(const Letter* letters) {
        Word word = 0;
        std::memcpy(&word, letters, sizeof word);
        return word;
    }

    int span_;
    std::array<Letter, sizeof(Word)> mask_{};
};

}  // namespace dulse::align
