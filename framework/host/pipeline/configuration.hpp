// From a preset, a pipeline file and flags to one checked pipeline.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/pipeline/pipeline_text.hpp>
#include <dulse/host/values/yaml.hpp>

namespace dulse::host {

/// What a pipeline is wanted for, which decides the plugins that are loaded.
enum class Purpose {
    annotate,  ///< A whole run, of any of the three commands.
    shard,     ///< No outputs.
    merge,     ///< No scorers, and filters only for a command that decodes genes.
    chain,     ///< A scorer only, and no preset.
};

/// "KEY.PATH=VALUE", as --set takes it. The value is taken as it is, unless it is a YAML list or map.
[[nodiscard]] Entry read_assignment(const std::string& assignment);

/// Gathers what the user has said. Whatever is wrong with it is a `UsageError`.
class Configuration {
public:
    explicit Configuration(std::filesystem::path file = {}) : file_(std::move(file)) {}

    /// A flag that stands for a key. Without values it was not given.
    void set(const std::string& key, const std::vector<std::string>& values, const std::string& flag);

    void assign(const std::string& assignment) { flags_.entries.push_back(read_assignment(assignment)); }

    /// The pipeline that a shard was made with. It overrides the file.
    void inherit(const std::string& text, const std::string& shard_name);

    /// The flags override the file, and the file its preset.
    [[nodiscard]] Pipeline resolve(Purpose purpose, Command command = Command::annotate) const;

    /// A warning for each flag whose setting would be passed over. A file may have those, but a flag is a mistake.
    [[nodiscard]] std::vector<std::string> idle_flags(Purpose purpose, Command command) const;

private:
    std::filesystem::path file_;
    Node inherited_ = Node::map({});
    Node flags_ = Node::map({});
};

/// The names of the installed presets, sorted.
[[nodiscard]] std::vector<std::string> preset_names();

}  // namespace dulse::host
