#include <dulse/io/text/seekable_file.hpp>

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/hts_endian.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace dulse::io {

SeekableFile::SeekableFile(const std::filesystem::path& path, Compression compression) : path_(path) {
    if (compression == Compression::none) {
        size_ = static_cast<std::int64_t>(std::filesystem::file_size(path));
        return;
    }
    load_block_index();
    walk_blocks();
    if (is_usable() || blocks_.size() == 1) return;
    // The index may be another file's.
    blocks_.resize(1);
    walk_blocks();
}

/// A .gzi holds a count, then a pair of offsets for each block but the first, as little-endian 64-bit numbers.
void SeekableFile::load_block_index() {
    blocks_.assign(1, {});
    const std::filesystem::path index_path = path_.string() + ".gzi";
    if (!is_fresh(index_path, path_)) return;
    const Owned<hFILE> index = ByteSource(index_path).release();
    std::array<std::uint8_t, 16> pair{};
    if (hread(index.get(), pair.data(), 8) != 8) return;
    while (hread(index.get(), pair.data(), pair.size()) == std::ssize(pair)) {
        const BlockStart block{le_to_i64(pair.data()), le_to_i64(&pair[8])};
        const BlockStart last = blocks_.back();
        if (block.compressed <= last.compressed || block.compressed > last.compressed + 2 * BGZF_MAX_BLOCK_SIZE ||
            block.plain < last.plain || block.plain > last.plain + BGZF_MAX_BLOCK_SIZE) {
            return blocks_.resize(1);
        }
        blocks_.push_back(block);
    }
}

/// Goes on from the last known block to the file's end. A block has its own size in its header, and that of its
/// content in its last four bytes, so nothing is inflated.
void SeekableFile::walk_blocks() {
    const auto file_size = static_cast<std::int64_t>(std::filesystem::file_size(path_));
    const Owned<hFILE> file = ByteSource(path_).release();
    const auto read_at = [&](std::int64_t offset, auto& bytes) {
        return hseek(file.get(), offset, SEEK_SET) >= 0 &&
               hread(file.get(), bytes.data(), bytes.size()) == std::ssize(bytes);
    };
    std::array<std::uint8_t, 18> header{};
    std::array<std::uint8_t, 4> content_size{};
    for (BlockStart block = blocks_.back();; blocks_.push_back(block)) {
        if (!read_at(block.compressed, header) || std::memcmp(header.data(), "\x1F\x8B\x08\x04", 4) != 0 ||
            std::memcmp(&header[12], "BC", 2) != 0) {
            return;
        }
        block.compressed += le_to_u16(&header[16]) + 1;
        if (!read_at(block.compressed - 4, content_size)) return;
        const std::int64_t content = le_to_u32(content_size.data());
        if (content > BGZF_MAX_BLOCK_SIZE) return;
        block.plain += content;
        if (block.compressed == file_size) {
            // Only an empty last block shows that the file is whole.
            if (content == 0) size_ = block.plain;
            return;
        }
    }
}

std::string_view SeekableFile::read(std::int64_t offset, std::int64_t count, std::string& buffer) const {
    count = std::min(count, size_ - offset);
    if (count <= 0) return {};
    if (std::ssize(buffer) < count) buffer.resize(count);
    if (!blocks_.empty()) {
        const auto begins_before = [&](const BlockStart& block) { return block.plain <= offset; };
        const BlockStart block = *std::prev(std::partition_point(blocks_.begin(), blocks_.end(), begins_before));
        offset = block.compressed << 16 | (offset - block.plain);
    }
    const std::span<char> bytes(buffer.data(), count);
    handles_.lend([&] { return ByteSource(path_); },
                  [&](ByteSource& source) {
                      source.seek(offset);
                      if (source.read(bytes) != bytes.size()) source.fail("the file changed while it was being read");
                  });
    return {bytes.data(), bytes.size()};
}

std::string SeekableFile::block_index() const {
    std::string bytes;
    const auto append = [&](std::int64_t number) {
        bytes.resize(bytes.size() + 8);
        i64_to_le(number, reinterpret_cast<std::uint8_t*>(&bytes[bytes.size() - 8]));
    };
    if (!blocks_.empty()) append(std::ssize(blocks_) - 1);
    for (std::size_t i = 1; i < blocks_.size(); ++i) {
        append(blocks_[i].compressed);
        append(blocks_[i].plain);
    }
    return bytes;
}

}  // namespace dulse::io
