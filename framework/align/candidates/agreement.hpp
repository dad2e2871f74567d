// A distant gene has few anchors. What the search of its gaps has settled spares the later stages the same work.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/grid/alignment.hpp>
#include <dulse/align/locus/trunks.hpp>

namespace dulse::align {

/// Appends a trunk for each ungapped stretch that all the ways across a gap share, less its ends.
void add_agreed_trunks(std::span<const Alignment> ways, std::vector<Trunk>& trunks);

}  // namespace dulse::align
