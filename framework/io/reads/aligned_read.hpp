// What one record of RNA-seq says of the transcript that it came from.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/text/handles.hpp>

namespace dulse::io {

/// The first two and last two bases of an intron.
struct Motif {
    Strand strand = Strand::unknown;  ///< Where they read GT-AG, GC-AG or AT-AC.
    bool is_major = false;            ///< GT-AG, which 99 in 100 introns have.
};

struct ReadIntron {
    Span span;
    std::int64_t overhang = 0;  ///< The read's bases on the side where it has fewer.
    bool is_clean = true;       ///< No insertion or deletion lies beside it, as one does beside most misplaced ends.
    Motif motif;
    std::int64_t deleted = 0;  ///< The bases deleted beside it, less those inserted.
};

struct AlignedRead {
    Span span;
    std::vector<ReadIntron> introns;
    Strand strand = Strand::unknown;  ///< The transcript's.
    std::int64_t mate_begin = -1;     ///< Negative unless it has a mate that is properly aligned with it.
    bool is_long = false;
};

/// Whether the record is aligned, and has the flags and the quality that the settings ask for.
[[nodiscard]] bool is_wanted(const bam1_t& record, const EvidenceSettings& settings);

/// The strand that the tags XS, ts or TS give its transcript.
[[nodiscard]] Strand tagged_strand(const bam1_t& record);

/// The strand of its transcript in a library of that kind.
[[nodiscard]] Strand library_strand(const bam1_t& record, Strandedness strandedness);

[[nodiscard]] Motif motif_of(const Region& intron, const Genome& genome);

/// Sets the span, the mate and the introns but for their motifs. A skip below `shortest_intron` is a deletion.
void read_shape(const bam1_t& record, std::int64_t shortest_intron, AlignedRead& read);

}  // namespace dulse::io
