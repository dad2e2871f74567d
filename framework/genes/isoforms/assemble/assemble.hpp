// From files of aligned reads to the isoforms of a whole genome.
#pragma once

#include <span>
#include <vector>

#include <dulse/genes/isoforms/shape/isoform.hpp>
#include <dulse/genes/isoforms/shape/settings.hpp>
#include <dulse/genes/stage.hpp>
#include <dulse/io/reads/library.hpp>

namespace dulse::genes::isoforms {

/// The isoforms, by place. It streams the libraries side by side, and holds the reads of only a few loci at once.
[[nodiscard]] std::vector<Isoform> assemble_isoforms(std::span<const io::Library> libraries,
                                                     const IsoformSettings& settings, const Stage& stage);

}  // namespace dulse::genes::isoforms
