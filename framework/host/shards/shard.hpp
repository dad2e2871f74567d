#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace dulse::host {

/// Which part of the queries a run takes.
struct Shard {
    std::int32_t number = 1;  ///< From 1 to `count`.
    std::int32_t count = 1;
};

inline constexpr std::int32_t max_shard_count = 10'000;

/// Reads "I/N". Nothing, unless 1 <= I <= N <= `max_shard_count`.
[[nodiscard]] std::optional<Shard> parse_shard(std::string_view text);

}  // namespace dulse::host
