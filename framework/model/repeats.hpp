// The masked parts of a genome.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <dulse/io/sequences/region.hpp>

namespace dulse {

enum class RepeatKind : std::uint8_t {
    given,           ///< In lower case in the genome's file, for whatever reason.
    interspersed,    ///< Frequent in the genome: a transposon, or a member of a large and young gene family.
    tandem,          ///< A unit that follows itself.
    low_complexity,  ///< Nearly all of one or two letters.
};

[[nodiscard]] std::string_view name_of(RepeatKind kind);

struct Repeat {
    io::Span span;
    RepeatKind kind = RepeatKind::given;
    std::int32_t copies = 0;  ///< Of an interspersed one: about how many close copies one set of chromosomes has.

    friend bool operator==(const Repeat&, const Repeat&) = default;
};

/// Sorted and disjoint.
using Repeats = std::vector<Repeat>;

/// Sorts them, and makes one of those that are of a kind and touch. Those of different kinds must not overlap.
[[nodiscard]] Repeats joined(std::vector<Repeat> repeats);

/// What of the repeats lies in `span`.
[[nodiscard]] Repeats clipped(std::span<const Repeat> repeats, io::Span span);

/// All of `upper`, and what it leaves uncovered of `lower`.
[[nodiscard]] Repeats overlay(std::span<const Repeat> upper, std::span<const Repeat> lower);

/// Which repeats count: those that the genome's lower case gives, or those that Dulse finds.
enum class MaskChoice { automatic, given, own, both, none };

struct Mask {
    bool takes_lower_case = true;
    std::vector<Repeats> found;  ///< For each sequence, or for none.
};

}  // namespace dulse
