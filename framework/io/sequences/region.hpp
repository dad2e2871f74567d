// Places in a genome. All are 0-based and half-open.
#pragma once

#include <compare>
#include <cstdint>

namespace dulse::io {

class Genome;

struct Span {
    std::int64_t begin = 0;
    std::int64_t end = 0;

    [[nodiscard]] std::int64_t length() const { return end - begin; }
    [[nodiscard]] bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
    [[nodiscard]] bool contains(Span other) const { return begin <= other.begin && other.end <= end; }
    friend auto operator<=>(const Span&, const Span&) = default;
};

struct Region {
    std::int32_t sequence = 0;  ///< An index into `Genome::sequences`.
    Span span;

    friend auto operator<=>(const Region&, const Region&) = default;
};

}  // namespace dulse::io
