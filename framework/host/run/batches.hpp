// Takes the queries through the stages, as many at a time as the memory budget allows.
#pragma once

#include <cstdint>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/shards/shard.hpp>
#include <dulse/host/shards/sorter.hpp>

namespace dulse::host {

struct AlignedQueries {
    MergedResults results;
    std::int64_t count = 0;    ///< Of the queries that were aligned.
    std::uint64_t digest = 0;  ///< Of every query, whichever shard it belongs to.
};

/// Queries are dealt to the shards in turn. Every shard trains on the first queries of the whole input, so the results
/// depend neither on the shards nor on the batches.
[[nodiscard]] AlignedQueries align_in_batches(const Pipeline& pipeline, Shard shard, io::QuerySource& queries,
                                              align::Annotator& annotator, Log& log, StepTimes& steps);

}  // namespace dulse::host
