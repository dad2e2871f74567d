#include <dulse/io/reads/alignment_index.hpp>

#include <htslib/sam.h>

#include <array>
#include <chrono>
#include <string>
#include <string_view>

namespace dulse::io {
namespace {

namespace fs = std::filesystem;

/// Whether the BAM file's placed records end just where the index says. Nothing, if the index does not say.
std::optional<bool> ends_where_indexed(const fs::path& path, const hts_idx_t& index) {
    const Owned<hts_itr_t> unplaced(sam_itr_queryi(&index, HTS_IDX_NOCOOR, 0, 0));
    if (!unplaced || unplaced->curr_off == 0) return std::nullopt;
    if (const std::uintmax_t size = fs::file_size(path); unplaced->curr_off >> 16 >= size) {
        return unplaced->curr_off == size << 16;
    }
    try {
        ByteSource source(path);
        source.seek(static_cast<std::int64_t>(unplaced->curr_off));
        // A record begins with its size and then its sequence's number, which is -1 if it is unplaced.
        std::array<char, 8> start{};
        return source.read(start) == 0 || std::string_view(&start[4], 4) == "\xFF\xFF\xFF\xFF";
    } catch (const InputError&) {
        return false;
    }
}

/// Copying a folder can leave an index moments older than its file.
bool may_be_copied_together(const fs::path& index, const fs::path& path) {
    return fs::file_size(path) >= small_alignment_file_bytes &&
           fs::last_write_time(path) - fs::last_write_time(index) < std::chrono::minutes(1);
}

}  // namespace

Owned<hts_idx_t> load_index(const fs::path& index, const AlignmentFile& file) {
    // An absolute path is never taken for a URL.
    const fs::path path = fs::absolute(index);
    return Owned<hts_idx_t>(sam_index_load3(file.file(), path.c_str(), path.c_str(), HTS_IDX_SILENT_FAIL));
}

AlignmentIndex find_index(const fs::path& path, const AlignmentFile& file) {
    for (const std::string extension : {".csi", ".bai", ".crai"}) {
        if (file.is_cram() != (extension == ".crai")) continue;
        for (const fs::path& candidate :
             {fs::path(path.string() + extension), fs::path(path).replace_extension(extension)}) {
            if (std::error_code ignored; !fs::is_regular_file(candidate, ignored)) continue;
            const bool fresh = is_fresh(candidate, path);
            if (!fresh && !(file.is_bam() && may_be_copied_together(candidate, path))) continue;
            Owned<hts_idx_t> index = load_index(candidate, file);
            if (index && (file.is_cram() || ends_where_indexed(path, *index).value_or(fresh))) {
                return {candidate, std::move(index)};
            }
        }
    }
    return {};
}

}  // namespace dulse::io
