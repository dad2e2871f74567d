// One shared library or Python script, loaded, and held to the ABI before anything in it is trusted.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/plugin.h>

namespace dulse::host {

enum class PluginKind : std::int32_t {
    scorer = DULSE_KIND_SCORER,
    filter = DULSE_KIND_FILTER,
    output = DULSE_KIND_OUTPUT,
};

[[nodiscard]] std::string_view name_of(PluginKind kind);

/// A checked descriptor. The structs are copies in which whatever the plugin's sizes did not cover is zero.
struct PluginType {
    PluginKind kind = PluginKind::scorer;
    std::string name;
    std::filesystem::path file;
    dulse_descriptor descriptor{};
    dulse_scorer scorer{};
    dulse_filter filter{};
    dulse_output output{};
    std::vector<std::string> extensions;  ///< Of an output, in lower case.
    std::shared_ptr<const void> library;  ///< Keeps the code loaded.

    [[nodiscard]] std::span<const dulse_parameter> parameters() const {
        return {descriptor.parameters, descriptor.parameter_count};
    }

    /// Such as `filter "length"`.
    [[nodiscard]] std::string title() const;
};

using PluginTypes = std::vector<std::shared_ptr<const PluginType>>;

/// Says why a file is of no use as a plugin, and what to mend. It does not name the file.
class LibraryError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

[[nodiscard]] PluginTypes load_library(const std::filesystem::path& file);

/// Whether it is a plugin in Python. A pipeline names those by their paths.
[[nodiscard]] inline bool is_script(const std::filesystem::path& file) { return file.extension() == ".py"; }

/// Lower case letters, digits and hyphens, with no hyphen first.
[[nodiscard]] bool is_plugin_name(std::string_view name);

}  // namespace dulse::host
