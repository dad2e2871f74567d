// Reading from anywhere in a plain or bgzipped file, on several threads at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/text/byte_source.hpp>

namespace dulse::io {

/// Offsets and sizes count uncompressed bytes.
class SeekableFile {
public:
    /// Finds a bgzipped file's blocks from a fresh .gzi beside it, or else from their headers.
    SeekableFile(const std::filesystem::path& path, Compression compression);

    /// False for a file that only begins like bgzip.
    [[nodiscard]] bool is_usable() const { return size_ >= 0; }

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::int64_t size() const { return size_; }

    /// Up to `count` bytes, fewer only at the file's end. The view is into `buffer`, which grows as needed.
    [[nodiscard]] std::string_view read(std::int64_t offset, std::int64_t count, std::string& buffer) const;

    /// The bytes of the file's .gzi; empty for a plain file.
    [[nodiscard]] std::string block_index() const;

private:
    struct BlockStart {
        std::int64_t compressed = 0;
        std::int64_t plain = 0;
    };

    void load_block_index();
    void walk_blocks();

    std::filesystem::path path_;
    std::int64_t size_ = -1;
    std::vector<BlockStart> blocks_;
    mutable HandlePool<ByteSource> handles_{256};
};

}  // namespace dulse::io
