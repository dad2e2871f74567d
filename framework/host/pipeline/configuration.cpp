#include <dulse/host/pipeline/configuration.hpp>

#include <algorithm>

#include <fmt/core.h>

#include <dulse/host/pipeline/layer.hpp>
#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

Layer read_layer(const std::filesystem::path& file, std::span<const Setting> table) {
    const Node root = read_yaml(file);
    if (root.kind == Node::Kind::null) Place{file}.fail("the pipeline is empty");

    // A later version's keys are no typing slips, so the version is judged first.
    if (const Node* number = root.find("version")) Layer(Node::map({{"version", *number}}), table).apply();
    Layer layer(root, table);
    layer.refuse_repeats();
    return layer;
}

/// What the last layer that has the key says of it.
const Node* last_word(std::span<const Layer> layers, std::string_view key) {
    const Node* last = nullptr;
    for (const Layer& layer : layers) {
        if (const Node* node = layer.find(key)) last = node;
    }
    return last;
}

Layer read_preset(const Node& name, std::span<const Setting> table) {
    const std::vector<std::string> names = preset_names();
    if (std::ranges::count(names, name.single("\"preset\"")) == 0) {
        name.place.fail(fmt::format("there is no preset {} in {}{}", quote(name.text), preset_folder().string(),
                                    suggest(name.text, names)));
    }
    Layer preset = read_layer(preset_folder() / (name.text + ".yaml"), table);
    if (const Node* inner = preset.find("preset")) inner->place.fail("a preset cannot start from another");
    return preset;
}

/// Queries come from a file or from a reference, so a layer that names one source overrides the other.
void apply(const Layer& layer, Pipeline& pipeline) {
    const auto gives = [&](std::string_view key) {
        const Node* node = layer.find(key);
        return node != nullptr && !(node->text.empty() && node->items.empty());
    };
    if (gives("queries") && (gives("reference") || gives("reference_genes"))) {
        layer.find("queries")->place.fail("give either queries or a reference, whose transcripts are the queries");
    }
    if (gives("queries")) pipeline.reference = pipeline.reference_genes = {};
    if (gives("reference") || gives("reference_genes")) pipeline.queries.clear();
    layer.apply();
}

void check_intron_lengths(const align::Settings& settings, std::span<const Layer> layers) {
    if (settings.min_intron <= settings.max_intron) return;
    const Node* culprit = nullptr;
    for (const Layer& layer : layers) {
        for (const Node* node : {layer.find("min_intron"), layer.find("max_intron")}) culprit = node ? node : culprit;
    }
    culprit->place.fail(
        fmt::format("max_intron ({}) is less than min_intron ({})", settings.max_intron, settings.min_intron));
}

/// Puts a value under its dotted key.
void insert(Node& map, std::string_view key, Node value) {
    const std::size_t dot = key.find('.');
    const std::string head(key.substr(0, dot));
    if (dot == std::string_view::npos) return map.entries.push_back({head, std::move(value)});
    if (map.find(head) == nullptr) map.entries.push_back({head, Node::map({})});
    insert(std::ranges::find(map.entries, head, &Entry::key)->value, key.substr(dot + 1), std::move(value));
}

/// Calls `visit(domain, value)` for each parameter of the scorers and the filters.
void for_each_parameter(auto& pipeline, const auto& visit) {
    const auto visit_use = [&](auto& use) {
        for (std::size_t index = 0; index < use.values.size(); ++index) {
            visit(Domain::of(use.type->parameters()[index]), use.values[index]);
        }
    };
    visit_use(pipeline.scorer);
    visit_use(pipeline.polish_scorer);
    visit_use(pipeline.protein_scorer);
    std::ranges::for_each(pipeline.filters, visit_use);
}

}  // namespace

