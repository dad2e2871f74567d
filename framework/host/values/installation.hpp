// Where Dulse's own files are. An install and the build tree have one layout, and either may be moved.
#pragma once

#include <filesystem>

namespace dulse::host {

inline constexpr const char* version = DULSE_VERSION;

/// The folder above the running program's.
[[nodiscard]] inline std::filesystem::path installation() {
    return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
}

[[nodiscard]] inline std::filesystem::path shipped_plugin_folder() { return installation() / "lib/dulse/plugins"; }
[[nodiscard]] inline std::filesystem::path python_bridge() { return installation() / "lib/dulse/python/bridge.so"; }
[[nodiscard]] inline std::filesystem::path preset_folder() { return installation() / "share/dulse/config"; }
[[nodiscard]] inline std::filesystem::path template_folder() { return installation() / "share/dulse/templates"; }
[[nodiscard]] inline std::filesystem::path conserved_proteins() {
    return installation() / "share/dulse/conserved/conserved.faa";
}

}  // namespace dulse::host
