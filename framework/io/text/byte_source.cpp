#include <dulse/io/text/byte_source.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/hts.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <mutex>
#include <system_error>
#include <utility>

#include <dulse/io/text/error.hpp>
#include <dulse/io/text/printable.hpp>

namespace dulse::io {
namespace {

using namespace std::string_view_literals;

/// Nearby small reads, such as the two ends of an intron, then share one inflation.
constexpr int inflated_cache_bytes = 4 * BGZF_MAX_BLOCK_SIZE;

constexpr std::array<std::pair<std::string_view, std::string_view>, 5> unreadable_formats{{
    {"BZh", "is compressed with bzip2; unpack it, or use gzip or bgzip"},
    {"\xFD\x37zXZ", "is compressed with xz; unpack it, or use gzip or bgzip"},
    {"\x28\xB5\x2F\xFD", "is compressed with zstd; unpack it, or use gzip or bgzip"},
    {"PK\x03\x04", "is a zip archive or an office document; unpack it, or save it as plain text"},
    {"version https://git-lfs", "is only a Git LFS pointer; run \"git lfs pull\""},
}};

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

ByteSource::ByteSource(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : printable(path.string())) {
    static std::once_flag silenced;
    std::call_once(silenced, hts_set_log_level, HTS_LOG_OFF);

    const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        const std::string cause = last_error();
        fail(fmt::format("cannot open: {}{}", cause,
                         name_.find("://") == std::string::npos ? "" : "; URLs are not read, so download it first"));
    }
    raw_.reset(hdopen(descriptor, "r"));
    if (!raw_) {
        close(descriptor);
        throw std::bad_alloc();
    }
    struct stat status{};
    if (fstat(descriptor, &status) != 0) fail("cannot open: " + last_error());
    if (S_ISDIR(status.st_mode)) fail("is a folder, not a file");
    is_regular_file_ = S_ISREG(status.st_mode) && path != "-";
    detect_format();
}

void ByteSource::detect_format() {
    std::array<char, 32> bytes{};
    const auto count = hpeek(raw_.get(), bytes.data(), bytes.size());
    if (count < 0) fail("cannot read: " + last_error());
    const std::string_view start(bytes.data(), count);
    for (const auto& [magic, cause] : unreadable_formats) {
        // Text may begin with "BZh" too. In bzip2, the level and the mark of a block or of the end follow.
        const bool is_text = magic == "BZh" && start.find("1AY&SY") != 4 && start.find("\x17rE8P") != 4;
        if (start.starts_with(magic) && !is_text) fail(cause);
    }

    htsFormat format{};
    if (hts_detect_format(raw_.get(), &format) < 0) fail("cannot read: the file is damaged");
    holds_alignments_ = format.format == sam || format.format == bam || format.format == cram;
    if (start.starts_with("\x1F\x8B"sv)) {
        compression_ = format.compression == bgzf ? Compression::bgzip : Compression::gzip;
    }
}

BGZF* ByteSource::inflater() {
    if (!inflater_) {
        inflater_.reset(bgzf_hopen(raw_.get(), "r"));
        if (!inflater_) fail("the compressed data is damaged");
        std::ignore = raw_.release();
        if (inflater_->is_compressed == 0) fail("the compressed data is truncated; copy or download the file again");
    }
    return inflater_.get();
}

std::size_t ByteSource::read(std::span<char> bytes) {
    if (compression_ == Compression::none) {
        const auto count = hread(raw_.get(), bytes.data(), bytes.size());
        if (count < 0) fail("cannot read: " + last_error());
        return count;
    }
    const auto count = bgzf_read(inflater(), bytes.data(), bytes.size());
    if (count < 0 || inflater_->no_eof_block != 0) {
        fail("the compressed data is truncated or damaged; copy or download the file again");
    }
    return count;
}

void ByteSource::seek(std::int64_t offset) {
    if (compression_ != Compression::none) bgzf_set_cache_size(inflater(), inflated_cache_bytes);
    const std::int64_t result =
        inflater_ ? bgzf_seek(inflater_.get(), offset, SEEK_SET) : hseek(raw_.get(), offset, SEEK_SET);
    if (result < 0) fail("cannot seek: " + last_error());
}

void ByteSource::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name_, cause)); }

bool is_fresh(const std::filesystem::path& index, const std::filesystem::path& data) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(index, error)) return false;
    const auto index_time = std::filesystem::last_write_time(index, error);
    return !error && index_time >= std::filesystem::last_write_time(data, error) && !error;
}

}  // namespace dulse::io
