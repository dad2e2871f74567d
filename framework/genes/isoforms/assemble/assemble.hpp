// From files of aligned reads to the isoforms of a whole genome.
#pragma once

#include <span>
#include <vector>

#include <dulse/genes/isoforms/shape/isoform.hpp>
#include <dulse/genes/isoforms/shape/settings.hpp>
#include <dulse/genes/stage.hpp>
#include <dulse/io/reads/library.hpp>

namespace dulse::genes::isoforms {

struct Assembly {
    std::vector<Isoform> isoforms;  ///< By place.
    std::size_t faint = 0;          ///< The transcripts that were left out for too few reads.
    std::size_t long_introns = 0;   ///< The well supported introns that were left out for their length.
};

/// It streams the libraries side by side, and holds the reads of only a few loci at once.
[[nodiscard]] Assembly assemble_isoforms(std::span<const io::Library> libraries, const IsoformSettings& settings,
                                         const Stage& stage);

}  // namespace dulse::genes::isoforms
