// From a checked pipeline back to text.
#pragma once

#include <string>
#include <vector>

#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// A pipeline file that gives this very pipeline, from any folder and under any preset.
[[nodiscard]] std::string pipeline_text(const Pipeline& pipeline);

/// Every setting that can change a gene model, as lines of "key: value". No path is among them, since the machines
/// of a cluster may see one file under different names.
[[nodiscard]] std::string result_settings(const Pipeline& pipeline);

/// `dulse_setting` explains the members.
struct StatedSetting {
    std::string key;
    std::string value;
    bool is_default = false;
};

/// The `result_settings`, as outputs see them. A merge gives those of its shards, for the stages that it does not run.
[[nodiscard]] std::vector<StatedSetting> stated_settings(const Pipeline& pipeline, const Pipeline& defaults,
                                                         const std::string& of_shards);

/// What a shard passes on to `dulse merge`, as a pipeline file: all that the command's last stage needs, but for the
/// outputs and what differs from machine to machine.
[[nodiscard]] std::string text_for_merge(const Pipeline& pipeline);

}  // namespace dulse::host
