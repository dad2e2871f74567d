// Lists of spans on one sequence, such as the exons of a transcript. Each list ascends, and its spans do not overlap.
#pragma once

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
[[nodiscard]] std::vector<io::Span> united(std::vector<io::Span> spans);

[[nodiscard]] std::int64_t shared_bases(std::span<const io::Span> one, std::span<const io::Span> other);

/// Whether an exon of `one` holds a whole intron of `other`.
[[nodiscard]] bool retains_intron(std::span<const io::Span> one, std::span<const io::Span> other);

}  // namespace dulse
