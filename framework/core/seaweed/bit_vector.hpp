// Score vectors under plain LCS, where a step is 0 or 1 and takes one bit.
#pragma once

#include <dulse/core/seaweed/comber.hpp>

namespace dulse::core {

using Word = std::uint64_t;

/// A bit for each query position, set where the score stays level. Spare bits of the last word are set too.
using Levels = std::span<Word>;
using ConstLevels = std::span<const Word>;

/// The bit-parallel recurrence over `text`. `matches` has the words of each symbol: where in the query it matches.
void sweep_bits(Levels levels, Symbols text, const Word* const* matches);

/// Lemma 5 for bits. `levels` is used up, and `summary` is room for a bit for each of its words.
void multiply_bits(Levels levels, std::span<const Seaweed> origins, Levels product, std::span<Word> summary);

/// Raises `target` to the maximum of the two vectors, of which `source` begins higher by `lead`.
void raise_bits(Levels target, ConstLevels source, Score lead);

/// The greatest sum of the rise of `forward` up to a query position and that of the mirrored `backward` down to it.
[[nodiscard]] Score meet_bits(ConstLevels forward, ConstLevels backward, Position query_length);

}  // namespace dulse::core
