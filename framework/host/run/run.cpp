#include <dulse/host/run/run.hpp>

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <dulse/host/output/outputs.hpp>
#include <dulse/host/run/batches.hpp>
#include <dulse/host/run/inputs.hpp>
#include <dulse/host/shards/shard_file.hpp>

namespace dulse::host {
namespace {

template <class Work>
void with_threads(std::int64_t wanted, const Work& work) {
    const int count = wanted > 0 ? static_cast<int>(wanted) : tbb::info::default_concurrency();
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
    tbb::task_arena(count).execute(work);
}

class Run {
public:
    /// The quick checks come first, so that a mistake costs no time.
    Run(const Pipeline& pipeline, const RunOptions& options)
        : pipeline_(pipeline),
          options_(options),
          log_(options.verbosity),
          files_(input_files(pipeline)),
          plugins_(pipeline, services_of(log_, files_)) {
        if (options.shard) {
            files_.reserve(options.shard_file);
        } else {
            for (const Output& output : plugins_.outputs()) files_.reserve(output.path);
        }
        inputs_.emplace(pipeline, log_.warner());
        steps_.lap("open inputs");
    }

    void annotate() {
        std::optional<Fingerprint> fingerprint;
        if (options_.shard) {
            fingerprint = take_fingerprint(pipeline_, inputs_->sources());
            steps_.lap("fingerprint");
        }
        align::Annotator annotator(pipeline_.settings, inputs_->sources(), plugins_.stages(), log_);
        Batches batches(options_.shard.value_or(Shard{}), log_, steps_);
        std::vector<QueryFile*> files;
        for (QueryFile& file : inputs_->queries()) files.push_back(&file);
        batches.align(files, pipeline_, annotator);

        log_.begin("writing", batches.count(), "queries");
        const std::unique_ptr<ResultStream> results = std::move(batches).results(inputs_->queries());
        Tally tally(*results, log_);
        for (const QueryFile* file : files) {
            if (fingerprint) fingerprint->queries = 3 * fingerprint->queries + file->digest;
        }
        const std::string written = fingerprint ? write_own_shard(*fingerprint, tally)
                                                : write_outputs(plugins_.outputs(), facts(), tally, log_);
        files_.commit();
        steps_.lap("write");

        const align::Statistics statistics = annotator.statistics();
        if (log_.is_verbose()) log_.note(steps_.details() + stage_details(statistics.times));
        log_.note(tally.summary() + written + kernel_summary(statistics.kernel_work) + steps_.summary());
    }

    void check() {
        std::int64_t query_count = 0;
        log_.begin("reading", 0, "queries");
        for (const QueryFile& file : inputs_->queries()) {
            for (; file.source->next(); ++query_count) log_.advance(1);
        }
        const std::vector<io::SequenceInfo>& sequences = inputs_->sources().genome->sequences();
        std::int64_t base_count = 0;
        for (const io::SequenceInfo& sequence : sequences) base_count += sequence.length;

        log_.note(
            summary_line("Genome", fmt::format("{} bases in {} sequence{}", with_commas(base_count),
                                               with_commas(std::ssize(sequences)), sequences.size() == 1 ? "" : "s")) +
            summary_line("Queries", with_commas(query_count)) + "The pipeline and its inputs are in order.\n");
    }

private:
    [[nodiscard]] RunFacts facts() const {
        return {inputs_->sources().genome->sequences(), !pipeline_.bam.empty(), pipeline_.settings.genetic_code};
    }

    std::string write_own_shard(const Fingerprint& fingerprint, ResultStream& results) {
        const Shard shard = *options_.shard;
        const std::string name = output_name(options_.shard_file);
        write_shard(files_.stage(options_.shard_file), name, {shard, DULSE_VERSION, fingerprint, facts()}, results);
        return summary_line("Wrote", fmt::format("{} (shard {} of {})", name, shard.number, shard.count));
    }

    const Pipeline& pipeline_;
    const RunOptions& options_;
    StepTimes steps_;
    Log log_;
    StagedFiles files_;
    LoadedPlugins plugins_;
    std::optional<Inputs> inputs_;
};

}  // namespace

void run_annotation(const Pipeline& pipeline, const RunOptions& options) {
    with_threads(pipeline.threads, [&] { Run(pipeline, options).annotate(); });
}

void check_run(const Pipeline& pipeline, const RunOptions& options) {
    with_threads(pipeline.threads, [&] { Run(pipeline, options).check(); });
}

}  // namespace dulse::host
