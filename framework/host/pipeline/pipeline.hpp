// What a run is told, once the preset, the pipeline file and the flags have been merged and checked.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include <dulse/align/settings.hpp>
#include <dulse/host/values/usage_error.hpp>
#include <dulse/io/reads/evidence.hpp>

namespace dulse::host {

struct PluginType;

/// A plugin that has been found, with a checked value for each of its parameters.
struct PluginUse {
    std::shared_ptr<const PluginType> type;
    std::vector<std::string> values;  ///< In the parameters' order, each in its one canonical spelling.
    std::string place;                ///< Where the user asked for it, for messages.
};

struct OutputUse {
    std::filesystem::path path;  ///< "-" is standard output.
    PluginUse plugin;
};

/// A path is empty if it was not given. Relative ones count from the working directory.
struct Pipeline {
    std::filesystem::path genome;
    std::vector<std::filesystem::path> queries;
    std::vector<std::filesystem::path> proteins;
    std::vector<std::filesystem::path> reference;
    std::vector<std::filesystem::path> reference_genes;  ///< One for each reference.
    std::vector<std::filesystem::path> bam;
    std::vector<std::filesystem::path> exons;
    std::string regions;  ///< As `io::read_regions` takes them; empty for the whole genome.

    std::int64_t threads = 0;                   ///< 0 for as many as the process may use.
    std::int64_t batch_memory = 1'000'000'000;  ///< In bytes: what the queries in hand may take.
    std::vector<std::filesystem::path> plugin_paths;

    align::Settings settings;
    io::EvidenceSettings evidence;

    PluginUse scorer;
    PluginUse polish_scorer;
    PluginUse protein_scorer;
    std::vector<PluginUse> filters;
    std::vector<OutputUse> outputs;

    std::filesystem::path file;  ///< The pipeline file, if there was one.
};

/// Every setting that can change a gene model, as lines of "key: value". No path is among them, since the machines
/// of a cluster may see one file under different names.
[[nodiscard]] std::string result_settings(const Pipeline& pipeline);

/// The files that the scorers and filters read, in a fixed order.
[[nodiscard]] std::vector<std::filesystem::path> plugin_input_files(const Pipeline& pipeline);

}  // namespace dulse::host
