#include <dulse/host/run/run.hpp>

#include <fmt/format.h>

#include <dulse/host/pipeline/pipeline_text.hpp>
#include <dulse/host/run/batches.hpp>
#include <dulse/host/run/blow_up.hpp>
#include <dulse/host/run/last_stage.hpp>
#include <dulse/host/run/selection.hpp>
#include <dulse/host/run/threads.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/io/text/temporary.hpp>

namespace dulse::host {
namespace {

/// A run may first need the folder after hours.
void try_temporary_folder(Log& log) {
    try {
        const io::TemporaryFile trial;
    } catch (const io::InputError& fault) {
        log.warn(fmt::format("{}, or a large run will fail", fault.what()));
    }
}

class PipelineRun {
public:
    /// The quick checks come first, so that a mistake costs no time.
    PipelineRun(const Pipeline& pipeline, const RunOptions& options)
        : pipeline_(pipeline),
          options_(options),
          log_(options.verbosity),
          files_(input_files(pipeline)),
          plugins_(pipeline, shared_services_of(log_, files_)),
          last_stage_(pipeline, pipeline.settings.genetic_code, log_, files_) {
        if (options.shard) files_.reserve(options.shard_file);
        for (const std::filesystem::path& path : plugin_output_files(pipeline)) files_.reserve(path);
        if (pipeline.settings.assemble.kernel == core::Kernel::seaweed) require_small_blow_up(plugins_.stages().scorer);
        inputs_.emplace(pipeline, log_);
        inputs_->open_queries();
        try_temporary_folder(log_);
        steps_.lap("open inputs");
    }

    void run() {
        std::optional<Fingerprint> fingerprint;
        if (options_.shard) {
            fingerprint = take_fingerprint(pipeline_, inputs_->given_sources());
            steps_.lap("fingerprint");
        }
        std::string selection;
        if (pipeline_.command == Command::predict) {
            selection = select_proteins(*inputs_, pipeline_.select_above, log_);
            steps_.lap("select");
        }
        const std::unique_ptr<ResultStream> results = align_all();
        const RunFacts facts = inputs_->facts();
        const std::string summary = fingerprint ? write_own_shard(*fingerprint, facts, *results)
                                                : last_stage_.write(facts, *results, &*inputs_, steps_);
        files_.commit();
        if (!options_.shard) warn_of_unwritten(files_, log_);  // A shard leaves the saving of models to the merge.
        steps_.lap("write");

        if (log_.is_verbose()) log_.note(steps_.details() + stage_details_);
        const bool shows_kernels = pipeline_.command == Command::annotate || log_.is_verbose();
        log_.note(selection + summary + (shows_kernels ? kernel_summary(kernel_work_) : "") + steps_.summary());
    }

    void check() {
        std::int64_t query_count = 0;
        log_.begin("reading", 0, "queries");
        for (QueryFile& file : inputs_->queries()) {
            for (; file.next(); ++query_count) log_.advance(1);
        }
        const std::vector<io::SequenceInfo>& sequences = inputs_->sources().genome->sequences();
        std::int64_t base_count = 0;
        for (const io::SequenceInfo& sequence : sequences) base_count += sequence.length;

        const char* const changed = ", for the genes that differ too much to be placed without aligning";
        log_.note(
            summary_line("Genome", fmt::format("{} bases in {} sequence{}", with_commas(base_count),
                                               with_commas(std::ssize(sequences)), sequences.size() == 1 ? "" : "s")) +
            summary_line("Queries", with_commas(query_count) + (pipeline_.command == Command::lift ? changed : "")) +
            "The pipeline and its inputs are in order.\n");
    }

private:
    std::unique_ptr<ResultStream> align_all() {
        std::vector<QueryFile*> reads;
        std::vector<QueryFile*> others;
        for (QueryFile& file : inputs_->queries()) {
            (file.holds_reads && pipeline_.for_reads ? reads : others).push_back(&file);
        }
        Batches batches(options_.shard.value_or(Shard{}), log_, steps_);
        if (!reads.empty()) {
            const LoadedPlugins plugins(*pipeline_.for_reads, shared_services_of(log_, files_));
            align(reads, *pipeline_.for_reads, plugins, batches);
        }
        if (!others.empty()) align(others, pipeline_, plugins_, batches);
        return std::move(batches).results(inputs_->queries());
    }

    void align(const std::vector<QueryFile*>& files, const Pipeline& pipeline, const LoadedPlugins& plugins,
               Batches& batches) {
        align::Settings settings = pipeline.settings;
        settings.max_intron = inputs_->max_intron();
        align::Plugins stages = plugins.stages();
        stages.weighs_models = pipeline_.command == Command::annotate;
        align::Annotator annotator(settings, inputs_->sources(), std::move(stages), log_);
        batches.align(files, pipeline, annotator);

        const align::Statistics statistics = annotator.statistics();
        stage_details_ += stage_details(statistics.times);
        kernel_work_.seaweed_cells += statistics.kernel_work.seaweed_cells;
        kernel_work_.sweep_cells += statistics.kernel_work.sweep_cells;
    }

    std::string write_own_shard(Fingerprint fingerprint, const RunFacts& facts, ResultStream& results) {
        const Shard shard = *options_.shard;
        const std::string name = output_name(options_.shard_file);
        fingerprint.queries = inputs_->query_digest();
        log_.begin("writing", 0, "queries");
        const RunFacts own_facts;  // The files' counts are those of all shards together.
        Tally tally(results, own_facts, log_);
        write_shard(files_.stage(options_.shard_file), name,
                    {shard, DULSE_VERSION, fingerprint, facts, text_for_merge(pipeline_)}, tally);
        return tally.summary() +
               summary_line("Wrote", fmt::format("{} (shard {} of {})", name, shard.number, shard.count));
    }

    const Pipeline& pipeline_;
    const RunOptions& options_;
    StepTimes steps_;
    Log log_;
    StagedFiles files_;
    LoadedPlugins plugins_;
    LastStage last_stage_;
    std::optional<Inputs> inputs_;
    std::string stage_details_;
    core::KernelWork kernel_work_;
};

}  // namespace

void run_pipeline(const Pipeline& pipeline, const RunOptions& options) {
    with_threads(pipeline.threads, [&] { PipelineRun(pipeline, options).run(); });
}

void check_run(const Pipeline& pipeline, const RunOptions& options) {
    with_threads(pipeline.threads, [&] { PipelineRun(pipeline, options).check(); });
}

}  // namespace dulse::host
