#include <dulse/host/shards/shard_file.hpp>

#include <array>
#include <cerrno>
#include <limits>
#include <system_error>

#include <fmt/core.h>

#include <dulse/host/shards/block_file.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::host {
namespace {

constexpr std::string_view signature = "dulse shard ";
constexpr std::string_view first_line = "dulse shard 1\n";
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
    StoredResults(BlockReader blocks, std::size_t sequence_count)
        : blocks_(std::move(blocks)), sequence_count_(sequence_count) {}

    std::optional<Result> next() override {
        if (unread_.empty()) unread_ = blocks_.next();
        if (unread_.empty()) return {};
        std::optional<Result> result = decode_result(unread_);
        if (!result || static_cast<std::size_t>(result->model.sequence) >= sequence_count_) blocks_.fail(malformed);
        return result;
    }

private:
    BlockReader blocks_;
    std::size_t sequence_count_;
    std::string_view unread_;
};

void check_first_line(std::FILE* file, const std::string& name) {
    std::array<char, first_line.size()> bytes{};
    const std::string_view line(bytes.data(), std::fread(bytes.data(), 1, bytes.size(), file));
    if (std::ferror(file) != 0) fail_with_errno("cannot read " + name);
    if (first_line.starts_with(line)) return;  // If it is cut short, the blocks' reader says so.
    if (line.starts_with(signature)) {
        throw io::InputError(name + " is in a later shard format; merge it with the Dulse that made it");
    }
    throw io::InputError(name + " is not a shard; `dulse annotate --shard I/N -o FILE` makes one");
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
    check_first_line(file.get(), path.string());
    BlockReader blocks(std::move(file), path.string());
    std::string_view block = blocks.next();
    std::optional<ShardHeader> header = decode_header(block);
    if (!header) blocks.fail(malformed);
    auto results = std::make_unique<StoredResults>(std::move(blocks), header->facts.sequences.size());
    return {std::move(*header), std::move(results)};
}

std::unique_ptr<ResultStream> move_to_disk(ResultStream& results) {
    const std::string name = fmt::format("a temporary file in {} (TMPDIR chooses the folder)",
                                         std::filesystem::temp_directory_path().string());
    File file(std::fopen(io::TemporaryFile().path().c_str(), "w+be"));  // It lasts as long as it is open.
    if (!file) fail_with_errno("cannot open " + name);

    BlockWriter blocks(file.get(), name);
    write_results(results, blocks);
    if (std::fseek(file.get(), 0, SEEK_SET) != 0) fail_with_errno("cannot read " + name);
    return std::make_unique<StoredResults>(BlockReader(std::move(file), name), std::numeric_limits<std::size_t>::max());
}

}  // namespace dulse::host
