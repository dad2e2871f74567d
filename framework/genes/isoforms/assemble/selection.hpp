// Telling a gene's isoforms from the noise around them.
#pragma once

#include <vector>

#include <dulse/genes/isoforms/shape/isoform.hpp>
#include <dulse/genes/isoforms/shape/settings.hpp>

namespace dulse::genes::isoforms {

/// Keeps the candidates that hold their own beside the better supported ones. They have their frames.
[[nodiscard]] std::vector<Isoform> select_isoforms(std::vector<Isoform> candidates, const IsoformSettings& settings);

/// The deeper the reads, the more of the cell's stray transcription they show. This drops what is faint beside the
/// run's typical coding gene, and says how many.
[[nodiscard]] std::size_t drop_faint(std::vector<Isoform>& isoforms);

}  // namespace dulse::genes::isoforms
