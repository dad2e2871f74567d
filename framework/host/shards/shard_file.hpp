// Shards on disk: a line such as "dulse shard 2", with the format's version, then blocks (block_file.hpp). The header
// is in the first, and whole results are in each of the others (shard_codec.hpp). A temporary run is the same without
// the line and the header.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include <dulse/host/shards/result.hpp>
#include <dulse/host/shards/shard_codec.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::host {

/// Writes to `path`, which messages call `name`.
void write_shard(const std::filesystem::path& path, const std::string& name, const ShardHeader& header,
                 ResultStream& results);

struct OpenShard {
    ShardHeader header;
    std::unique_ptr<ResultStream> results;
};

[[nodiscard]] OpenShard open_shard(const std::filesystem::path& path);

/// Results in a nameless file in the temporary folder, to be read any number of times.
class TemporaryRun {
public:
    explicit TemporaryRun(ResultStream& results);

    /// The stream may outlive this.
    [[nodiscard]] std::unique_ptr<ResultStream> read() const;

private:
    io::TemporaryFile file_;
};

/// The same results, from a nameless file in the temporary folder.
[[nodiscard]] std::unique_ptr<ResultStream> move_to_disk(ResultStream& results);

}  // namespace dulse::host
