// `dulse merge`: sees that the shards are those of one run, and writes what that run would have.
#include <dulse/host/run/run.hpp>

#include <map>

#include <fmt/core.h>

#include <dulse/host/output/outputs.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/host/shards/sorter.hpp>

namespace dulse::host {
namespace {

/// The shards seen so far.
class ShardSet {
public:
    void add(const std::string& name, ShardHeader header) {
        const Shard shard = header.shard;
        if (names_.empty()) {
            first_ = std::move(header);
        } else if (const std::string mismatch = mismatch_of(header); !mismatch.empty()) {
            throw io::InputError(fmt::format("{} does not belong with {}: it was made with {}", name,
                                             names_.at(first_.shard.number), mismatch));
        }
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

    [[nodiscard]] const RunFacts& facts() const { return first_.facts; }

private:
    [[nodiscard]] std::string mismatch_of(const ShardHeader& header) const {
        if (header.program_version != first_.program_version) {
            return fmt::format("Dulse {}, not {}", header.program_version, first_.program_version);
        }
        if (header.shard.count != first_.shard.count) {
            return fmt::format("another number of shards ({} against {})", header.shard.count, first_.shard.count);
        }
        return difference(header.fingerprint, first_.fingerprint);
    }

    ShardHeader first_;
    std::map<std::int32_t, std::string> names_;
};

}  // namespace

void merge_shards(std::span<const std::filesystem::path> shards, const Pipeline& pipeline, Verbosity verbosity) {
    StepTimes steps;
    Log log(verbosity);
    std::vector<std::filesystem::path> inputs(shards.begin(), shards.end());
    inputs.push_back(pipeline.file);
    StagedFiles files(std::move(inputs));
    for (const OutputUse& output : pipeline.outputs) files.reserve(output.path);

    ShardSet set;
    MergedResults results;
    for (const std::filesystem::path& path : shards) {
        OpenShard shard = open_shard(path);
        set.add(path.string(), std::move(shard.header));
        results.add(std::move(shard.results));
    }
    set.check_complete();
    steps.lap("open shards");

    const LoadedPlugins plugins(pipeline.outputs, set.facts().genetic_code, services_of(log, files));
    log.begin("merging", 0, "queries");
    Tally tally(results, log);
    const std::string written = write_outputs(plugins.outputs(), set.facts(), tally, log);
    files.commit();
    steps.lap("write");

    if (log.is_verbose()) log.note(steps.details());
    log.note(tally.summary() + written + steps.summary());
}

}  // namespace dulse::host
