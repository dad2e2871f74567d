// The stages in their order, for one locus.
#pragma once

#include <optional>
#include <vector>

#include <dulse/annotate/annotator.hpp>
#include <dulse/annotate/examples.hpp>

namespace dulse::annotate {

/// What every locus of a run shares.
struct Context {
    Settings settings;
    Sources sources;
    Plugins plugins;
    GeneticCode code;
    IntronLengths lengths;
};

/// Owns the buffers, so keep one for each thread.
class LocusWorker {
public:
    explicit LocusWorker(const Context& context) : context_(context), solver_({context.settings.assemble.kernel}) {}

    /// Nothing if the filters leave no chain. Throws LocusTooHard.
    [[nodiscard]] std::optional<Model> annotate(const LocatedQuery& query, const AnchorChain& chain);

    /// The surest introns of the query's best locus.
    [[nodiscard]] std::vector<Example> collect_examples(const LocatedQuery& query);

    [[nodiscard]] Statistics statistics() const { return {times_, solver_.work()}; }

private:
    /// A model, and a score for it that does not depend on whether its query was taken to code.
    struct Reckoned {
        std::optional<Model> model;
        double bits = 0;
    };

    [[nodiscard]] std::unique_ptr<Locus> fetch(const LocatedQuery& query, const AnchorChain& chain, bool reversed,
                                               const Sources& sources);
    [[nodiscard]] Scoring scoring_for(const Locus& locus) const;
    [[nodiscard]] Reckoned annotate(const Locus& locus);

    const Context& context_;
    core::ChainSolver solver_;
    Grid grid_;
    StageTimes times_;
};

}  // namespace dulse::annotate
