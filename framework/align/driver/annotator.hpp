// The stages in their order, for a batch of queries at a time.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include <dulse/align/locate/locate.hpp>
#include <dulse/align/settings.hpp>
#include <dulse/model/model.hpp>
#include <dulse/model/plugins.hpp>
#include <dulse/model/sources.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::align {

struct Plugins {
    Scorer scorer;
    Scorer polish_scorer;
    Filters filters;
    Scorer protein_scorer;       ///< Takes the place of `polish_scorer` for a protein.
    bool weighs_models = false;  ///< Whether the filters see each model, as they do if alignments are the result.
};

struct Statistics {
    StageTimes times;
    core::KernelWork kernel_work;
};

/// Each call spreads its work over the threads of the caller's oneTBB arena. A query's result depends neither on the
/// number of threads nor on the other queries of its batch.
class Annotator {
public:
    Annotator(Settings settings, Sources sources, Plugins plugins, Progress& progress);
    ~Annotator();

    /// Finds each query's loci, in one pass over the genome unless all have a placement. The order is kept.
    [[nodiscard]] std::vector<LocatedQuery> locate(std::vector<io::Query> queries);

    /// Whether `train` would do anything.
    [[nodiscard]] bool can_learn() const;

    /// Aligns the queries and lets the filters learn from their surest introns. Call it once, before `align`.
    void train(std::span<const LocatedQuery> queries);

    /// An outcome for each query.
    [[nodiscard]] std::vector<Outcome> align(std::span<const LocatedQuery> queries);

    /// Summed over all calls so far.
    [[nodiscard]] Statistics statistics() const;

    /// About how many bytes a query needs while its batch is in hand.
    [[nodiscard]] static std::int64_t memory_for(const io::Query& query, const Settings& settings);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace dulse::align
