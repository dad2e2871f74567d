// Lists of spans on one sequence, such as the exons of a transcript. Each list ascends, and its spans do not overlap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/region.hpp>

namespace dulse {

using Exons = std::vector<io::Span>;

[[nodiscard]] std::vector<io::Span> introns_of(std::span<const io::Span> exons);
[[nodiscard]] Exons exons_between(io::Span span, std::span<const io::Span> introns);
[[nodiscard]] std::int64_t length_of(std::span<const io::Span> spans);

/// What lies of the spans within `window`.
[[nodiscard]] std::vector<io::Span> clipped(std::span<const io::Span> spans, io::Span window);

/// Makes such a list of any spans: it sorts them, and joins those that overlap or touch.
template <class Span = io::Span>
[[nodiscard]] std::vector<Span> united(std::vector<Span> spans) {
    std::ranges::sort(spans);
    std::size_t kept = 0;
    for (const Span span : spans) {
        if (kept == 0 || spans[kept - 1].end < span.begin) spans[kept++] = span;
        spans[kept - 1].end = std::max(spans[kept - 1].end, span.end);
    }
    spans.resize(kept);
    return spans;
}

[[nodiscard]] std::int64_t shared_bases(std::span<const io::Span> one, std::span<const io::Span> other);

/// Whether an exon of `one` holds a whole intron of `other`.
[[nodiscard]] bool retains_intron(std::span<const io::Span> one, std::span<const io::Span> other);

}  // namespace dulse
