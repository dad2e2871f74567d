#include <dulse/host/run/threads.hpp>

#include <algorithm>
#include <fstream>
#include <limits>
#include <string>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <dulse/io/text/fields.hpp>

namespace dulse::host {
namespace {

namespace fs = std::filesystem;

/// Version 2 of control groups has "QUOTA PERIOD" or "max PERIOD" in one file. Version 1 has two, and -1 for no quota.
std::optional<int> quota_of(const fs::path& group) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    if (quota <= 0 || period <= 0) return std::nullopt;
    return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, std::numeric_limits<int>::max()));
}

}  // namespace

std::optional<int> cpu_quota(const fs::path& root) {
    std::optional<int> least;
    std::ifstream groups(root / "proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        std::string_view rest = line;  // "NUMBER:CONTROLLERS:PATH", without controllers in version 2.
        io::take_until(rest, ':');
        const std::string controllers(io::take_until(rest, ':'));
        if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) continue;

        // Every group above ours limits it too, and in a container the mount's top is our own.
        for (fs::path group = fs::path(rest).relative_path();; group = group.parent_path()) {
            const std::optional<int> quota = quota_of(root / "sys/fs/cgroup" / controllers / group);
            if (quota && (!least || *quota < *least)) least = quota;
            if (group.empty()) break;
        }
    }
    return least;
}

void with_threads(std::int64_t wanted, const std::function<void()>& work) {
    const int cores = tbb::info::default_concurrency();
    const int count = wanted > 0 ? static_cast<int>(wanted) : std::min(cores, cpu_quota().value_or(cores));
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
    tbb::task_arena(count).execute(work);
}

}  // namespace dulse::host
