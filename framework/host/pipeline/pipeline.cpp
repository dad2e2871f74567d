#include <dulse/host/pipeline/pipeline.hpp>

#include <algorithm>

#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/values/values.hpp>

namespace dulse::host {
namespace {

using Paths = std::vector<std::filesystem::path>;
using Uses = std::vector<const PluginUse*>;

Uses scorers_and_filters(const Pipeline& pipeline) {
    Uses uses{&pipeline.scorer, &pipeline.polish_scorer, &pipeline.protein_scorer};
    for (const PluginUse& filter : pipeline.filters) uses.push_back(&filter);
    for (const PluginUse& filter : pipeline.gene_filters) uses.push_back(&filter);
    std::erase_if(uses, [](const PluginUse* use) { return !use->type; });
    return uses;
}

Uses all_plugins(const Pipeline& pipeline) {
    Uses uses = scorers_and_filters(pipeline);
    for (const OutputUse& output : pipeline.outputs) uses.push_back(&output.plugin);
    return uses;
}

Paths paths_among(const Uses& uses, ValueType type) {
    Paths paths;
    for (const PluginUse* use : uses) {
        if (type == ValueType::input_path && is_script(use->type->file)) paths.push_back(use->type->file);
        for (std::size_t index = 0; index < use->values.size(); ++index) {
            const bool is_wanted = Domain::of(use->type->parameters()[index]).type == type;
            if (is_wanted && !use->values[index].empty()) paths.emplace_back(use->values[index]);
        }
    }
    return paths;
}

void require_evidence(const Pipeline& pipeline) {
    if (pipeline.command == Command::finish) {
        if (pipeline.genes.empty()) throw UsageError("no genes are given; add --genes GFF, or \"genes\" in a pipeline");
        return;
    }
    const bool has_queries = !pipeline.queries.empty() || !pipeline.proteins.empty();
    if (pipeline.command == Command::lift) {
        if (pipeline.reference.size() != 1) {
            throw UsageError("`dulse lift` needs one --reference FASTA, with its --reference-genes GFF");
        }
        if (has_queries) {
            throw UsageError("`dulse lift` takes no queries or proteins; `dulse predict` joins them with a reference");
        }
    }
    if (pipeline.command == Command::annotate && !has_queries && pipeline.reference.empty()) {
        throw UsageError(
            "no queries are given; add --queries FILE, --proteins FASTA, or --reference FASTA with --reference-genes "
            "GFF");
    }
}

void require_one_standard_input(const Pipeline& pipeline) {
    Paths files{pipeline.file, pipeline.genome, pipeline.regions, pipeline.genes};
    for (const Paths* paths : {&pipeline.queries, &pipeline.proteins, &pipeline.reference, &pipeline.reference_genes,
                               &pipeline.bam, &pipeline.exons, &pipeline.features, &pipeline.functions}) {
        files.insert(files.end(), paths->begin(), paths->end());
    }
    if (std::ranges::count(files, "-") > 1) throw UsageError("only one input can be \"-\", which is standard input");
}

}  // namespace

Paths plugin_input_files(const Pipeline& pipeline) {
    return paths_among(scorers_and_filters(pipeline), ValueType::input_path);
}

Paths plugin_output_files(const Pipeline& pipeline) {
    Uses uses = all_plugins(pipeline);
    if (pipeline.polish_scorer.values == pipeline.scorer.values) std::erase(uses, &pipeline.polish_scorer);
    return paths_among(uses, ValueType::output_path);
}

Paths input_files(const Pipeline& pipeline) {
    const Uses plugins = all_plugins(pipeline);
    Paths files = paths_among(plugins, ValueType::input_path);
    for (const PluginUse* plugin : plugins) files.push_back(plugin->type->file);
    files.insert(files.end(), {pipeline.file, pipeline.regions, pipeline.genes, pipeline.predict.weights,
                               pipeline.predict.known_genes});
    for (const Paths* paths : {&pipeline.exons, &pipeline.predict.predictions, &pipeline.reference_genes,
                               &pipeline.features, &pipeline.functions, &pipeline.unread_arguments}) {
        files.insert(files.end(), paths->begin(), paths->end());
    }

    Paths indexed{pipeline.genome};
    for (const Paths* paths : {&pipeline.bam, &pipeline.queries, &pipeline.proteins, &pipeline.reference}) {
        indexed.insert(indexed.end(), paths->begin(), paths->end());
    }
    for (const std::filesystem::path& file : indexed) {
        if (file.empty()) continue;
        for (const char* ending : {"", ".fai", ".gzi", ".bai", ".csi", ".crai"}) {
            files.emplace_back(file.string() + ending);
        }
    }
    return files;
}

void require_inputs(const Pipeline& pipeline) {
    if (pipeline.genome.empty()) {
        throw UsageError("no genome is given; add --genome FASTA, or \"genome\" in a pipeline");
    }
    if (pipeline.reference.size() != pipeline.reference_genes.size()) {
        throw UsageError("--reference (the related genome) and --reference-genes (its GFF3 or GTF) go together");
    }
    if (pipeline.predict.known_genes.empty() != pipeline.predict.save_examples.empty()) {
        throw UsageError("--known-genes and --save-examples go together; known genes never change what is predicted");
    }
    require_evidence(pipeline);
    require_one_standard_input(pipeline);
    if (!pipeline.settings.candidates.find && pipeline.exons.empty()) {
        throw UsageError("with candidates.find off there would be no candidates; add --exons FILE");
    }
    if (pipeline.command == Command::annotate) return;
    for (const std::filesystem::path& file : plugin_input_files(pipeline)) {
        if (file != "-" && !std::filesystem::is_fifo(file)) continue;
        throw UsageError(file.string() + " must be a regular file, since the filters read it more than once");
    }
}

}  // namespace dulse::host
