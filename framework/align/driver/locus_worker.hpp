// The stages in their order, for one locus.
#pragma once

#include <optional>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/align/driver/examples.hpp>
#include <dulse/align/models/ranking.hpp>

namespace dulse::align {

/// What every locus of a run shares.
struct Context {
    Settings settings;
    Sources sources;
    Plugins plugins;
    IntronLengths lengths;
};

/// Owns the buffers, so keep one for each thread.
class LocusWorker {
public:
    explicit LocusWorker(const Context& context) : context_(context), solver_({context.settings.assemble.kernel}) {}

    /// Nothing if the filters leave no chain. Throws LocusTooHard.
    [[nodiscard]] std::optional<ScoredModel> annotate(const LocatedQuery& query, const AnchorChain& chain);

    /// The surest introns of the query's best locus.
    [[nodiscard]] std::vector<Example> collect_examples(const LocatedQuery& query);

    [[nodiscard]] Statistics statistics() const { return {times_, solver_.work()}; }

private:
    [[nodiscard]] std::unique_ptr<Locus> fetch(const LocatedQuery& query, const AnchorChain& chain, bool reversed,
                                               const Sources& sources);
    [[nodiscard]] Scoring scoring_for(const Locus& locus) const;
    [[nodiscard]] std::optional<ScoredModel> annotate(Locus& locus);

    const Context& context_;
    core::ChainSolver solver_;
    Grid grid_;
    StageTimes times_;
};

}  // namespace dulse::align
