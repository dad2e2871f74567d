// `dulse merge`: sees that the shards are those of one run, and writes what that run would have.
#include <dulse/host/run/run.hpp>

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/run/last_stage.hpp>
#include <dulse/host/run/threads.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/host/shards/sorter.hpp>

namespace dulse::host {
namespace {

/// The shards seen so far.
class ShardSet {
public:
    void add(const std::string& name, ShardHeader header) {
        const Shard shard = header.shard;
        if (const std::string mismatch = names_.empty() ? "" : mismatch_of(header); !mismatch.empty()) {
            throw io::InputError(fmt::format("{} does not belong with {}: it was made with {}", name,
                                             names_.at(first_.shard.number), mismatch));
        }
        if (names_.empty() || shard.number < first_.shard.number) first_ = std::move(header);
        if (const auto [earlier, is_new] = names_.emplace(shard.number, name); !is_new) {
            throw io::InputError(fmt::format("shard {}/{} is repeated, in {} and in {}; give each once", shard.number,
                                             shard.count, earlier->second, name));
        }
    }

    void check_complete() const {
        constexpr int most_named = 10;
        std::string numbers;
        int missing = 0;
        for (std::int32_t number = 1; number <= first_.shard.count; ++number) {
            if (names_.contains(number) || ++missing > most_named) continue;
            numbers += fmt::format("{}{}/{}", missing > 1 ? ", " : "", number, first_.shard.count);
        }
        if (missing > most_named) numbers += fmt::format(" and {} more", missing - most_named);
        if (missing == 1) throw io::InputError(fmt::format("shard {} is missing", numbers));
        if (missing > 1) throw io::InputError(fmt::format("shards {} are missing", numbers));
    }

    /// The shard of the lowest number, so that the order in which they were given leaves no trace.
    [[nodiscard]] const ShardHeader& first() const { return first_; }
    [[nodiscard]] const std::string& first_name() const { return names_.at(first_.shard.number); }

private:
    [[nodiscard]] std::string mismatch_of(const ShardHeader& header) const {
        if (header.program_version != first_.program_version) {
            return fmt::format("Dulse {}, not {}", header.program_version, first_.program_version);
        }
        if (header.facts.command != first_.facts.command) {
            return fmt::format("`dulse {}`, not `dulse {}`", name_of(header.facts.command),
                               name_of(first_.facts.command));
        }
        if (header.shard.count != first_.shard.count) {
            return fmt::format("another number of shards ({} against {})", header.shard.count, first_.shard.count);
        }
        return difference(header.fingerprint, first_.fingerprint);
    }

    ShardHeader first_;
    std::map<std::int32_t, std::string> names_;
};

/// Shards may know one file of queries under different names, which must not make several species of it.
class NamedAlike : public ResultStream {
public:
    NamedAlike(ResultStream& results, std::span<const QueryFileFacts> files) : results_(results), files_(files) {}

    std::optional<Result> next() override {
        std::optional<Result> result = results_.next();
        if (!result) return result;
        std::int64_t end = 0;
        const auto file = std::ranges::find_if(
            files_, [&](const QueryFileFacts& each) { return result->query->number < (end += each.query_count); });
        if (file == files_.end() || file->name == result->query->file) return result;
        QueryRecord query = *result->query;
        query.file = file->name;
        result->query = std::make_shared<const QueryRecord>(std::move(query));
        return result;
    }

private:
    ResultStream& results_;
    std::span<const QueryFileFacts> files_;
};

/// Opens what the last stage of `predict` or `lift` reads, and sees that it is what the shards were made from.
std::unique_ptr<Inputs> reopen_inputs(const Pipeline& pipeline, const ShardSet& shards, Log& log) {
    std::unique_ptr<Inputs> inputs;
    try {
        inputs = std::make_unique<Inputs>(pipeline, log);
        if (pipeline.command == Command::lift) inputs->open_queries();
    } catch (const io::InputError& fault) {
        const std::string_view cause = fault.what();
        throw io::InputError(
            fmt::format("{}{} A merge for `dulse {}` reads the run's inputs again; `dulse merge --help` says how to "
                        "name moved ones",
                        cause, cause.ends_with('?') ? "" : ".", name_of(pipeline.command)));
    }

    const Fingerprint& then = shards.first().fingerprint;
    Fingerprint now = take_fingerprint(pipeline, inputs->given_sources());
    now.settings = then.settings;  // Those of the last stage may be changed.
    now.plugin_files = then.plugin_files;
    now.queries = then.queries;
    if (const std::string mismatch = difference(now, then); !mismatch.empty()) {
        throw io::InputError(fmt::format("{} does not fit the inputs of this merge: it was made with {}",
                                         shards.first_name(), mismatch));
    }
    return inputs;
}

/// `lift` chooses which genes to align. Other settings, or a later Dulse, may choose others than the shards hold.
bool lift_wants_other_queries(Inputs& inputs, const ShardSet& shards) {
    while (inputs.queries().front().next()) continue;
    return inputs.query_digest() != shards.first().fingerprint.queries;
}

}  // namespace

void merge_shards(std::span<const std::filesystem::path> shards, Configuration configuration, Verbosity verbosity) {
    StepTimes steps;
    Log log(verbosity);
    ShardSet set;
    MergedResults results;
    for (const std::filesystem::path& path : shards) {
        OpenShard shard = open_shard(path);
        set.add(path.string(), std::move(shard.header));
        results.add(std::move(shard.results));
    }
    set.check_complete();
    steps.lap("open shards");

    RunFacts facts = set.first().facts;
    facts.shard_settings = set.first().fingerprint.settings;
    configuration.inherit(set.first().pipeline, set.first_name());
    const Pipeline pipeline = configuration.resolve(Purpose::merge, facts.command);
    if (facts.command != Command::annotate) require_inputs(pipeline);
    std::vector<std::filesystem::path> read_files = input_files(pipeline);
    read_files.insert(read_files.end(), shards.begin(), shards.end());
    StagedFiles files(std::move(read_files));
    LastStage last_stage(pipeline, facts.genetic_code, log, files);
    for (const std::filesystem::path& path : plugin_output_files(pipeline)) files.reserve(path);

    bool is_outdated = false;
    with_threads(pipeline.threads, [&] {
        const auto inputs = facts.command == Command::annotate ? nullptr : reopen_inputs(pipeline, set, log);
        is_outdated = facts.command == Command::lift && lift_wants_other_queries(*inputs, set);
        if (is_outdated) return;
        for (const std::string& warning : configuration.idle_flags(Purpose::merge, facts.command)) log.warn(warning);
        steps.lap("open inputs");
        NamedAlike named(results, facts.query_files);
        const std::string summary = last_stage.write(facts, named, inputs.get(), steps);
        files.commit();
        warn_of_unwritten(files, log);
        steps.lap("write");

        if (log.is_verbose()) log.note(steps.details());
        log.note(summary + steps.summary());
    });
    if (!is_outdated) return;
    log.warn("the shards were made with other settings or an earlier Dulse, so this merge aligns the genes anew");
    run_pipeline(configuration.resolve(Purpose::annotate, facts.command), {.verbosity = verbosity});
}

}  // namespace dulse::host
