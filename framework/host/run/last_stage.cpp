#include <dulse/host/run/last_stage.hpp>

#include <dulse/genes/finish/finish.hpp>
#include <dulse/genes/transposons/transposons.hpp>
#include <dulse/host/completeness/completeness.hpp>
#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/run/weight_files.hpp>
#include <dulse/host/shards/stored_models.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/survey/survey.hpp>

namespace dulse::host {
namespace {

/// The models may take this share of `batch_memory`, beside what the stage itself needs. The rest lie on disk.
constexpr double share_for_models = 0.05;

OutputContext context_of(const Pipeline& pipeline, const RunFacts& facts, const Inputs* inputs) {
    const Pipeline defaults = Configuration().resolve(Purpose::shard, pipeline.command);
    return {.id_prefix = pipeline.id_prefix,
            .settings = stated_settings(pipeline, defaults, facts.shard_settings),
            .sources = inputs != nullptr ? inputs->sources() : Sources{}};
}

}  // namespace

LastStage::LastStage(const Pipeline& pipeline, std::int64_t genetic_code, Log& log, StagedFiles& files)
    : pipeline_(pipeline), log_(log), files_(files), outputs_(pipeline.outputs, genetic_code, services_of(log, files)) {
    for (const OutputUse& output : pipeline.outputs) files.reserve(output.path);
    if (pipeline.command == Command::annotate) return;
    if (pipeline.command == Command::predict && !pipeline.completeness.empty()) files.reserve(pipeline.completeness);
    Pipeline decoding{.settings = pipeline.settings, .filters = pipeline.filters};
    decoding.filters.insert(decoding.filters.end(), pipeline.gene_filters.begin(), pipeline.gene_filters.end());
    // A lift decodes too few genes to repay a network's training.
    if (pipeline.predict.fast || pipeline.command == Command::lift) {
        std::erase_if(decoding.filters, [](const PluginUse& use) { return use.type->name == "network"; });
    }
    weights_ = read_weights(pipeline.predict.weights);
    if (!pipeline.predict.save_examples.empty()) files.reserve(pipeline.predict.save_examples);
    filters_.emplace(decoding, shared_services_of(log, files));
}

std::string LastStage::write(const RunFacts& facts, ResultStream& results, Inputs* inputs, StepTimes& steps) {
    std::int64_t query_count = 0;
    for (const QueryFileFacts& file : facts.query_files) query_count += file.query_count;
    log_.begin(facts.command == Command::annotate ? "writing" : "sorting", query_count, "queries");
    Tally tally(results, facts, log_);
    if (facts.command != Command::annotate) return decode(facts, tally, *inputs, steps);

    const std::string written =
        write_outputs(outputs_.outputs(), facts, tally, log_, context_of(pipeline_, facts, inputs));
    tally.warn_of_long_introns();
    return tally.summary() + written;
}

std::string LastStage::decode(const RunFacts& facts, Tally& results, Inputs& inputs, StepTimes& steps) {
    const auto memory = static_cast<std::int64_t>(share_for_models * static_cast<double>(pipeline_.batch_memory));
    StoredModels models(results, memory);
    results.warn_of_long_introns();
    steps.lap("sort");

    Filters filters = filters_->stages().filters;
    genes::Stage stage{.sources = inputs.sources(),
                       .introns = {pipeline_.settings.min_intron, inputs.max_intron()},
                       .filters = filters,
                       .progress = log_,
                       .warn = log_.warner(),
                       .weights = weights_};
    GeneWriter writer(outputs_.outputs(), facts, context_of(pipeline_, facts, &inputs), results.placed_by_file(), log_);
    if (facts.command == Command::finish) {
        genes::finish_genes(pipeline_.genes, inputs.findings(), pipeline_.id_prefix, stage, writer);
        steps.lap("finish");
        return writer.finish();
    }
    if (facts.command == Command::lift) {
        inputs.lift().place(models, stage, writer);
        steps.lap("place");
        return writer.finish();
    }
    const survey::Survey survey = survey::survey_assembly(stage.sources, pipeline_.mask, log_, stage.warn);
    stage.sources.mask = &survey.mask;
    stage.sources.foreign = survey.foreign;
    for (const auto& [label, text] : survey.notes) writer.note(label, text);
    steps.lap("mask");

    Completeness completeness(read_families(conserved_proteins()), stage.sources, writer);
    genes::Finisher finisher(inputs.findings(), pipeline_.id_prefix, {}, stage, completeness);
    finisher.learn_names(models);
    genes::TransposonSieve sieve(pipeline_.keeps_transposons, stage.sources, finisher);
    const std::string examples = genes::predict_genes(pipeline_.predict, pipeline_.isoforms, models, stage, sieve);
    sieve.finish();
    finisher.finish();
    if (!examples.empty()) stage_text(pipeline_.predict.save_examples, examples, files_);
    steps.lap("predict");
    completeness.finish(pipeline_.settings, log_);
    if (const std::filesystem::path& table = pipeline_.completeness; !table.empty()) {
        completeness.write_table(files_.stage(table), output_name(table));
    }
    steps.lap("completeness");
    return results.summary_by_file("Queries") + writer.finish();
}

}  // namespace dulse::host
