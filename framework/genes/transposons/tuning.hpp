// What tells a transposon's gene from a member of a gene family. Counts of copies alone cannot.
#pragma once

#include <cstdint>

namespace dulse::genes::transposons {

inline constexpr std::int32_t fewest_copies = 20;     ///< Few gene families have more that are so alike.
inline constexpr std::int32_t telling_copies = 100;   ///< With so many, introns are taken for those of a broken copy.
inline constexpr std::size_t most_exons = 2;          ///< Transposons have few introns.
inline constexpr std::int64_t shortest_coding = 750;  ///< Histones come in hundreds of copies, and are shorter.

}  // namespace dulse::genes::transposons
