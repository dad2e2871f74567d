// Opening a file, and undoing its compression.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include <dulse/io/text/handles.hpp>

namespace dulse::io {

enum class Compression { none, gzip, bgzip };

/// A file, a pipe or `-`. htslib is given descriptors, never names, so it cannot take one for a URL.
class ByteSource {
public:
    explicit ByteSource(const std::filesystem::path& path);

    /// The file, as messages name it.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] Compression compression() const { return compression_; }

    /// SAM, BAM or CRAM.
    [[nodiscard]] bool holds_alignments() const { return holds_alignments_; }

    /// Whether it can be opened again, and read from anywhere.
    [[nodiscard]] bool is_regular_file() const { return is_regular_file_; }

    /// Fills `bytes`, unless the file ends first, and returns their number.
    [[nodiscard]] std::size_t read(std::span<char> bytes);

    /// To a byte of a plain file, or to a virtual offset of a bgzipped one.
    void seek(std::int64_t offset);

    /// Hands the stream, still unread, to htslib's readers.
    [[nodiscard]] Owned<hFILE> release() && { return std::move(raw_); }

    /// Throws an InputError that says "file: cause".
    [[noreturn]] void fail(std::string_view cause) const;

private:
    void detect_format();
    BGZF* inflater();

    std::string name_;
    Owned<hFILE> raw_;
    Owned<BGZF> inflater_;  ///< Takes over from `raw_` at the first read of a compressed file.
    Compression compression_ = Compression::none;
    bool holds_alignments_ = false;
    bool is_regular_file_ = false;
};

/// Whether `index` exists and was written no earlier than `data`.
[[nodiscard]] bool is_fresh(const std::filesystem::path& index, const std::filesystem::path& data);

}  // namespace dulse::io
