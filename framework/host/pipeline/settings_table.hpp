// Every key of a pipeline, once. Reading, checking, printing, the schema and the manual all follow this table.
#pragma once

#include <string>
#include <vector>

#include <dulse/host/pipeline/fields.hpp>
#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/pipeline/plugin_requests.hpp>

namespace dulse::host {

inline constexpr std::int64_t pipeline_version = 1;

/// A pipeline while its layers are being applied.
struct Draft {
    Pipeline pipeline;
    PluginRequests plugins;
    std::int64_t version = pipeline_version;
    std::string preset = "homology";
};

/// Whether two shards of one run may differ in a setting's text.
enum class Sameness { required, free };

struct Setting {
    std::string key;
    Field field;
    std::string summary;
    Sameness sameness = Sameness::required;

    /// Whether the command has a use for it. The others accept it, so that one pipeline file can serve all three.
    [[nodiscard]] bool serves(Command command) const;

    /// Whether the merge of the command's shards still has a use for it.
    [[nodiscard]] bool serves_merge(Command command) const;
};

/// The settings of a draft, which must outlive them. A layer is applied in this order.
[[nodiscard]] std::vector<Setting> settings_of(Draft& draft);

}  // namespace dulse::host
