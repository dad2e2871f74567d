// One file of RNA-seq reads, and what kind of library it holds.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include <dulse/io/reads/aligned_read.hpp>
#include <dulse/io/reads/indexed_reads.hpp>

namespace dulse::io {

/// What a sample of the file shows.
struct LibraryKind {
    bool is_long = false;
    bool is_paired = false;
    std::int64_t read_length = 0;  ///< The median of the bases that a read covers. It is 0 if there is no read.
    Strandedness strandedness = Strandedness::unstranded;
    std::int64_t spliced_reads = 0;  ///< Those whose motifs tell their strand.
    std::int64_t forward_reads = 0;  ///< Those of them that lie as in a `forward` library.
};

class Library {
public:
    /// Samples the file. Settings that name a strandedness overrule the sample. The arguments must outlive it.
    Library(const IndexedReads& file, const Genome& genome, const EvidenceSettings& settings,
            std::int64_t shortest_intron);

    [[nodiscard]] const LibraryKind& kind() const { return kind_; }

    /// Such as "short reads of 100 bases, paired, unstranded (51% of 2000 spliced reads lie forward)".
    [[nodiscard]] std::string describe() const;

    /// Visits the reads that begin in the region, by start. It may be called from several threads at once.
    void for_each(const Region& region, const std::function<void(const AlignedRead&)>& visit) const;

private:
    void sample();

    const IndexedReads* file_;
    const Genome* genome_;
    const EvidenceSettings* settings_;
    std::int64_t shortest_intron_;
    LibraryKind kind_;
};

}  // namespace dulse::io
