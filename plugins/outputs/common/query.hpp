// A model's query as users know it. The host counts a protein in bases, three to a residue and three for its stop.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

[[nodiscard]] inline bool is_protein(const sdk::QueryRecord& query) { return *query.residues != '\0'; }

/// In residues for a protein, and else in bases.
[[nodiscard]] std::int64_t length_of(const sdk::QueryRecord& query);

/// A part of the query in those units. A codon that is cut counts where its last base lies, so exons tile a protein.
[[nodiscard]] sdk::Span part_of(const sdk::QueryRecord& query, sdk::Span bases);

/// False for a predicted or lifted transcript, which stands in as its own query.
[[nodiscard]] bool is_alignment(const sdk::Run& run, const sdk::Model& model);

/// SAM's 255, "not available", where there is no alignment.
[[nodiscard]] inline std::int32_t mapping_quality_of(const sdk::Run& run, const sdk::Model& model) {
    constexpr std::int32_t unavailable = 255;
    return is_alignment(run, model) ? model.mapping_quality : unavailable;
}

/// A transcript that is its own query differs from the genome nowhere, whatever it was lifted from.
[[nodiscard]] inline std::int64_t edit_distance_of(const sdk::Run& run, const sdk::Model& model) {
    return is_alignment(run, model) ? model.edit_distance : 0;
}

[[nodiscard]] inline std::string_view command_name(const sdk::Run& run) {
    if (run.command == DULSE_COMMAND_PREDICT) return "predict";
    if (run.command == DULSE_COMMAND_FINISH) return "finish";
    return run.command == DULSE_COMMAND_LIFT ? "lift" : "annotate";
}

/// Whether its models are the transcripts of one gene set, with no reference behind them.
[[nodiscard]] inline bool is_gene_set(const sdk::Run& run) {
    return run.command == DULSE_COMMAND_PREDICT || run.command == DULSE_COMMAND_FINISH;
}

[[nodiscard]] inline auto query_files(const sdk::Run& run) { return std::span(run.query_files, run.query_file_count); }

/// With one file there is nothing to tell apart, and the output does not change with that file's name.
[[nodiscard]] inline bool tells_files(const sdk::Run& run) { return run.query_file_count > 1; }

}  // namespace dulse::outputs
