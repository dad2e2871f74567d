#include <dulse/host/pipeline/plugin_requests.hpp>

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

void tune(PluginRequest& request, const std::vector<Entry>& arguments) {
    for (const Entry& argument : arguments) {
        std::erase_if(request.arguments, [&](const Entry& earlier) { return earlier.key == argument.key; });
        request.arguments.push_back(argument);
    }
}

/// A script goes by its whole path, so that layers in different folders can mean the same one.
std::string name_in(const std::string& text, const Place& place) {
    if (!is_script(text)) return text;
    return std::filesystem::absolute(path_in(Node::scalar(text, place))).lexically_normal();
}

std::string requested_name(const PluginType& type) { return is_script(type.file) ? type.file.string() : type.name; }

/// A plugin's name, or an output's path; or a map of either and the parameters.
PluginRequest read_request(const Node& node, PluginKind kind) {
    const bool is_output = kind == PluginKind::output;
    const std::string main_key = is_output ? "path" : "name";
    PluginRequest request{.place = node.place};
    for (const Entry& entry : node.kind == Node::Kind::map ? node.entries : std::vector<Entry>{{main_key, node}}) {
        const std::string what = fmt::format("the {}'s {}", name_of(kind), entry.key);
        if (entry.key == "name") {
            request.name = name_in(entry.value.single(what), entry.value.place);
        } else if (entry.key == "path" && is_output) {
            request.path = read_value(entry.value, {ValueType::output_path}, what).text;
        } else {
            request.arguments.push_back(entry);
        }
    }
    return request;
}

std::vector<PluginRequest> read_requests(const Node& node, PluginKind kind) {
    std::vector<PluginRequest> requests;
    for (const Node& item : node.as_list()) {
        const PluginRequest& request = requests.emplace_back(read_request(item, kind));
        if (kind == PluginKind::output && request.path.empty()) {
            item.place.fail("each output in a list needs a \"path\", as in \"- path: genes.gff3\"");
        }
        if (kind == PluginKind::filter && request.name.empty()) {
            item.place.fail("each filter in a list needs a \"name\", as in \"- name: length\"");
        }
    }
    return requests;
}

/// An entry of the map that edits a list: a plugin's name, and under it the parameters or nothing.
PluginRequest read_edit(const Entry& entry, PluginKind kind) {
    if (entry.key == "name" || entry.key == "path") {
        entry.place.fail(fmt::format("{}s are a list; write \"- {}: ...\" with a dash", name_of(kind), entry.key));
    }
    PluginRequest edit;
    if (entry.value.kind == Node::Kind::map || kind == PluginKind::output) edit = read_request(entry.value, kind);
    if (!edit.name.empty()) entry.value.place.fail(fmt::format("{} is already the name", quote(entry.key)));
    edit.name = name_in(entry.key, entry.place);
    edit.place = entry.place;
    return edit;
}

bool keeps_filter(const Entry& entry) {
    if (entry.value.kind == Node::Kind::map || entry.value.kind == Node::Kind::null) return true;
    if (const auto keep = parse_boolean(entry.value.text)) return *keep;
    entry.value.place.fail(fmt::format("filter {} takes a map of its parameters, true or false", quote(entry.key)));
}

/// Returns whether it has become another scorer.
bool change_scorer(PluginRequest& scorer, const Node& node) {
    PluginRequest change = read_request(node, PluginKind::scorer);
    const bool is_other = !change.name.empty() && change.name != scorer.name;
    if (is_other) scorer = {.name = change.name};
    scorer.place = change.place;
    tune(scorer, change.arguments);
    return is_other;
}

std::string title_of(const dulse_parameter& parameter, const PluginType& type) {
    return fmt::format("parameter {} of {}", quote(parameter.name), type.title());
}

/// The canonical text of each argument, by its parameter's name.
std::map<std::string, std::string> read_arguments(const PluginType& type, const PluginRequest& request) {
    std::vector<std::string> names;
    for (const dulse_parameter& parameter : type.parameters()) names.emplace_back(parameter.name);
    std::map<std::string, std::string> values;
    for (const auto& [key, value, place] : request.arguments) {
        const auto name = std::ranges::find(names, key);
        if (name == names.end()) {
            place.fail(fmt::format("{} has no parameter {}{}", type.title(), quote(key),
                                   names.empty() ? ", nor any other" : suggest(key, names)));
        }
        const dulse_parameter& parameter = type.parameters()[name - names.begin()];
        values[key] = read_value(value, Domain::of(parameter), title_of(parameter, type)).text;
    }
    return values;
}

}  // namespace

void PluginRequests::set_scorer(const Node& node) {
    if (change_scorer(scorer_, node)) polish_scorer_.reset();
}

void PluginRequests::set_polish_scorer(const Node& node) {
    if (node.kind == Node::Kind::null) return polish_scorer_.reset();
    if (!polish_scorer_) polish_scorer_ = scorer_;
    change_scorer(*polish_scorer_, node);
}

void PluginRequests::set_protein_scorer(const Node& node) {
    if (node.kind == Node::Kind::null) return;
    change_scorer(protein_scorer_, node);
    is_protein_scorer_set_ = true;
}

