// Where the assembly lacks an exon, the halves of two codons meet at the intron, and may read as a stop.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/models/coding.hpp>

namespace dulse::align {

/// Those stop codons, by their first base in the transcript.
[[nodiscard]] std::vector<Position> find_false_stops(const Alignment& alignment, const SplicedExons& transcript,
                                                     const Locus& locus, const GeneticCode& code);

/// Takes those of the codons that it reads out of the CDS, so that no reader of the CDS finds them either.
void leave_out(std::span<const Position> codons, Coding& coding);

}  // namespace dulse::align
