// What a run is told, once the preset, the pipeline file and the flags have been merged and checked.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <dulse/align/settings.hpp>
#include <dulse/genes/lift/lift.hpp>
#include <dulse/genes/predict/predict.hpp>
#include <dulse/host/values/command.hpp>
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
    Command command = Command::annotate;

    std::filesystem::path genome;
    std::vector<std::filesystem::path> queries;
    std::vector<std::filesystem::path> proteins;
    std::vector<std::filesystem::path> reference;
    std::vector<std::filesystem::path> reference_genes;  ///< One for each reference.
    std::vector<std::filesystem::path> bam;
    std::vector<std::filesystem::path> exons;
    std::filesystem::path genes;  ///< The annotation that `finish` takes.
    std::vector<std::filesystem::path> features;
    std::vector<std::filesystem::path> functions;
    std::string regions;  ///< As `io::read_regions` takes them; empty for the whole genome.

    std::int64_t threads = 0;                   ///< 0 for as many as the process may use.
    std::int64_t batch_memory = 1'000'000'000;  ///< In bytes: what the queries in hand may take.
    std::vector<std::filesystem::path> plugin_paths;

    align::Settings settings;
    bool has_max_intron = false;                        ///< If not, `lift` takes the limit from its reference.
    std::map<std::string, std::int64_t> genetic_codes;  ///< By sequence, where they differ from `settings`.
    io::EvidenceSettings evidence;
    MaskChoice mask = MaskChoice::automatic;
    bool keeps_transposons = false;
    genes::PredictSettings predict;
    genes::IsoformSettings isoforms;
    genes::LiftSettings lift;
    std::string id_prefix = "g";

    std::int64_t select_above = 100'000;  ///< `predict` aligns so many proteins without selecting: a few proteomes.
    std::filesystem::path completeness;   ///< Where `predict` writes its table of the conserved families.

    std::string read_preset = "reads";
    std::shared_ptr<const Pipeline> for_reads;  ///< How `predict` aligns reads, if not as it does other queries.

    PluginUse scorer;
    PluginUse polish_scorer;
    PluginUse protein_scorer;
    std::vector<PluginUse> filters;
    std::vector<PluginUse> gene_filters;  ///< They follow `filters` where genes are decoded.
    std::vector<OutputUse> outputs;

    std::filesystem::path file;  ///< The pipeline file, if there was one.

    /// The arguments of the plugins that this command has no need to load. Any of them may name an input.
    std::vector<std::filesystem::path> unread_arguments;
};

/// The files that the scorers and filters read, in a fixed order.
[[nodiscard]] std::vector<std::filesystem::path> plugin_input_files(const Pipeline& pipeline);

/// The files that the parameters of any plugin name for writing.
[[nodiscard]] std::vector<std::filesystem::path> plugin_output_files(const Pipeline& pipeline);

/// Every file that a run of the pipeline reads, with the indexes that may lie beside them.
[[nodiscard]] std::vector<std::filesystem::path> input_files(const Pipeline& pipeline);

/// Fails unless the pipeline names a genome and the evidence that its command needs.
void require_inputs(const Pipeline& pipeline);

}  // namespace dulse::host
