// Isoforms as paths through the splice graph, for reads that show only a part of a transcript each.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/walker.hpp>

namespace dulse::genes::isoforms {

/// Lengthens the isoforms where the graph goes on, adds the likeliest path through each junction of short reads that
/// none has, and shares the short reads out among them all.
void add_paths(std::vector<Isoform>& isoforms, std::span<const Junction> junctions, const Walker& walker,
               std::int32_t sequence, Strand strand);

}  // namespace dulse::genes::isoforms
