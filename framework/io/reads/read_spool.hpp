// Alignments that the run made itself, kept on disk so that they can be read by region like any others.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/handles.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::io {

struct SpooledRead {
    std::int32_t sequence = 0;
    std::int64_t begin = 0;
    std::span<const std::uint32_t> cigar;  ///< As in BAM.
    bool is_reversed = false;              ///< The read as it was given lies on the reverse strand.
    Strand strand = Strand::unknown;       ///< The transcript's.
    std::int32_t mapping_quality = 0;
};

/// A temporary BAM file without names, bases or qualities.
class ReadSpool {
public:
    explicit ReadSpool(const Genome& genome);

    /// Reads come by sequence, then by start.
    void add(const SpooledRead& read);

    /// Ends the file. Its path lasts as long as the spool.
    [[nodiscard]] std::filesystem::path finish();

private:
    TemporaryFile temporary_;
    Owned<htsFile> file_;
    Owned<sam_hdr_t> header_;
    Owned<bam1_t> record_;
};

}  // namespace dulse::io
