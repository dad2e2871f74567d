// Parts of a gene that the assembly lacks. An alignment would force their bases onto whatever lies near, at the price
// of false exons and shifted splice sites.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

/// The runs of N in a stretch of the locus that are long enough for gaps in the assembly.
[[nodiscard]] std::vector<Interval> find_assembly_gaps(const Locus& locus, Interval stretch);

/// At each gap in the assembly and each long insertion, lets the exons on either side end at their own splice sites,
/// if that is likelier. The query's bases between them are then paired with N, or inserted at the junction.
void bridge_holes(Alignment& alignment, Aligner& aligner);

/// Whether an exon's worth of the query is inserted at a junction, or left over at an end of a gene's own CDS, where
/// the assembly is the likely cause.
[[nodiscard]] bool lacks_exon(const Alignment& alignment, const Locus& locus);

}  // namespace dulse::align
