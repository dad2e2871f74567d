#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

namespace dulse::host {

/// Runs `work` in a oneTBB arena of so many threads. 0 is all that the CPU affinity and the CPU quota allow.
void with_threads(std::int64_t wanted, const std::function<void()>& work);

/// The cores' worth of time that a container or a batch system allows, rounded up; nothing if there is no limit.
/// `root` is where /proc and /sys are found.
[[nodiscard]] std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace dulse::host
