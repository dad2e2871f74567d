// Where each base of a FASTA file lies, and three ways to learn it, from the quickest to the most forgiving.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <dulse/io/text/byte_source.hpp>
#include <dulse/io/text/seekable_file.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::io {

/// A line of a .fai file. All of a sequence's lines but the last are alike.
struct FastaEntry {
    std::string name;
    std::int64_t length = 0;
    std::int64_t offset = 0;  ///< Of the first base.
    std::int64_t line_bases = 0;
    std::int64_t line_bytes = 0;

    [[nodiscard]] std::int64_t offset_of(std::int64_t position) const {
        return offset + position / line_bases * line_bytes + position % line_bases;
    }
};

using FastaIndex = std::vector<FastaEntry>;

/// From the .fai beside the file, if that is fresh and spot checks show that it fits.
[[nodiscard]] std::optional<FastaIndex> load_fasta_index(const SeekableFile& file);

/// By a parallel scan, if the file is plain ASCII with even lines, and free of faults.
[[nodiscard]] std::optional<FastaIndex> scan_fasta(const SeekableFile& file);

/// Of a tidy copy, which this writes, with T for U. A fault in the source is an error with its line.
[[nodiscard]] FastaIndex copy_fasta(ByteSource source, const TemporaryFile& copy);

/// The text of a .fai file.
[[nodiscard]] std::string format_fasta_index(const FastaIndex& index);

}  // namespace dulse::io
