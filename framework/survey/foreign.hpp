// Sequences that do not look like the rest of the assembly.
#pragma once

#include <span>
#include <vector>

#include <dulse/model/sources.hpp>

namespace dulse::survey {

/// Each list is sorted, and no sequence is in both.
struct Foreign {
    std::vector<std::int32_t> bacterial;   ///< Of another composition, and nearly all in open frames.
    std::vector<std::int32_t> organellar;  ///< Of another composition, with genes of respiration or photosynthesis.
};

/// `repeats` are those found in each sequence.
[[nodiscard]] Foreign find_foreign(const Sources& sources, std::span<const Repeats> repeats);

}  // namespace dulse::survey