void Configuration::set(const std::string& key, const std::vector<std::string>& values, const std::string& flag) {
    if (values.empty()) return;
    const Place place{flag};
    Node list = Node::list({}, place);
    for (const std::string& value : values) {
        if (value.empty()) place.fail("its value is empty");
        list.items.push_back(Node::scalar(value, place));
    }
    flags_.entries.push_back({key, values.size() == 1 ? list.items.front() : list, place});
}

Entry read_assignment(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    const std::string key = assignment.substr(0, equals);
    const Place place{"--set " + printable(key)};
    if (equals == std::string::npos) place.fail("write KEY=VALUE, as in --set max_intron=50kb");
    const std::string text = assignment.substr(equals + 1);
    Node value = text.empty() ? Node{.place = place} : Node::scalar(text, place);
    if (text.starts_with('[') || text.starts_with('{')) value = parse_yaml(text, place, false);
    return {key, std::move(value), place};
}

Pipeline Configuration::resolve(Purpose purpose) const {
    Draft draft;
    const std::vector<Setting> table = settings_of(draft);

    std::vector<Layer> layers;
    if (!file_.empty()) layers.push_back(read_layer(file_, table));
    layers.emplace_back(flags_, table);
    if (purpose == Purpose::chain) {
        draft.plugins.set_scorer(Node::scalar("lcs"));
    } else {
        const Node* name = last_word(layers, "preset");
        layers.insert(layers.begin(), read_preset(name != nullptr ? *name : Node::scalar(draft.preset), table));
    }
    for (const Layer& layer : layers) apply(layer, draft.pipeline);
    check_intron_lengths(draft.pipeline.settings, layers);

    PluginCatalog catalog(draft.pipeline.plugin_paths);
    if (purpose != Purpose::merge) draft.plugins.resolve_stages(catalog, draft.pipeline);
    if (purpose == Purpose::annotate || purpose == Purpose::merge) {
        draft.plugins.resolve_outputs(catalog, draft.pipeline);
    }
    draft.pipeline.file = file_;
    return draft.pipeline;
}

void require_inputs(const Pipeline& pipeline) {
    if (pipeline.genome.empty()) {
        throw UsageError("no genome is given; add --genome FASTA, or \"genome\" in a pipeline");
    }
    if (pipeline.reference.size() != pipeline.reference_genes.size()) {
        throw UsageError("--reference (the related genome) and --reference-genes (its GFF3 or GTF) go together");
    }
    if (pipeline.queries.empty() && pipeline.proteins.empty() && pipeline.reference.empty()) {
        throw UsageError(
            "no queries are given; add --queries FILE, --proteins FASTA, or --reference FASTA with --reference-genes "
            "GFF");
    }
    if (!pipeline.settings.candidates.find && pipeline.exons.empty()) {
        throw UsageError("with candidates.find off there would be no candidates; add --exons FILE");
    }
}

std::string pipeline_text(const Pipeline& pipeline) {
    Draft draft{pipeline};
    Node root = Node::map({});
    for (const Setting& setting : settings_of(draft)) {
        if (setting.key != "preset") insert(root, setting.key, setting.field.write());
    }
    return write_yaml(root);
}

std::string result_settings(const Pipeline& pipeline) {
    Draft draft{pipeline};
    for_each_parameter(draft.pipeline, [](const Domain& domain, std::string& value) {
        if (domain.type == ValueType::output_path) value.clear();
        if (domain.type == ValueType::input_path && !value.empty()) value = "-";
    });
    std::string text;
    for (const Setting& setting : settings_of(draft)) {
        if (setting.sameness == Sameness::required) text += setting.key + ": " + write_yaml_line(setting.field.write());
    }
    return text;
}

std::vector<std::filesystem::path> plugin_input_files(const Pipeline& pipeline) {
    std::vector<std::filesystem::path> files;
    for_each_parameter(pipeline, [&](const Domain& domain, const std::string& value) {
        if (domain.type == ValueType::input_path && !value.empty()) files.emplace_back(value);
    });
    return files;
}

std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(preset_folder(), ignored)) {
        if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace dulse::host
