// Genes go to the output plugins.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include <dulse/genes/stage.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/output/plugin_host.hpp>
#include <dulse/host/output/staged_files.hpp>
#include <dulse/host/pipeline/pipeline_text.hpp>
#include <dulse/host/shards/result.hpp>

namespace dulse::host {

/// What a run offers its plugins. Both must outlive them.
[[nodiscard]] Services services_of(Log& log, StagedFiles& files);

/// The same for scorers and filters, of which a run makes instances for each stage that needs them.
[[nodiscard]] Services shared_services_of(Log& log, StagedFiles& files);

/// A file that the user asked a plugin to save must not be missing, or stay stale, without a word.
void warn_of_unwritten(const StagedFiles& files, Log& log);

/// The path as messages give it.
[[nodiscard]] std::string output_name(const std::filesystem::path& path);

/// What outputs get beyond the facts that a shard stores.
struct OutputContext {
    std::string id_prefix = "g";
    std::vector<StatedSetting> settings;
    Sources sources;  ///< Without a genome in a merge for `annotate`.
};

/// Takes every output from `begin` to `finish`, and gives the genes their IDs.
class GeneWriter : public genes::GeneSink {
public:
    /// `placed` counts the queries of each file that have a model. The arguments must outlive this.
    GeneWriter(std::span<const Output> outputs, const RunFacts& facts, OutputContext context,
               const std::map<std::string, std::int64_t>& placed, Log& log);

    void write(const Gene& gene) override;
    void write_left_out(const Gene& gene, std::string_view reason) override;
    void write_unplaced(const QueryRecord& query, std::string_view reason) override;
    void note(std::string_view label, std::string_view text) override;

    /// Returns lines for the summary.
    [[nodiscard]] std::string finish();

private:
    std::span<const Output> outputs_;
    OutputContext context_;
    Log& log_;
    std::vector<dulse_sequence> sequences_;
    std::vector<dulse_query_file> query_files_;
    std::vector<std::int32_t> genetic_codes_;
    std::int64_t gene_count_ = 0;
    std::int64_t left_out_count_ = 0;
    std::int64_t transcript_count_ = 0;
    std::string notes_;
};

/// The last stage of `dulse annotate`: groups the models into genes and writes them. Returns lines for the summary.
[[nodiscard]] std::string write_outputs(std::span<const Output> outputs, const RunFacts& facts, ResultStream& results,
                                        Log& log, OutputContext context = {});

}  // namespace dulse::host
