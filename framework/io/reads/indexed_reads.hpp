// A file of sorted alignments, read by region on several threads at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <dulse/io/reads/alignment_index.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::io {

/// What cannot be read by region as it is (SAM, a pipe, a file without a fresh index) is made so in temporary files.
class IndexedReads {
public:
    /// It keeps at most `idle_handles` files open that no thread is using.
    IndexedReads(const std::filesystem::path& path, const Genome& genome, std::size_t idle_handles, const Warn& warn);

    /// Visits the records that overlap the region. They have no names, bases or qualities to rely on.
    void for_each(const Region& region, const std::function<void(const bam1_t&)>& visit) const;

    /// Likewise, until `visit` returns false.
    void for_each_while(const Region& region, const std::function<bool(const bam1_t&)>& visit) const;

    [[nodiscard]] const std::string& name() const { return name_; }

    /// How many bases hold, on average, enough records that the compressed blocks at a region's two ends, which
    /// its neighbours decode too, are a small part of the work.
    [[nodiscard]] std::int64_t efficient_width() const { return efficient_width_; }

private:
    struct Handle {
        AlignmentFile file;
        Owned<hts_idx_t> cram_index;
    };

    [[nodiscard]] AlignmentFile open() const;
    [[nodiscard]] Handle open_with_index() const;
    void copy_as_bam(AlignmentFile& file);
    [[nodiscard]] AlignmentIndex build_index(const AlignmentFile& file);

    const Genome& genome_;
    std::string name_;
    std::filesystem::path path_;
    std::filesystem::path index_path_;
    std::optional<TemporaryFile> copy_;
    std::optional<TemporaryFile> built_index_;
    Owned<hts_idx_t> bam_index_;  ///< Shared by all handles.
    std::vector<int> targets_;    ///< The header's number for each genome sequence, or -1.
    std::int64_t efficient_width_ = 0;
    mutable HandlePool<Handle> handles_;
};

}  // namespace dulse::io
