// Live instances of a pipeline's plugins, and the services that they are given.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <dulse/align/driver/annotator.hpp>
#include <dulse/host/pipeline/pipeline.hpp>

namespace dulse::host {

/// What plugins may ask of the run. They call from any thread, but one at a time.
struct Services {
    io::Warn warn;
    /// The path to write in place of the one given. It throws to refuse.
    std::function<std::filesystem::path(const std::filesystem::path&)> stage_file;
};

struct Output {
    std::filesystem::path path;
    Plugin<dulse_output> plugin;
};

/// Owns the instances, so it must outlive all that it hands out. Making them writes no file. A plugin that refuses its
/// parameters is a `UsageError`.
class LoadedPlugins {
public:
    /// The scorers and the filters.
    LoadedPlugins(const Pipeline& pipeline, Services services);

    /// Outputs alone.
    LoadedPlugins(std::span<const OutputUse> outputs, std::int64_t genetic_code, Services services);

    ~LoadedPlugins();

    [[nodiscard]] align::Plugins stages() const {
        return {scorer_, polish_scorer_, Filters(filters_), protein_scorer_};
    }
    [[nodiscard]] std::span<const Filter> filters() const { return filters_; }
    [[nodiscard]] std::span<const Output> outputs() const { return outputs_; }

private:
    struct State;
    std::unique_ptr<State> state_;
    Scorer scorer_;
    Scorer polish_scorer_;
    Scorer protein_scorer_;
    std::vector<Filter> filters_;
    std::vector<Output> outputs_;
};

}  // namespace dulse::host
