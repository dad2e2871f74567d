// Score vectors under plain LCS, where a step is 0 or 1 and takes one bit.
#pragma once

#include <bit>

#include <dulse/core/problem/grid.hpp>

namespace dulse::core {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

/// A bit for each query position, set where the score stays level. Spare bits of the last word are set too.
using Levels = std::span<Word>;
using ConstLevels = std::span<const Word>;

[[nodiscard]] inline Word reversed(Word word) {
    word = (word & 0x5555555555555555) << 1 | (word >> 1 & 0x5555555555555555);
    word = (word & 0x3333333333333333) << 2 | (word >> 2 & 0x3333333333333333);
    return __builtin_bswap64((word & 0x0f0f0f0f0f0f0f0f) << 4 | (word >> 4 & 0x0f0f0f0f0f0f0f0f));
}

inline void set_spare_bits(Levels levels, std::size_t query_length) {
    if (query_length % word_bits != 0) levels.back() |= ~Word{0} << query_length % word_bits;
}

/// The vector rises at every position before this one.
[[nodiscard]] inline std::size_t end_of_first_rises(ConstLevels levels) {
    std::size_t at = 0;
    while (at < levels.size() && levels[at] == 0) ++at;
    return at * word_bits + (at < levels.size() ? std::countr_zero(levels[at]) : 0);
}

/// The vector is level from this position on.
[[nodiscard]] inline std::size_t end_of_rises(ConstLevels levels) {
    std::size_t end = levels.size();
    while (end > 0 && levels[end - 1] == ~Word{0}) --end;
    return end * word_bits - (end > 0 ? std::countl_one(levels[end - 1]) : 0);
}

/// The bit-parallel recurrence over `text`. `matches` has the words of each symbol: where in the query it matches.
void sweep_bits(Levels levels, Symbols text, const Word* const* matches);

/// Raises `target` to the maximum of the two vectors, of which `source` begins higher by `lead`.
void raise_bits(Levels target, ConstLevels source, Score lead);

/// The greatest sum of the rise of `forward` up to a query position and that of the mirrored `backward` down to it.
[[nodiscard]] Score meet_bits(ConstLevels forward, ConstLevels backward, Position query_length);

}  // namespace dulse::core
