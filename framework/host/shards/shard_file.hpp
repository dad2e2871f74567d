// Shards on disk. Version 1 is the line "dulse shard 1", then blocks (block_file.hpp): the header in the first, and
// whole results in each of the others (shard_codec.hpp). A temporary run is the same without the line and the header.
#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include <dulse/host/shards/result.hpp>
#include <dulse/host/shards/shard_codec.hpp>

namespace dulse::host {

/// Writes to `path`, which messages call `name`.
void write_shard(const std::filesystem::path& path, const std::string& name, const ShardHeader& header,
                 ResultStream& results);

struct OpenShard {
    ShardHeader header;
    std::unique_ptr<ResultStream> results;
};

[[nodiscard]] OpenShard open_shard(const std::filesystem::path& path);

/// The same results, from a nameless file in the temporary folder.
[[nodiscard]] std::unique_ptr<ResultStream> move_to_disk(ResultStream& results);

}  // namespace dulse::host
