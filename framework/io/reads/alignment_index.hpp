// Finding the index of a BAM or CRAM file, and deciding whether to trust it.
#pragma once

#include <cstdint>
#include <filesystem>

#include <dulse/io/reads/alignment_file.hpp>

namespace dulse::io {

/// Below this size a file is indexed in no time, so a doubtful index is never worth a risk, nor a missing one a word.
inline constexpr std::uintmax_t small_alignment_file_bytes = 1 << 20;

struct AlignmentIndex {
    std::filesystem::path path;
    Owned<hts_idx_t> index;  ///< Null if there is none. That of a CRAM file serves only the handle that loaded it.
};

/// The first .csi, .bai or .crai beside `path` that belongs to the file as it is now.
[[nodiscard]] AlignmentIndex find_index(const std::filesystem::path& path, const AlignmentFile& file);

/// Null if it cannot be read.
[[nodiscard]] Owned<hts_idx_t> load_index(const std::filesystem::path& index, const AlignmentFile& file);

}  // namespace dulse::io
