// A shard's header and results as bytes. Integers are zigzag varints, reals are 8 little-endian bytes, and texts and
// lists follow their lengths. Any change to the fields or their order needs a new version of the format.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <dulse/host/shards/fingerprint.hpp>
#include <dulse/host/shards/result.hpp>
#include <dulse/host/shards/shard.hpp>

namespace dulse::host {

inline constexpr int shard_version = 2;

struct ShardHeader {
    Shard shard;
    std::string program_version;
    Fingerprint fingerprint;
    RunFacts facts;
    std::string pipeline;  ///< From `text_for_merge`.
};

/// Each appends to `bytes`.
void encode(const ShardHeader& header, std::string& bytes);
void encode(const Result& result, std::string& bytes);

/// Each takes its value from the front of `bytes`, and gives nothing unless it is whole and fit for outputs.
[[nodiscard]] std::optional<ShardHeader> decode_header(std::string_view& bytes);
[[nodiscard]] std::optional<Result> decode_result(std::string_view& bytes);

/// What version 1 lacks is left empty.
namespace version_1 {
[[nodiscard]] std::optional<ShardHeader> decode_header(std::string_view& bytes);
[[nodiscard]] std::optional<Result> decode_result(std::string_view& bytes);
}  // namespace version_1

}  // namespace dulse::host
