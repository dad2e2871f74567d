// What a report draws beneath a gene.
#pragma once

#include <span>

#include <dulse/io/reads/evidence.hpp>
#include <dulse/model/gene.hpp>

namespace dulse::genes::isoforms {

/// Sets the gene's `coverage` and `read_junctions` from the sum of the reads. Of many junctions it keeps the commonest.
void add_read_tracks(Gene& gene, std::span<const io::ReadEvidence* const> reads);

}  // namespace dulse::genes::isoforms
