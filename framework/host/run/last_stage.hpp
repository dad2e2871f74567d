// From a run's sorted results to its output files, by whichever stage its command ends in.
#pragma once

#include <optional>
#include <string>

#include <dulse/host/output/outputs.hpp>
#include <dulse/host/output/summary.hpp>
#include <dulse/host/run/inputs.hpp>

namespace dulse::host {

/// A whole run and a merge of its shards both end here, which is why they write the same bytes.
class LastStage {
public:
    /// Makes the plugins, and sees that the outputs could be written. The arguments must outlive this.
    LastStage(const Pipeline& pipeline, std::int64_t genetic_code, Log& log, StagedFiles& files);

    /// Returns lines for the summary. `annotate` needs no `inputs`.
    [[nodiscard]] std::string write(const RunFacts& facts, ResultStream& results, Inputs* inputs, StepTimes& steps);

private:
    std::string decode(const RunFacts& facts, Tally& results, Inputs& inputs, StepTimes& steps);

    const Pipeline& pipeline_;
    Log& log_;
    StagedFiles& files_;
    genes::Weights weights_;
    LoadedPlugins outputs_;
    std::optional<LoadedPlugins> filters_;  ///< Apart from the aligner's, which will have learnt from a sample.
};

}  // namespace dulse::host
