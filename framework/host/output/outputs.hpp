// Sorted results become genes, and go to the output plugins.
#pragma once

#include <filesystem>
#include <span>
#include <string>

#include <dulse/host/output/log.hpp>
#include <dulse/host/output/plugin_host.hpp>
#include <dulse/host/output/staged_files.hpp>
#include <dulse/host/shards/result.hpp>

namespace dulse::host {

/// What a run offers its plugins. Both must outlive them.
[[nodiscard]] Services services_of(Log& log, StagedFiles& files);

/// The path as messages give it.
[[nodiscard]] std::string output_name(const std::filesystem::path& path);

/// Takes every output from `begin` to `finish`, and returns lines for the summary.
[[nodiscard]] std::string write_outputs(std::span<const Output> outputs, const RunFacts& facts, ResultStream& results,
                                        Log& log);

}  // namespace dulse::host
