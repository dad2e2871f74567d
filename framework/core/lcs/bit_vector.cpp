// Highway compiles this file once for each instruction set, which also brings the bit instructions of newer ones.
#include <dulse/core/lcs/bit_vector.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/lcs/bit_vector.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

HWY_INLINE Score count(Word word) { return __builtin_popcountll(word); }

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
HWY_EXPORT(raise);
HWY_EXPORT(meet);

void sweep_bits(Levels levels, Symbols text, const Word* const* matches) {
    HWY_DYNAMIC_DISPATCH(sweep)(levels, text, matches);
}

void raise_bits(Levels target, ConstLevels source, Score lead) { HWY_DYNAMIC_DISPATCH(raise)(target, source, lead); }

Score meet_bits(ConstLevels forward, ConstLevels backward, Position query_length) {
    return HWY_DYNAMIC_DISPATCH(meet)(forward, backward, query_length);
}

}  // namespace dulse::core
#endif