void FilterRequests::set(const Node& node) {
    if (node.kind == Node::Kind::null) return;
    if (node.kind != Node::Kind::map) filters_ = read_requests(node, PluginKind::filter);
    for (const Entry& entry : node.entries) {
        const PluginRequest edit = read_edit(entry, PluginKind::filter);
        const auto uses = std::ranges::count(filters_, edit.name, &PluginRequest::name);
        if (!keeps_filter(entry)) {
            std::erase_if(filters_, [&](const PluginRequest& filter) { return filter.name == edit.name; });
            if (uses == 0) absent_.push_back(edit);
        } else if (uses == 0) {
            filters_.push_back(edit);
        } else if (uses == 1) {
            PluginRequest& filter = *std::ranges::find(filters_, edit.name, &PluginRequest::name);
            filter.place = edit.place;
            tune(filter, edit.arguments);
        } else {
            entry.place.fail(fmt::format("filter {} is listed {} times; give the whole list", quote(edit.name), uses));
        }
    }
}

bool FilterRequests::mentions(const std::string& name) const {
    return std::ranges::count(filters_, name, &PluginRequest::name) > 0 ||
           std::ranges::count(absent_, name, &PluginRequest::name) > 0;
}

std::vector<PluginUse> FilterRequests::resolve(PluginCatalog& catalog, const FilterRequests& earlier) const {
    // Removing what is not there is harmless, but a misspelt name would leave the filter in.
    for (const PluginRequest& filter : absent_) (void)catalog.find(PluginKind::filter, filter.name, filter.place);

    std::vector<PluginUse> uses;
    for (const PluginRequest& filter : filters_) {
        if (earlier.mentions(filter.name)) continue;
        uses.push_back(use_of(catalog.find(PluginKind::filter, filter.name, filter.place), filter));
    }
    return uses;
}

void PluginRequests::set_outputs(const Node& node) {
    if (node.kind != Node::Kind::map) outputs_ = read_requests(node, PluginKind::output);
    for (const Entry& entry : node.entries) {
        const PluginRequest edit = read_edit(entry, PluginKind::output);
        (edit.path.empty() ? output_tunings_ : outputs_).push_back(edit);
    }
}

void PluginRequests::resolve_scorers(PluginCatalog& catalog, Pipeline& pipeline) const {
    const auto use = [&](const PluginRequest& request) {
        return use_of(catalog.find(PluginKind::scorer, request.name, request.place), request);
    };
    if (scorer_.name.empty()) scorer_.place.fail("the pipeline needs a scorer, as in \"scorer: edit\"");
    pipeline.scorer = use(scorer_);
    pipeline.polish_scorer = use(polish_scorer_.value_or(scorer_));
    const bool may_have_proteins =
        !pipeline.proteins.empty() || pipeline.command == Command::predict;  // It has its own.
    pipeline.protein_scorer = is_protein_scorer_set_ || may_have_proteins ? use(protein_scorer_) : PluginUse{};
}

void PluginRequests::resolve_filters(PluginCatalog& catalog, Pipeline& pipeline) const {
    pipeline.filters = filters_.resolve(catalog, {});
    if (pipeline.command != Command::annotate) pipeline.gene_filters = gene_filters_.resolve(catalog, filters_);
}

void PluginRequests::list_arguments(PluginKind kind, std::vector<std::filesystem::path>& paths) const {
    std::vector<PluginRequest> requests = kind == PluginKind::filter ? filters_.list() : outputs_;
    if (kind == PluginKind::scorer) requests = {scorer_, polish_scorer_.value_or(scorer_), protein_scorer_};
    if (kind == PluginKind::output) requests.insert(requests.end(), output_tunings_.begin(), output_tunings_.end());
    for (const PluginRequest& request : requests) {
        for (const Entry& argument : request.arguments) paths.push_back(path_in(argument.value));
    }
}

void PluginRequests::resolve_outputs(PluginCatalog& catalog, Pipeline& pipeline) const {
    // A tuning may meet no output, but a slip in it must not pass for that.
    for (const PluginRequest& tuning : output_tunings_) {
        read_arguments(*catalog.find(PluginKind::output, tuning.name, tuning.place), tuning);
    }
    for (PluginRequest output : outputs_.empty() ? std::vector<PluginRequest>{{.path = "-"}} : outputs_) {
        const auto type = output.name.empty() ? catalog.find_output(output.path, output.place)
                                              : catalog.find(PluginKind::output, output.name, output.place);
        for (const PluginRequest& tuning : output_tunings_) {
            if (tuning.name == requested_name(*type)) tune(output, tuning.arguments);
        }
        pipeline.outputs.push_back({output.path, use_of(type, output)});
    }
}

PluginUse use_of(const std::shared_ptr<const PluginType>& type, const PluginRequest& request) {
    const std::map<std::string, std::string> given = read_arguments(*type, request);
    PluginUse use{.type = type, .place = request.place.label};
    for (const dulse_parameter& parameter : type->parameters()) {
        if (const auto value = given.find(parameter.name); value != given.end()) {
            use.values.push_back(value->second);
        } else if (parameter.default_value != nullptr) {
            use.values.push_back(read_value(Node::scalar(parameter.default_value), Domain::of(parameter), "").text);
        } else {
            request.place.fail(title_of(parameter, *type) + " must be given");
        }
    }
    return use;
}

Node node_of(const PluginUse& use) {
    if (!use.type) return {};
    Node map = Node::map({{"name", Node::scalar(requested_name(*use.type))}});
    auto value = use.values.begin();
    for (const dulse_parameter& parameter : use.type->parameters()) {
        map.entries.push_back(
            {parameter.name, Domain::of(parameter).is_path() ? path_node(*value) : Node::scalar(*value)});
        ++value;
    }
    return map;
}

Node node_of(const OutputUse& use) {
    Node map = node_of(use.plugin);
    map.entries.insert(map.entries.begin(), {"path", path_node(use.path)});
    return map;
}

}  // namespace dulse::host
