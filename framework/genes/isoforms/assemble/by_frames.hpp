// Genes that no intron marks off, and that only their open frames tell apart.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/depth.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::isoforms {

/// Gives a path its frame. Where it has run from one gene's UTR into the next one's, it is cut at the lowest depth.
[[nodiscard]] std::vector<Isoform> split_neighbours(Isoform path, const Depth& depth, const Sources& sources);

/// An unspliced isoform for each sure and complete frame that is covered, outside the exons of the `spliced` ones.
[[nodiscard]] std::vector<Isoform> find_unspliced(const io::Region& region, Strand strand, const Depth& depth,
                                                  std::span<const Isoform> spliced, const Sources& sources);

}  // namespace dulse::genes::isoforms
