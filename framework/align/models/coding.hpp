// The coding sequence of an aligned transcript.
#pragma once

#include <string>
#include <vector>

#include <dulse/align/assemble/parts.hpp>
#include <dulse/align/models/spliced_exons.hpp>
#include <dulse/model/reading_frame.hpp>

namespace dulse::align {

struct Coding {
    /// Runs of whole codons in the transcript, with a shift of frame between each two; none if it is non-coding.
    /// They may pass the alignment's ends. The last may end in a stop codon that the poly-A tail completes.
    std::vector<Interval> frames;
    bool has_start = false;
    bool has_stop = false;
    bool has_frameshift = false;
    bool has_inner_stop = false;
    bool leaves_out_codon = false;  ///< Two of the frames are one, but for a false stop codon between them.

    [[nodiscard]] Interval span() const {
        return frames.empty() ? Interval{} : Interval{frames.front().begin, frames.back().end};
    }
};

/// Carries the query's reading frame over, and follows it to a start and a stop codon nearby. Where the query has no
/// frame, or one that is not to be trusted, it is the transcript's own longest.
[[nodiscard]] Coding find_coding(const SplicedExons& transcript, const CodonReader& reader, const Part& part,
                                 const Locus& locus, bool trust_query, const GeneticCode& code);

/// Cuts a CDS back to its whole codons within `extent`.
void keep_within(Coding& coding, Interval extent);

/// Without the final stop, and without a codon that a frameshift breaks.
[[nodiscard]] std::string translate(const Coding& coding, const CodonReader& reader);

}  // namespace dulse::align
