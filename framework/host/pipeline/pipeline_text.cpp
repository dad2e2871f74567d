#include <dulse/host/pipeline/pipeline_text.hpp>

#include <algorithm>
#include <functional>
#include <map>
#include <sstream>

#include <dulse/host/pipeline/settings_table.hpp>
#include <dulse/host/plugins/plugin_library.hpp>

namespace dulse::host {
namespace {

/// Puts a value under its dotted key.
void insert(Node& map, std::string_view key, Node value) {
    const std::size_t dot = key.find('.');
    const std::string head(key.substr(0, dot));
    if (dot == std::string_view::npos) return map.entries.push_back({head, std::move(value)});
    if (map.find(head) == nullptr) map.entries.push_back({head, Node::map({})});
    insert(std::ranges::find(map.entries, head, &Entry::key)->value, key.substr(dot + 1), std::move(value));
}

std::string text_of(const Pipeline& pipeline, const std::function<bool(const std::string& key)>& is_wanted) {
    Draft draft{pipeline};
    Node root = Node::map({});
    for (const Setting& setting : settings_of(draft)) {
        if (setting.key == "preset" || !setting.serves(pipeline.command) || !is_wanted(setting.key)) continue;
        insert(root, setting.key, setting.field.write());
    }
    return write_yaml(root);
}

void hide_paths(PluginUse& use) {
    for (std::size_t index = 0; index < use.values.size(); ++index) {
        const ValueType type = Domain::of(use.type->parameters()[index]).type;
        if (type == ValueType::output_path) use.values[index].clear();
        if (type == ValueType::input_path && !use.values[index].empty()) use.values[index] = "-";
    }
    if (!use.type) return;
    PluginType placeless = *use.type;  // A script counts by its name and its contents, wherever it lies.
    placeless.file.clear();
    use.type = std::make_shared<const PluginType>(std::move(placeless));
}

/// The inverse of `result_settings`.
std::map<std::string, std::string> values_by_key(const std::string& settings) {
    constexpr std::string_view separator = ": ";
    std::map<std::string, std::string> values;
    std::istringstream lines(settings);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t colon = line.find(separator);
        if (colon != std::string::npos) values[line.substr(0, colon)] = line.substr(colon + separator.size());
    }
    return values;
}

}  // namespace

std::string pipeline_text(const Pipeline& pipeline) {
    return text_of(pipeline, [](const std::string& /*key*/) { return true; });
}

std::string result_settings(const Pipeline& pipeline) {
    Draft draft{pipeline};
    Pipeline& copy = draft.pipeline;
    for (PluginUse* scorer : {&copy.scorer, &copy.polish_scorer, &copy.protein_scorer}) hide_paths(*scorer);
    std::ranges::for_each(copy.filters, hide_paths);
    std::ranges::for_each(copy.gene_filters, hide_paths);
    std::string text;
    for (const Setting& setting : settings_of(draft)) {
        if (setting.sameness == Sameness::free || !setting.serves(pipeline.command)) continue;
        text += setting.key + ": " + write_yaml_line(setting.field.write());
    }
    return text;
}

std::vector<StatedSetting> stated_settings(const Pipeline& pipeline, const Pipeline& defaults,
                                           const std::string& of_shards) {
    const auto own = values_by_key(result_settings(pipeline));
    const auto inherited = values_by_key(of_shards);
    auto usual = values_by_key(result_settings(defaults));
    Draft draft;
    std::vector<StatedSetting> stated;
    for (const Setting& setting : settings_of(draft)) {
        if (!own.contains(setting.key)) continue;
        const bool is_inherited = inherited.contains(setting.key) && !setting.serves_merge(pipeline.command);
        const std::string& value = (is_inherited ? inherited : own).at(setting.key);
        stated.push_back({setting.key, value, value == usual[setting.key]});
    }
    return stated;
}

std::string text_for_merge(const Pipeline& pipeline) {
    return text_of(pipeline, [&](const std::string& key) {
        if (pipeline.command == Command::annotate) return key == "version" || key == "id_prefix";
        return key != "outputs" && key != "threads" && key != "batch_memory" && key != "plugin_paths" &&
               key != "predict.completeness";
    });
}

}  // namespace dulse::host
