#include <dulse/host/shards/block_file.hpp>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fmt/format.h>
#include <xxhash.h>
#include <boost/endian/buffers.hpp>

#include <dulse/io/text/error.hpp>

namespace dulse::host {
namespace {

struct BlockHead {
    boost::endian::little_uint32_buf_t length;
    boost::endian::little_uint64_buf_t checksum;
};
static_assert(sizeof(BlockHead) == 12);

constexpr std::string_view cut_short = "is cut short; did its job finish? Make it again";
constexpr std::string_view damaged = "is damaged: a checksum is wrong. Make it again";

std::uint64_t checksum_of(std::string_view content, std::uint64_t previous) {
    return XXH3_64bits_withSeed(content.data(), content.size(), previous);
}

}  // namespace

void BlockWriter::write(std::string_view content) {
    checksum_ = checksum_of(content, checksum_);
    BlockHead head{};
    head.length = static_cast<std::uint32_t>(content.size());
    head.checksum = checksum_;
    if (std::fwrite(&head, sizeof head, 1, file_) != 1 ||
        std::fwrite(content.data(), 1, content.size(), file_) != content.size() || std::fflush(file_) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
    }
}

void BlockWriter::finish() { write(""); }

BlockReader::BlockReader(File file, std::string name) : file_(std::move(file)), name_(std::move(name)) {
    const long start = std::ftell(file_.get());
    if (start < 0) return;
    BlockHead last{};
    if (std::fseek(file_.get(), -static_cast<long>(sizeof last), SEEK_END) != 0) fail(cut_short);
    read(reinterpret_cast<char*>(&last), sizeof last);
    if (last.length.value() != 0 || std::fseek(file_.get(), start, SEEK_SET) != 0) fail(cut_short);
}

std::string_view BlockReader::next() {
    BlockHead head{};
    read(reinterpret_cast<char*>(&head), sizeof head);
    // In steps, so that a damaged length claims no more memory than the file has bytes.
    constexpr std::size_t step = std::size_t{1} << 20;
    for (content_.clear(); content_.size() < head.length.value();) {
        const std::size_t start = content_.size();
        content_.resize(std::min<std::size_t>(start + step, head.length.value()));
        read(&content_[start], content_.size() - start);
    }
    checksum_ = checksum_of(content_, checksum_);
    if (checksum_ != head.checksum.value()) fail(damaged);
    if (content_.empty() && std::fgetc(file_.get()) != EOF) fail("goes on after its end; give each shard as a file");
    return content_;
}

void BlockReader::fail(std::string_view cause) const { throw io::InputError(fmt::format("{} {}", name_, cause)); }

void BlockReader::read(char* bytes, std::size_t count) {
    if (std::fread(bytes, 1, count, file_.get()) == count) return;
    if (std::ferror(file_.get()) != 0) throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
    fail(cut_short);
}

}  // namespace dulse::host
