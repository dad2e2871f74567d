// The plugins that a pipeline asks for, as each layer of configuration changes them, until they are looked up.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/values/yaml.hpp>

namespace dulse::host {

class PluginCatalog;

struct PluginRequest {
    std::string name;  ///< Empty for an output that its path chooses.
    std::vector<Entry> arguments;
    std::filesystem::path path;  ///< Of an output.
    Place place;
};

class FilterRequests {
public:
    FilterRequests() = default;
    explicit FilterRequests(std::vector<PluginRequest> filters) : filters_(std::move(filters)) {}

    /// A list replaces the filters. A map edits them: under a filter's name, parameters tune it or add it, and
    /// `false` removes it. Nothing changes nothing, as the lines under the key may all be commented out.
    void set(const Node& node);

    [[nodiscard]] const std::vector<PluginRequest>& list() const { return filters_; }

    /// Whether the filter is listed, or was removed though it was not.
    [[nodiscard]] bool mentions(const std::string& name) const;

    /// Those of the filters that `earlier` does not mention.
    [[nodiscard]] std::vector<PluginUse> resolve(PluginCatalog& catalog, const FilterRequests& earlier) const;

private:
    std::vector<PluginRequest> filters_;
    std::vector<PluginRequest> absent_;  ///< Removed, though they were not listed.
};

class PluginRequests {
public:
    /// A name, or a map of parameters with or without `name`. Another name drops the parameters given so far.
    void set_scorer(const Node& node);
    void set_polish_scorer(const Node& node);
    void set_protein_scorer(const Node& node);

    void set_filters(const Node& node) { filters_.set(node); }
    void set_gene_filters(const Node& node) { gene_filters_.set(node); }

    /// A list replaces the outputs. In a map, parameters under a plugin's name tune every output of that plugin,
    /// or add one if `path` is among them.
    void set_outputs(const Node& node);

    /// Each finds its plugins, checks their parameters and puts them in the pipeline.
    void resolve_scorers(PluginCatalog& catalog, Pipeline& pipeline) const;
    void resolve_filters(PluginCatalog& catalog, Pipeline& pipeline) const;
    void resolve_outputs(PluginCatalog& catalog, Pipeline& pipeline) const;

    /// Appends the paths that the arguments of these plugins would mean, without loading any.
    void list_arguments(PluginKind kind, std::vector<std::filesystem::path>& paths) const;

private:
    PluginRequest scorer_;
    std::optional<PluginRequest> polish_scorer_;  ///< Without one, polish follows `scorer_`.
    PluginRequest protein_scorer_{.name = "protein"};
    bool is_protein_scorer_set_ = false;
    FilterRequests filters_;
    FilterRequests gene_filters_{
        {{.name = "coding-model"}, {.name = "start-signal"}, {.name = "branch-point"}, {.name = "network"}}};
    std::vector<PluginRequest> outputs_;
    std::vector<PluginRequest> output_tunings_;
};

/// The use of a plugin with these arguments, and its defaults for the rest.
[[nodiscard]] PluginUse use_of(const std::shared_ptr<const PluginType>& type, const PluginRequest& request);

/// As a pipeline would ask for it, with every parameter.
[[nodiscard]] Node node_of(const PluginUse& use);
[[nodiscard]] Node node_of(const OutputUse& use);

}  // namespace dulse::host
