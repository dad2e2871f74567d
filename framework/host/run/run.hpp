// From a checked pipeline to finished files. Failures are thrown, as one line, and leave no file behind.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

#include <dulse/host/output/log.hpp>
#include <dulse/host/shards/shard.hpp>

namespace dulse::host {

class Configuration;
struct Pipeline;

/// What the command line says beyond the pipeline.
struct RunOptions {
    Verbosity verbosity = Verbosity::normal;

    /// With a shard, the run writes `shard_file` ("-" for standard output) and none of the pipeline's outputs.
    std::optional<Shard> shard;
    std::filesystem::path shard_file = "-";
};

void run_pipeline(const Pipeline& pipeline, const RunOptions& options);

/// Opens the plugins, reads the inputs and sees that the outputs could be written, but aligns and writes nothing.
void check_run(const Pipeline& pipeline, const RunOptions& options);

/// Writes the outputs from all the shards of one run, in any order. For `predict` and `lift` that takes the genome, the
/// reads and the reference again, from where the first shard found them unless the configuration says otherwise.
void merge_shards(std::span<const std::filesystem::path> shards, Configuration configuration, Verbosity verbosity);

}  // namespace dulse::host
