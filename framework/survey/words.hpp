// How often the genome has each word.
//
// A word spells only whether its bases are purines or pyrimidines. Repeats decay mostly by transitions, which leave
// such a word as it is.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/work/large_array.hpp>

namespace dulse::survey {

struct Word {
    std::uint32_t begin = 0;
    std::uint32_t slot = 0;  ///< Its counter, which its reverse complement shares, and by chance other words too.
};

struct Counter {
    static constexpr std::uint8_t most = 127;

    std::uint8_t count : 7;
    std::uint8_t is_marked : 1;
};

/// Counts a share of all words, chosen by their letters, in a byte for each base of the genome.
class WordCounts {
public:
    /// `gc` is the genome's share of G and C.
    WordCounts(std::int64_t genome_bases, double gc);

    [[nodiscard]] int word_length() const { return word_length_; }

    /// The bases for each word that is counted, on average.
    [[nodiscard]] double spacing() const { return spacing_; }

    /// Those of the words in `bases` that are counted, in order.
    [[nodiscard]] std::vector<Word> words_of(std::span<const io::Base> bases) const;

    /// Several threads may add at once, in any order.
    void add(std::span<const Word> words);

    /// Notes that a repeat has these words, once all have been added. Several threads may do so at once.
    void mark(std::span<const Word> words);

    /// Not while another thread adds or marks.
    [[nodiscard]] std::vector<Counter> counters_of(std::span<const Word> words) const;

    struct Spectrum {
        int ploidy = 1;           ///< The count that is most usual for a word: 2 if both haplotypes are there.
        double alone_share = 1;   ///< The chance that a word has its counter to itself.
        double marked_share = 0;  ///< The chance that another word has marked it.
    };
    [[nodiscard]] Spectrum spectrum() const;

private:
    /// Applies `change` to each word's counter. It returns false if there is nothing to change.
    void update(std::span<const Word> words, const auto& change);

    int word_length_;
    LargeArray<Counter> counters_;
    double spacing_;
};

}  // namespace dulse::survey
