#include <dulse/host/pipeline/configuration.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/host/pipeline/layer.hpp>
#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

/// A gene set needs every member of a family, where a list of alignments needs only the best few. A read has one place.
constexpr std::int64_t copies_for_gene_sets = 150;

/// After `--proteins *.faa`, the second file stands where a pipeline would.
Node read_root(const std::filesystem::path& file) {
    try {
        Node root = read_yaml(file);
        if (root.kind == Node::Kind::null) Place{file}.fail("the pipeline is empty");
        if (root.kind != Node::Kind::map) {
            root.place.fail("a pipeline is a map of settings, with lines such as \"genome: genome.fa\"");
        }
        return root;
    } catch (const UsageError& fault) {
        std::error_code ignored;
        const bool is_named_yaml = file.extension() == ".yaml" || file.extension() == ".yml";
        if (is_named_yaml || !std::filesystem::is_regular_file(file, ignored)) throw;
        throw UsageError(fmt::format("{} was taken for the pipeline, since each input file needs a flag of its own: {}",
                                     printable(file.string()), fault.what()));
    }
}

Layer read_layer(const std::filesystem::path& file, std::span<const Setting> table) {
    const Node root = read_root(file);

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

/// Only `predict` joins queries with a reference. Elsewhere, a layer that names one source overrides the other.
void apply(const Layer& layer, Pipeline& pipeline) {
    if (pipeline.command == Command::predict) return layer.apply();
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

/// The alignments and the genes that are made of them must be in one code.
void refuse_new_genetic_code(const Layer& flags) {
    for (const char* key : {"genetic_code", "genetic_codes"}) {
        if (const Node* code = flags.find(key)) code->place.fail("a merge keeps the shards' code; make them again");
    }
}

/// The same pipeline under the preset for reads, which is left to say how to align: the filters stay the user's.
std::shared_ptr<const Pipeline> pipeline_for_reads(Draft draft, const Node* preset_name, PluginCatalog& catalog) {
    Pipeline& pipeline = draft.pipeline;
    const std::vector<Setting> table = settings_of(draft);
    const std::vector<PluginUse> filters = pipeline.filters;
    read_preset(preset_name != nullptr ? *preset_name : Node::scalar(pipeline.read_preset), table).apply();
    pipeline.proteins.clear();
    pipeline.settings.models.max_copies = 0;
    draft.plugins.resolve_scorers(catalog, pipeline);
    pipeline.filters = filters;
    return std::make_shared<const Pipeline>(std::move(pipeline));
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

void Configuration::inherit(const std::string& text, const std::string& shard_name) {
    if (!text.empty()) inherited_ = parse_yaml(text, Place{"the pipeline in " + shard_name}, false);
}

Pipeline Configuration::resolve(Purpose purpose, Command command) const {
    Draft draft{{.command = command}};
    const std::vector<Setting> table = settings_of(draft);

    std::vector<Layer> layers;
    if (!file_.empty()) layers.push_back(read_layer(file_, table));
    layers.emplace_back(inherited_, table);
    layers.emplace_back(flags_, table);
    if (purpose == Purpose::merge && command != Command::annotate) refuse_new_genetic_code(layers.back());
    if (purpose == Purpose::chain) {
        draft.plugins.set_scorer(Node::scalar("lcs"));
    } else {
        const Node* name = last_word(layers, "preset");
        layers.insert(layers.begin(), read_preset(name != nullptr ? *name : Node::scalar(draft.preset), table));
    }
    for (const Layer& layer : layers) apply(layer, draft.pipeline);
    check_intron_lengths(draft.pipeline.settings, layers);
    align::ModelSettings& models = draft.pipeline.settings.models;
    if (command != Command::annotate && models.trust_query_frame) models.max_copies = copies_for_gene_sets;

    Pipeline& pipeline = draft.pipeline;
    const PluginRequests& plugins = draft.plugins;
    PluginCatalog catalog(pipeline.plugin_paths);
    if (purpose != Purpose::merge) plugins.resolve_scorers(catalog, pipeline);
    if (purpose != Purpose::merge || command != Command::annotate) {
        plugins.resolve_filters(catalog, pipeline);
    } else {
        plugins.list_arguments(PluginKind::filter, pipeline.unread_arguments);
    }
    if (purpose == Purpose::merge) plugins.list_arguments(PluginKind::scorer, pipeline.unread_arguments);
    if (purpose == Purpose::shard) plugins.list_arguments(PluginKind::output, pipeline.unread_arguments);

    // A pipeline that distrusts its queries' frames is one for reads already.
    if (command == Command::predict && purpose != Purpose::merge && !pipeline.queries.empty() &&
        pipeline.settings.models.trust_query_frame) {
        pipeline.for_reads = pipeline_for_reads(draft, last_word(layers, "predict.read_preset"), catalog);
    }
    if (purpose == Purpose::annotate || purpose == Purpose::merge) plugins.resolve_outputs(catalog, pipeline);
    pipeline.file = file_;
    return pipeline;
}

std::vector<std::string> Configuration::idle_flags(Purpose purpose, Command command) const {
    Draft draft;
    const std::vector<Setting> table = settings_of(draft);
    const Layer flags(flags_, table);
    std::vector<std::string> warnings;
    for (const Setting& setting : table) {
        const Node* value = flags.find(setting.key);
        if (value == nullptr) continue;
        if (!setting.serves(command)) {
            warnings.push_back(fmt::format("{} has no effect on `dulse {}`", value->place.label, name_of(command)));
        } else if (purpose == Purpose::merge && !setting.serves_merge(command)) {
            warnings.push_back(value->place.label + " has no effect on this merge, but only on the making of shards");
        }
    }
    return warnings;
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
