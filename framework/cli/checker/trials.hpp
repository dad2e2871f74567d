// The ABI's rules, as things to try on a plugin.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/plugins/plugin_library.hpp>

namespace dulse::cli {

struct Trial {
    std::string_view claim;
    /// Throws what to mend. It needs a process and an empty folder of its own.
    void (*run)(const host::PluginUse& use, const std::filesystem::path& folder);
};

/// The first is the plainest.
[[nodiscard]] std::vector<Trial> trials_for(host::PluginKind kind);

}  // namespace dulse::cli
