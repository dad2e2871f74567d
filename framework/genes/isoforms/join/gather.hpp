// Transcripts into genes.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/isoforms/join/member.hpp>
#include <dulse/genes/isoforms/shape/settings.hpp>

namespace dulse::genes::isoforms {

/// Coding transcripts are of one gene if their frames overlap, and others go with the best one that shares their exons.
/// No UTR is left to run into another gene's CDS, unless long reads show it.
[[nodiscard]] std::vector<Gene> gather_genes(std::vector<Member> members, const IsoformSettings& settings,
                                             const Sources& sources, std::int64_t read_length);

}  // namespace dulse::genes::isoforms
