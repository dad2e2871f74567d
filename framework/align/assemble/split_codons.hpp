// An outer exon of one or two bases, which no alignment can find: only the start or stop codon that it completes tells.
#pragma once

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// Gives the alignment of a CDS such an exon at either end, where a splice site lies inside the query's start or stop
/// codon and that scores better.
void complete_split_codons(Alignment& alignment, Aligner& aligner);

}  // namespace dulse::align
