// Isoforms from long reads, each of which shows a whole chain of introns unless it is cut.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/bundle.hpp>
#include <dulse/io/sequences/genome.hpp>

namespace dulse::genes::isoforms {

/// An isoform for each distinct chain, but for those that are only pieces of longer ones. The introns are settled.
[[nodiscard]] std::vector<Isoform> collapse_chains(std::span<const LongRead> reads, std::int32_t sequence,
                                                   Strand strand, const io::Genome& genome);

}  // namespace dulse::genes::isoforms
