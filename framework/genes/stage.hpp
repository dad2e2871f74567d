// What the last stage of a command is given: every model of the run in genome order, and a place for its genes.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include <dulse/genes/weights.hpp>
#include <dulse/model/gene.hpp>
#include <dulse/model/plugins.hpp>
#include <dulse/model/sources.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::genes {

/// The models of all batches and shards. They lie on disk if they are many.
class SortedModels {
public:
    virtual ~SortedModels() = default;

    /// Visits each model, by sequence and then by start, on the caller's thread. It may be called again.
    virtual void replay(const std::function<void(Transcript)>& visit) = 0;
};

class GeneSink {
public:
    virtual ~GeneSink() = default;

    /// Genes come by sequence, then by start.
    virtual void write(const Gene& gene) = 0;

    /// A candidate that is no part of the gene set, with one model, and why. These come in order too, among the genes.
    virtual void write_left_out(const Gene& gene, std::string_view reason) = 0;

    /// What has no place, and why. These come after the last gene.
    virtual void write_unplaced(const QueryRecord& query, std::string_view reason) = 0;

    /// Adds a line to the run's summary.
    virtual void note(std::string_view label, std::string_view text) = 0;
};

struct IntronLimits {
    std::int64_t shortest = 0;
    std::int64_t longest = 0;
};

/// A stage spreads its work with `for_each_index`, and its genes do not depend on the number of threads.
struct Stage {
    Sources sources;
    IntronLimits introns;
    Filters& filters;  ///< Fresh ones that have learnt nothing yet, so that a merge of shards gives what one run does.
    Progress& progress;
    io::Warn warn;
    Weights weights;
};

}  // namespace dulse::genes
