#include <dulse/host/shards/shard_file.hpp>

#include <array>
#include <cerrno>
#include <limits>
#include <system_error>

#include <fmt/format.h>

#include <dulse/host/shards/block_file.hpp>

namespace dulse::host {
namespace {

constexpr std::string_view signature = "dulse shard ";
constexpr std::string_view first_line = "dulse shard 2\n";
constexpr std::string_view first_line_of_version_1 = "dulse shard 1\n";
constexpr std::string_view malformed = "does not follow the shard format. Make it again";
constexpr std::size_t usual_block_length = std::size_t{64} << 10;

[[noreturn]] void fail_with_errno(const std::string& action) {
    throw std::system_error(errno, std::generic_category(), action);
}

void write_results(ResultStream& results, BlockWriter& blocks) {
    std::string block;
    while (const std::optional<Result> result = results.next()) {
        encode(*result, block);
        if (block.size() < usual_block_length) continue;
        blocks.write(block);
        block.clear();
    }
    if (!block.empty()) blocks.write(block);
    blocks.finish();
}

class StoredResults : public ResultStream {
public:
    using Decode = std::optional<Result> (*)(std::string_view&);

    StoredResults(BlockReader blocks, std::size_t sequence_count, Decode decode)
        : blocks_(std::move(blocks)), sequence_count_(sequence_count), decode_(decode) {}

    std::optional<Result> next() override {
        if (unread_.empty()) unread_ = blocks_.next();
        if (unread_.empty()) return {};
        std::optional<Result> result = decode_(unread_);
        if (!result || static_cast<std::size_t>(result->model.sequence) >= sequence_count_) blocks_.fail(malformed);
        return result;
    }

private:
    BlockReader blocks_;
    std::size_t sequence_count_;
    Decode decode_;
    std::string_view unread_;
};

int read_version(std::FILE* file, const std::string& name) {
    std::array<char, first_line.size()> bytes{};
    const std::string_view line(bytes.data(), std::fread(bytes.data(), 1, bytes.size(), file));
    if (std::ferror(file) != 0) fail_with_errno("cannot read " + name);
    if (line == first_line_of_version_1) return 1;
    // If it is cut short, the blocks' reader says so.
    if (first_line.starts_with(line) || first_line_of_version_1.starts_with(line)) return shard_version;
    if (line.starts_with(signature)) {
        throw io::InputError(name + " is in a later shard format; merge it with the Dulse that made it");
    }
    throw io::InputError(name + " is not a shard; a run with `--shard I/N -o FILE` makes one");
}

std::string temporary_name() {
    return fmt::format("a temporary file in {} (TMPDIR chooses the folder)",
                       std::filesystem::temp_directory_path().string());
}

}  // namespace

void write_shard(const std::filesystem::path& path, const std::string& name, const ShardHeader& header,
                 ResultStream& results) {
    File file(std::fopen(path.c_str(), "wbe"));
    if (!file || std::fwrite(first_line.data(), first_line.size(), 1, file.get()) != 1) {
        fail_with_errno("cannot write " + name);
    }
    BlockWriter blocks(file.get(), name);
    std::string block;
    encode(header, block);
    blocks.write(block);
    write_results(results, blocks);
    if (std::fclose(file.release()) != 0) fail_with_errno("cannot write " + name);
}

OpenShard open_shard(const std::filesystem::path& path) {
    File file(std::fopen(path == "-" ? "/dev/stdin" : path.c_str(), "rbe"));
    if (!file) fail_with_errno("cannot open " + path.string());
    const bool is_old = read_version(file.get(), path.string()) == 1;
    BlockReader blocks(std::move(file), path.string());
    std::string_view block = blocks.next();
    std::optional<ShardHeader> header = is_old ? version_1::decode_header(block) : decode_header(block);
    if (!header) blocks.fail(malformed);
    auto results = std::make_unique<StoredResults>(std::move(blocks), header->facts.sequences.size(),
                                                   is_old ? version_1::decode_result : decode_result);
    return {std::move(*header), std::move(results)};
}

TemporaryRun::TemporaryRun(ResultStream& results) {
    const File file(std::fopen(file_.path().c_str(), "wbe"));
    if (!file) fail_with_errno("cannot open " + temporary_name());
    BlockWriter blocks(file.get(), temporary_name());
    write_results(results, blocks);
}

std::unique_ptr<ResultStream> TemporaryRun::read() const {
    File file(std::fopen(file_.path().c_str(), "rbe"));  // It lasts as long as it is open.
    if (!file) fail_with_errno("cannot read " + temporary_name());
    return std::make_unique<StoredResults>(BlockReader(std::move(file), temporary_name()),
                                           std::numeric_limits<std::size_t>::max(), decode_result);
}

std::unique_ptr<ResultStream> move_to_disk(ResultStream& results) { return TemporaryRun(results).read(); }

}  // namespace dulse::host
