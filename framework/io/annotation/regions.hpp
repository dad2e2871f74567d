// The part of the genome that a user asks for.
#pragma once

#include <string>
#include <vector>

#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

/// A region is not written as one.
class MalformedRegion : public InputError {
public:
    using InputError::InputError;
};

/// Reads a BED file, or else `chr`, `chr:from` or `chr:from-to` (1-based, inclusive; several with spaces between).
/// The result is sorted, merged, clipped to the sequences and never empty.
[[nodiscard]] std::vector<Region> read_regions(const std::string& text_or_path, const Genome& genome, const Warn& warn);

}  // namespace dulse::io
