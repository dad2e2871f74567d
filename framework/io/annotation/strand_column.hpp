#pragma once

#include <string_view>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {

/// The strand as BED, GFF3 and GTF write it. Anything else fails at the current line.
[[nodiscard]] Strand strand_column(std::string_view text, const LineReader& lines);

}  // namespace dulse::io
