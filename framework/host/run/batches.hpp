// Takes the queries through the stages, as many at a time as the memory budget allows.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/run/inputs.hpp>
#include <dulse/host/shards/shard.hpp>
#include <dulse/host/shards/sorter.hpp>

namespace dulse::host {

/// Gathers the results of a run's queries. They depend neither on the shards nor on the batches.
class Batches {
public:
    Batches(Shard shard, Log& log, StepTimes& steps) : shard_(shard), log_(log), steps_(steps) {}

    /// Trains the annotator on a sample of these files, and aligns the shard's part of them.
    void align(std::vector<QueryFile*> files, const Pipeline& pipeline, align::Annotator& annotator);

    /// The results, once all the run's `files` have been aligned.
    [[nodiscard]] std::unique_ptr<ResultStream> results(std::span<const QueryFile> files) &&;

private:
    Shard shard_;
    Log& log_;
    StepTimes& steps_;
    MergedResults results_;
};

}  // namespace dulse::host
