// From a checked pipeline back to text.
#pragma once

#include <string>

#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// A pipeline file that gives this very pipeline, from any folder and under any preset.
[[nodiscard]] std::string pipeline_text(const Pipeline& pipeline);

/// Every setting that can change a gene model, as lines of "key: value". No path is among them, since the machines
/// of a cluster may see one file under different names.
[[nodiscard]] std::string result_settings(const Pipeline& pipeline);

/// What a shard passes on to `dulse merge`, as a pipeline file: all that the command's last stage needs, but for the
/// outputs and what differs from machine to machine.
[[nodiscard]] std::string text_for_merge(const Pipeline& pipeline);

}  // namespace dulse::host
