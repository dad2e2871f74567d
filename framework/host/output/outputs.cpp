#include <dulse/host/output/outputs.hpp>

#include <vector>

#include <fmt/core.h>

#include <dulse/genes/group/grouper.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

dulse_query_record view_of(const QueryRecord& query) {
    return {.size = sizeof(dulse_query_record),
            .number = query.number,
            .name = query.name.c_str(),
            .length = std::ssize(query.letters),
            .letters = query.letters.c_str(),
            .qualities = query.qualities.c_str(),
            .residues = query.residues.c_str(),
            .description = query.description.c_str(),
            .file = query.file.c_str()};
}

dulse_model view_of(const Model& model, const std::string& id, const dulse_query_record& query) {
    return {.size = sizeof(dulse_model),
            .id = id.c_str(),
            .query = &query,
            .query_span = model.query_span,
            .query_reversed = model.query_reversed,
            .rank = model.rank,
            .flags = model.flags,
            .score = model.score,
            .identity = model.identity,
            .coverage = model.coverage,
            .mapping_quality = model.mapping_quality,
            .exons = model.exons.data(),
            .exon_count = model.exons.size(),
            .introns = model.introns.data(),
            .coding_parts = model.coding_parts.data(),
            .coding_part_count = model.coding_parts.size(),
            .has_start_codon = model.has_start_codon,
            .has_stop_codon = model.has_stop_codon,
            .cigar = model.cigar.data(),
            .cigar_count = model.cigar.size(),
            .matches = model.matches,
            .edit_distance = model.edit_distance,
            .transcript = model.transcript.c_str(),
            .transcript_coding = model.transcript_coding,
            .protein = model.protein.c_str(),
            .rivals = model.rivals.data(),
            .rival_count = model.rivals.size(),
            .type = model.type.c_str(),
            .confidence = model.confidence};
}

/// Makes one of the ABI's calls, if the output has it.
template <class Call, class... Arguments>
void call(const Output& output, Call dulse_output::* member, Arguments... arguments) {
    const auto& [name, calls, instance] = output.plugin;
    dulse_error error;
    error.message[0] = '\0';
    if (calls.*member == nullptr || (calls.*member)(instance, arguments..., &error)) return;
    error.message[sizeof error.message - 1] = '\0';
    const char* cause = error.message[0] == '\0' ? "it failed without a message" : error.message;
    throw PluginError(fmt::format(R"(output "{}": {})", name, printable(cause)));
}

void write_gene(std::span<const Output> outputs, const Gene& gene, std::int64_t number) {
    const std::string id = "g" + std::to_string(number);
    const std::size_t count = gene.transcripts.size();
    std::vector<std::string> ids(count);
    std::vector<dulse_query_record> queries(count);
    std::vector<dulse_model> models(count);
    std::vector<const dulse_model*> pointers(count);
    for (std::size_t index = 0; index < count; ++index) {
        ids[index] = id + ".t" + std::to_string(index + 1);
        queries[index] = view_of(*gene.transcripts[index].query);
        models[index] = view_of(gene.transcripts[index].model, ids[index], queries[index]);
        pointers[index] = &models[index];
    }
    const dulse_gene view{.size = sizeof(dulse_gene),
                          .id = id.c_str(),
                          .name = gene.name.c_str(),
                          .sequence = static_cast<std::size_t>(gene.sequence),
                          .span = {gene.span.begin, gene.span.end},
                          .strand = static_cast<std::int32_t>(gene.strand),
                          .models = pointers.data(),
                          .model_count = count,
                          .type = gene.type.c_str()};
    for (const Output& output : outputs) call(output, &dulse_output::write_gene, &view);
}

}  // namespace

Services services_of(Log& log, StagedFiles& files) {
    return {.warn = log.warner(), .stage_file = [&files](const auto& path) { return files.stage(path); }};
}

std::string output_name(const std::filesystem::path& path) { return path == "-" ? "standard output" : path.string(); }

std::string write_outputs(std::span<const Output> outputs, const RunFacts& facts, ResultStream& results, Log& log) {
    std::vector<dulse_sequence> sequences;
    sequences.reserve(facts.sequences.size());
    for (const auto& [name, length] : facts.sequences) sequences.push_back({name.c_str(), length});
    const dulse_run run{sizeof(dulse_run), sequences.data(), sequences.size(), facts.has_reads};
    for (const Output& output : outputs) {
        if (output.path == "-") log.end_bar();  // Even through a pipe, it usually ends up on the terminal.
        call(output, &dulse_output::begin, output.path.c_str(), &run);
    }

    std::int64_t gene_count = 0;
    std::int64_t transcript_count = 0;
    genes::GeneGrouper grouper([&](const Gene& gene) {
        write_gene(outputs, gene, ++gene_count);
        transcript_count += std::ssize(gene.transcripts);
    });
    std::optional<Result> result = results.next();
    for (; result && result->kind == Result::Kind::model; result = results.next()) {
        grouper.add({std::move(result->query), std::move(result->model)});
    }
    grouper.finish();
    for (; result; result = results.next()) {
        if (result->kind != Result::Kind::unplaced) continue;
        const dulse_query_record query = view_of(*result->query);
        for (const Output& output : outputs) {
            call(output, &dulse_output::write_unplaced, &query, result->reason.c_str());
        }
    }

    std::string lines =
        summary_line("Genes", fmt::format("{}, with {} transcript{}", with_commas(gene_count),
                                          with_commas(transcript_count), transcript_count == 1 ? "" : "s"));
    for (const Output& output : outputs) {
        call(output, &dulse_output::finish);
        lines += summary_line(&output == outputs.data() ? "Wrote" : "", output_name(output.path));
    }
    return lines;
}

}  // namespace dulse::host
