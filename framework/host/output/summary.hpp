// How a run went, for the last lines of its log.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/shards/result.hpp>

namespace dulse::host {

/// A line of the summary, with its label in the margin.
[[nodiscard]] std::string summary_line(std::string_view label, std::string_view text);

/// Passes results on and counts them. It warns of skipped loci as they go by. The arguments must outlive it.
class Tally : public ResultStream {
public:
    Tally(ResultStream& results, const RunFacts& facts, Log& log) : results_(results), facts_(facts), log_(log) {}

    [[nodiscard]] std::optional<Result> next() override;

    /// Of each file, by its name: the queries that have a model.
    [[nodiscard]] const std::map<std::string, std::int64_t>& placed_by_file() const { return placed_by_file_; }

    /// What became of the queries, in general and for each file.
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] std::string summary_by_file(std::string_view label) const;

    /// Tells of the models that the limit on introns cut short, if there were any.
    void warn_of_long_introns() const;

private:
    struct Unplaced {
        std::int64_t count = 0;
        std::vector<std::string> first_names;
    };

    void count_best_model(const Result& result);
    void count_unplaced(const Result& result);
    void count_skipped_locus(const Result& result);

    ResultStream& results_;
    const RunFacts& facts_;
    Log& log_;
    std::int64_t placed_ = 0;
    std::map<std::string, std::int64_t> placed_by_file_;
    std::int64_t flagged_ = 0;
    std::int64_t cut_by_limit_ = 0;
    std::string first_cut_;  ///< The name of the first such query.
    std::map<std::string_view, std::int64_t> flags_;
    std::map<std::string, Unplaced> unplaced_;  ///< By reason.
    std::int64_t skipped_loci_ = 0;
};

/// Divides a run's wall time among its steps.
class StepTimes {
public:
    /// The time since the last call was spent on `step`, which must outlive this.
    void lap(std::string_view step);

    [[nodiscard]] std::string summary() const;

    /// A line for each step.
    [[nodiscard]] std::string details() const;

private:
    Stopwatch stopwatch_;
    std::vector<std::pair<std::string_view, Duration>> steps_;
};

/// Each kernel's share of the work; empty if there was none.
[[nodiscard]] std::string kernel_summary(const core::KernelWork& work);

/// A line for each stage.
[[nodiscard]] std::string stage_details(const align::StageTimes& times);

}  // namespace dulse::host
