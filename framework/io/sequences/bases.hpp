// Nucleotides as small numbers.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dulse::io {

/// A, C, G and T are 0 to 3.
using Base = std::uint8_t;
using Bases = std::vector<Base>;

/// N, and every other ambiguity code.
inline constexpr Base unknown_base = 4;

enum class Strand : std::int8_t { reverse = -1, unknown = 0, forward = 1 };

[[nodiscard]] constexpr Strand opposite(Strand strand) { return static_cast<Strand>(-static_cast<int>(strand)); }

[[nodiscard]] constexpr Base complement(Base base) { return base < unknown_base ? base ^ 3U : unknown_base; }

void reverse_complement(std::span<Base> bases);

/// Takes either case, and U for T. Whatever else is not A, C, G or T becomes `unknown_base`.
[[nodiscard]] Bases encode(std::string_view letters);

/// The same, into `bases`, which has room for every letter. Says whether all of them were nucleotide codes.
bool encode(std::string_view letters, Base* bases);

[[nodiscard]] std::string decode(std::span<const Base> bases);

/// The number of leading characters that are IUPAC nucleotide codes (or X, which masking tools write for N).
[[nodiscard]] std::size_t count_leading_nucleotides(std::string_view letters);

}  // namespace dulse::io
