// The plugins that a pipeline asks for, as each layer of configuration changes them, until they are looked up.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/values/yaml.hpp>

namespace dulse::host {

class PluginCatalog;

struct PluginRequest {
    std::string name;  ///< Empty for an output that its path chooses.
    std::vector<Entry> arguments;
    std::filesystem::path path;  ///< Of an output.
    Place place;
};

class PluginRequests {
public:
    /// A name, or a map of parameters with or without `name`. Another name drops the parameters given so far.
    void set_scorer(const Node& node);
    void set_polish_scorer(const Node& node);
    void set_protein_scorer(const Node& node);

    /// A list replaces the filters. A map edits them: under a filter's name, parameters tune it or add it, and
    /// `false` removes it.
    void set_filters(const Node& node);

    /// A list replaces the outputs. In a map, parameters under a plugin's name tune every output of that plugin,
    /// or add one if `path` is among them.
    void set_outputs(const Node& node);

    /// Each finds its plugins, checks their parameters and puts them in the pipeline.
    void resolve_stages(PluginCatalog& catalog, Pipeline& pipeline) const;
    void resolve_outputs(PluginCatalog& catalog, Pipeline& pipeline) const;

private:
    PluginRequest scorer_;
    std::optional<PluginRequest> polish_scorer_;  ///< Without one, polish follows `scorer_`.
    PluginRequest protein_scorer_{.name = "protein"};
    std::vector<PluginRequest> filters_;
    std::vector<PluginRequest> absent_filters_;  ///< Removed, though they were not listed.
    std::vector<PluginRequest> outputs_;
    std::vector<PluginRequest> output_tunings_;
};

/// The use of a plugin with these arguments, and its defaults for the rest.
[[nodiscard]] PluginUse use_of(const std::shared_ptr<const PluginType>& type, const PluginRequest& request);

/// As a pipeline would ask for it, with every parameter.
[[nodiscard]] Node node_of(const PluginUse& use);
[[nodiscard]] Node node_of(const OutputUse& use);

}  // namespace dulse::host
