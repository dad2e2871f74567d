#pragma once

#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include <dulse/sdk/plugin.hpp>

namespace dulse::test {

/// As little of a host as the network needs.
class TestHost {
public:
    explicit TestHost(bool has_threads = false) { host_.run_tasks = has_threads ? run_on_threads : nullptr; }

    [[nodiscard]] sdk::Host get() const { return sdk::Host(host_); }

private:
    static void run_on_threads(void* /*context*/, std::size_t count, dulse_task task, void* data) {
        const auto run_every_other = [=](std::size_t first) {
            for (std::size_t done = first; done < count; done += 2) task(data, count - 1 - done);
        };
        const std::jthread other(run_every_other, 1);
        run_every_other(0);
    }

    static bool read_lines(void* /*context*/, const char* path, dulse_line_visitor visit, void* data,
                           dulse_error* error) {
        std::ifstream file(path);
        for (std::string line; std::getline(file, line);) {
            if (!visit(data, line.c_str(), line.size(), 0, error)) return false;
        }
        return true;
    }

    dulse_host host_{.size = sizeof(dulse_host),
                     .genetic_code = "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF",
                     .read_lines = read_lines,
                     .stage_file = [](void*, const char* path, dulse_error*) { return path; }};
};

}  // namespace dulse::test
