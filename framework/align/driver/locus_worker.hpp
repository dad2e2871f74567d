// The stages in their order, for one locus.
#pragma once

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

    /// One model, or its parts if it has an intron over the limit; none if the filters leave no chain.
    /// Throws LocusTooHard.
    [[nodiscard]] std::vector<ScoredModel> annotate(const LocatedQuery& query, const AnchorChain& chain);

    /// The surest introns of the query's best locus.
    [[nodiscard]] std::vector<Example> collect_examples(const LocatedQuery& query);

    [[nodiscard]] Statistics statistics() const { return {times_, solver_.work()}; }

private:
    struct Polished {
        Assembly assembly;
        Alignment alignment;
    };

    [[nodiscard]] std::unique_ptr<Locus> fetch(const LocatedQuery& query, const AnchorChain& chain, bool reversed,
                                               const Sources& sources);
    [[nodiscard]] GeneticCode code_at(const Locus& locus) const;
    [[nodiscard]] Scoring scoring_for(const Locus& locus) const;
    [[nodiscard]] std::vector<ScoredModel> annotate(Locus& locus);
    [[nodiscard]] Polished find_exons(Locus& locus, Aligner& aligner, std::span<const WeightedIntron> special,
                                      const Settings& settings);

    const Context& context_;
    core::ChainSolver solver_;
    Grid grid_;
    StageTimes times_;
};

}  // namespace dulse::align
