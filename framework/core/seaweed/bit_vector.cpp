// Highway compiles this file once for each instruction set, which also brings the bit instructions of newer ones.
#include <dulse/core/seaweed/bit_vector.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/seaweed/bit_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE Score count(Word word) { return __builtin_popcountll(word); }
HWY_INLINE std::size_t highest(Word word) { return 63 ^ __builtin_clzll(word); }

/// In each run of level positions, the first match takes over the rise that ends the run. The sum's carry finds it.
HWY_INLINE Word sweep_word(Word levels, Word matches, Word& carry) {
    const Word matched = levels & matches;
    Word sum = 0;
    const Word overflow = __builtin_add_overflow(levels, matched, &sum);
    const Word next = (sum + carry) | (levels ^ matched);
    carry = overflow | (sum + carry < sum);
    return next;
}

void sweep(Levels levels, Symbols text, const Word* const* matches) {
    // Two rows at a time, so that one's carry does not keep the processor waiting.
    for (; text.size() >= 2; text = text.subspan(2)) {
        const Word* upper = matches[text[0]];
        const Word* lower = matches[text[1]];
        Word upper_carry = 0;
        Word lower_carry = 0;
#pragma GCC unroll 2
        for (std::size_t at = 0; at < levels.size(); ++at) {
            levels[at] = sweep_word(sweep_word(levels[at], upper[at], upper_carry), lower[at], lower_carry);
        }
    }
    if (text.empty()) return;
    Word carry = 0;
    for (std::size_t at = 0; at < levels.size(); ++at) levels[at] = sweep_word(levels[at], matches[text[0]][at], carry);
}

/// A bit for each of 64 seaweeds: whether its label is above `label`.
HWY_INLINE Word labels_above(const Seaweed* seaweeds, std::size_t label) {
    const hn::CappedTag<std::int32_t, 16> tag;
    const auto limit = hn::Set(tag, static_cast<std::int32_t>(label));
    Word bits = 0;
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(tag)) {
        std::uint8_t bytes[8] = {};
        const auto labels = hn::BitCast(tag, hn::LoadU(hn::RebindToUnsigned<decltype(tag)>(), seaweeds + lane));
        hn::StoreMaskBits(tag, hn::Gt(labels, limit), bytes);
        bits |= Word{bytes[0] + 256U * bytes[1]} << lane;
    }
    return bits;
}

/// Here the bidders of VectorProduct are the level positions, each leading by one. A seaweed removes the last one at
/// or before its start, and the product stays level; if there is none, the product rises.
void multiply(Levels levels, std::span<const Seaweed> origins, Levels product, std::span<Word> summary) {
    std::fill(summary.begin(), summary.end(), 0);
    for (std::size_t at = 0; at < levels.size(); ++at) summary[at / 64] |= Word{levels[at] != 0} << at % 64;
    std::size_t first_word = 0;
    for (std::size_t at = 0; at < product.size(); ++at) {
        // Seaweeds that start before the first bidder are sorted out in vectors.
        while (first_word + 1 < levels.size() && levels[first_word] == 0) ++first_word;
        const std::size_t first = first_word * 64 + __builtin_ctzll(levels[first_word] | Word{1} << 63);
        const Seaweed* seaweeds = origins.data() + at * 64;
        const Word spare = origins.size() - at * 64 < 64 ? ~Word{0} << origins.size() % 64 : 0;
        Word level = labels_above(seaweeds, first) & ~spare;
        for (Word pending = level; pending != 0; pending &= pending - 1) {
            const std::size_t start = seaweeds[__builtin_ctzll(pending)] - 1;
            std::size_t index = start / 64;
            Word word = levels[index] & (~Word{0} >> (63 - start % 64));
            if (word == 0) {
                std::size_t group = index / 64;
                Word words = summary[group] & ((Word{1} << index % 64) - 1);
                while (words == 0 && group > 0) words = summary[--group];
                if (words == 0) {
                    level ^= pending & -pending;
                    continue;
                }
                index = group * 64 + highest(words);
                word = levels[index];
            }
            levels[index] ^= Word{1} << highest(word);
            if (levels[index] == 0) summary[index / 64] ^= Word{1} << index % 64;
        }
        product[at] = level | spare;
    }
}

void raise(Levels target, ConstLevels source, Score lead) {
    for (std::size_t at = 0; at < target.size(); ++at) {
        const Word gains = target[at] & ~source[at];
        const Word losses = source[at] & ~target[at];
        if (lead >= count(losses)) {
            target[at] = source[at];
        } else if (-lead < count(gains)) {
            Score running = lead;
            Word taken = 0;
            for (Word pending = gains | losses; pending != 0; pending &= pending - 1) {
                const Word bit = pending & -pending;
                const Score gained = (gains & bit) != 0;
                taken |= bit & -Word{running + gained > 0};
                running += 2 * gained - 1;
            }
            target[at] ^= taken;
        }
        lead += count(gains) - count(losses);
    }
}

HWY_INLINE Word reversed(Word word) {
    word = (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
    word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
    return __builtin_bswap64((word & 0x0f0f0f0f0f0f0f0f) << 4 | (word >> 4 & 0x0f0f0f0f0f0f0f0f));
}

Score meet(ConstLevels forward, ConstLevels backward, Position query_length) {
    Score sum = 0;
    for (const Word word : backward) sum += count(~word);
    Score best = sum;
    const std::size_t spare = forward.size() * 64 - query_length;
    for (std::size_t at = 0, opposite = forward.size(); opposite-- > 0; ++at) {
        Word falls = ~backward[opposite] << spare;
        if (spare > 0 && opposite > 0) falls |= ~backward[opposite - 1] >> (64 - spare);
        falls = reversed(falls);
        const Word rises = ~forward[at];
        if (sum + count(rises & ~falls) > best) {
            for (Word pending = rises & ~falls; pending != 0; pending &= pending - 1) {
                const Word passed = pending ^ (pending - 1);
                best = std::max(best, sum + count(rises & passed) - count(falls & passed));
            }
        }
        sum += count(rises) - count(falls);
    }
    return best;
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(sweep);
HWY_EXPORT(multiply);
HWY_EXPORT(raise);
HWY_EXPORT(meet);

void sweep_bits(Levels levels, Symbols text, const Word* const* matches) {
    HWY_DYNAMIC_DISPATCH(sweep)(levels, text, matches);
}

void multiply_bits(Levels levels, std::span<const Seaweed> origins, Levels product, std::span<Word> summary) {
    HWY_DYNAMIC_DISPATCH(multiply)(levels, origins, product, summary);
}

void raise_bits(Levels target, ConstLevels source, Score lead) { HWY_DYNAMIC_DISPATCH(raise)(target, source, lead); }

Score meet_bits(ConstLevels forward, ConstLevels backward, Position query_length) {
    return HWY_DYNAMIC_DISPATCH(meet)(forward, backward, query_length);
}

}  // namespace dulse::core
#endif
