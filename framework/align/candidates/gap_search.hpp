// What lies between two trunks, or beyond the first or the last: one pass over the splice sites proposes exons.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// A gap of a locus. At most one side is missing, at an end of the gene.
struct Gap {
    const Trunk* left = nullptr;
    const Trunk* right = nullptr;

    [[nodiscard]] bool is_inner() const { return left != nullptr && right != nullptr; }
};

/// A few good ways across the gap, best first; none if there is no way. They begin and end just inside the trunks.
/// The search looks next to the trunks first. It goes through the rest, for at most `max_cells` cells, only if a
/// further exon could do better.
[[nodiscard]] std::vector<Alignment> search_gap(Gap gap, std::span<const WeightedIntron> listed, std::int64_t max_cells,
                                                Aligner& aligner);

}  // namespace dulse::align
