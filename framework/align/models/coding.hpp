// The coding sequence of an aligned transcript.
#pragma once

#include <dulse/align/models/spliced_exons.hpp>

namespace dulse::align {

/// Whether the gene runs off its sequence, or its region, at the 5' and at the 3' end.
struct Cuts {
    bool front = false;
    bool back = false;
};

[[nodiscard]] Cuts find_cuts(const Alignment& alignment, const Locus& locus);

struct Coding {
    Interval span;  ///< In the transcript, from a codon's start. It may pass the alignment's ends. Empty if non-coding.
    bool has_start = false;
    bool has_stop = false;
    bool has_frameshift = false;
    bool has_inner_stop = false;
};

/// Carries the query's reading frame over, and follows it to a start and a stop codon nearby. Where the query has no
/// frame, or one that is not to be trusted, it is the transcript's own longest.
[[nodiscard]] Coding find_coding(const SplicedExons& transcript, const Alignment& alignment, const Locus& locus,
                                 bool trust_query, const GeneticCode& code);

/// Cuts a CDS back to its whole codons within `extent`.
void keep_within(Coding& coding, Interval extent);

}  // namespace dulse::align
