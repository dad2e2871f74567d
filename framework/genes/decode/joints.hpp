// How exons fit together: an intron must keep the frame, and must not splice a stop codon together.
#pragma once

#include <array>
#include <span>

#include <dulse/sdk/plugin.h>
#include <dulse/genes/lattice/lattice.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::genes::decoding {

/// Bits 0, 1 and 2 stand for that many bases of a codon before the intron, which no stop codon begins with. Each
/// beginning of a stop codon has a further bit.
class Joints {
public:
    explicit Joints(const GeneticCode& code) {
        for (std::size_t word = 0; word < word_count; ++word) {
            exits_[word] = 1U << length_of(word);
            entries_[word] = 1U << (3 - length_of(word)) % 3;
        }
        Joint next = 1U << 3U;
        for (std::size_t head = 1; head < word_count; ++head) {
            std::array<bool, word_count> is_open{};
            bool can_stop = false;
            for (std::size_t tail = 1; tail < word_count; ++tail) {
                if (length_of(head) + length_of(tail) != 3) continue;
                std::array<io::Base, 3> codon{};
                spell(head, codon.data());
                spell(tail, codon.data() + length_of(head));
                is_open[tail] = !code.is_stop(codon.data());
                can_stop |= !is_open[tail];
            }
            if (!can_stop) continue;
            exits_[head] = next;
            for (std::size_t tail = 1; tail < word_count; ++tail) entries_[tail] |= is_open[tail] ? next : 0;
            next *= 2;
        }
    }

    /// Of an exon that has these bases after its last whole codon.
    [[nodiscard]] Joint exit(std::span<const io::Base> head) const { return exits_[word_of(head)]; }

    /// Of one that has these before its first.
    [[nodiscard]] Joint entry(std::span<const io::Base> tail) const { return entries_[word_of(tail)]; }

    /// The same joint for a gene of the reverse strand.
    [[nodiscard]] static Joint reversed(Joint joint) { return joint << std::numeric_limits<Joint>::digits / 2; }

private:
    /// Words of up to two bases are numbered by length, then in the order of the alphabet.
    static constexpr std::size_t word_count = 1 + DULSE_BASE_COUNT + DULSE_BASE_COUNT * DULSE_BASE_COUNT;

    static std::size_t word_of(std::span<const io::Base> bases) {
        std::size_t word = 0;
        for (const io::Base base : bases) word = DULSE_BASE_COUNT * word + 1 + base;
        return word;
    }

    static unsigned length_of(std::size_t word) { return (word > 0 ? 1 : 0) + (word > DULSE_BASE_COUNT ? 1 : 0); }

    static void spell(std::size_t word, io::Base* bases) {
        for (unsigned left = length_of(word); left-- > 0; word = (word - 1) / DULSE_BASE_COUNT) {
            bases[left] = static_cast<io::Base>((word - 1) % DULSE_BASE_COUNT);
        }
    }

    std::array<Joint, word_count> exits_{};
    std::array<Joint, word_count> entries_{};
};

}  // namespace dulse::genes::decoding
