// The query's codons, as an alignment lays them on the transcript.
#pragma once

#include <vector>

#include <dulse/align/models/spliced_exons.hpp>

namespace dulse::align {

/// Whole codons of the query that the alignment pairs with the transcript without a gap, ascending.
[[nodiscard]] std::vector<Stretch> project_codons(const Alignment& alignment, const Locus& locus);

/// The codons that the query is known to read otherwise than the genetic code does, such as selenocysteine, as far
/// as the transcript has kept them. The positions are the transcript's.
[[nodiscard]] std::vector<io::Recoding> project_recodings(const Alignment& alignment, const SplicedExons& transcript,
                                                          const Locus& locus, const GeneticCode& code);

}  // namespace dulse::align
