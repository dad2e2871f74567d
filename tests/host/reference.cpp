// Derives the JSON Schema and the manual's tables from the table of settings and the shipped plugins.
// With --write it updates them; else it fails if they are out of date.

#include <cstdlib>
#include <fstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <dulse/host/pipeline/configuration.hpp>
#include <dulse/host/pipeline/settings_table.hpp>
#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/values/wording.hpp>

#include "support/scratch.hpp"

namespace {

using namespace dulse::host;
using Json = nlohmann::ordered_json;

PluginTypes shipped(PluginKind kind) {
    PluginTypes types;
    PluginCatalog catalog({});
    for (const PluginCatalog::Library* library : catalog.libraries()) {
        std::ranges::copy_if(library->types, std::back_inserter(types), [&](auto& type) { return type->kind == kind; });
    }
    return types;
}

Json definition(std::string_view name) { return {{"$ref", fmt::format("#/definitions/{}", name)}}; }

/// What each type of value looks like. A number may be written as text, whose range a schema cannot check.
Json value_definitions() {
    const std::string number = R"([+-]?([0-9]{1,3}([,_][0-9]{3})+|[0-9]*\.?[0-9]+)([eE][+-]?[0-9]+)?)";
    const auto spelt = [](const char* type, const std::string& pattern) {
        return Json{{"type", Json::array({type, "string"})}, {"pattern", "^(" + pattern + ")$"}};
    };
    return {{"boolean", {{"enum", {true, false, "yes", "no", "on", "off", 1, 0}}}},
            {"integer", spelt("integer", number + "|0x[0-9a-fA-F]+")},
            {"length", spelt("integer", number + " ?([kKmMgG]?([bB][pP]?)?|nt)")},
            {"size", spelt("integer", number + " ?([kKmMgG]i?)?[bB]?")},
            {"number", spelt("number", number + "(/[0-9]+)?")},
            {"text", {{"type", {"string", "number", "boolean"}}}},
            {"path", {{"type", {"string", "number", "boolean", "null"}}}},
            {"texts", {{"type", {"array", "string", "number", "boolean", "null"}}, {"items", definition("text")}}}};
}

Json number(double value) {
    const auto whole = static_cast<std::int64_t>(value);
    return static_cast<double>(whole) == value ? Json(whole) : Json(value);
}

Json schema_of(const Domain& domain) {
    if (domain.is_text()) return definition(domain.is_path() ? "path" : "text");
    Json schema = definition(domain.type == ValueType::rational ? "number" : Domain{domain.type}.describe());
    if (!domain.has_range()) return schema;
    return {{"allOf", {schema}}, {"minimum", number(domain.minimum)}, {"maximum", number(domain.maximum)}};
}

/// In draft 7, nothing beside a "$ref" counts.
Json described(std::string_view summary, const Json& schema) {
    Json whole{{"description", summary}};
    whole.update(schema.contains("$ref") ? Json{{"allOf", {schema}}} : schema);
    return whole;
}

Json parameters_of(const PluginType& type) {
    Json properties{{"name", true}};
    if (type.kind == PluginKind::output) properties["path"] = true;
    for (const dulse_parameter& parameter : type.parameters()) {
        properties[parameter.name] = described(parameter.summary, schema_of(Domain::of(parameter)));
    }
    return {{"description", type.descriptor.summary}, {"properties", properties}, {"additionalProperties", false}};
}

/// Defines one use of a kind of plugin, and returns the schema of a list of uses or a map of edits.
/// Others' plugins may have any name and any parameters.
Json define_plugins(PluginKind kind, Json& definitions) {
    Json names = Json::array();
    Json cases = Json::array();
    Json edits{{"name", false}, {"path", false}};
    for (const auto& type : shipped(kind)) {
        const std::string key = fmt::format("{}.{}", name_of(kind), type->name);
        definitions[key] = parameters_of(*type);
        names.push_back(type->name);
        const Json is_named{{"required", {"name"}}, {"properties", {{"name", {{"const", type->name}}}}}};
        cases.push_back({{"if", is_named}, {"then", definition(key)}});
        edits[type->name] = definition(key);
    }
    const Json name{{"type", "string"}, {"examples", names}};
    Json use{{"type", {"string", "object"}}, {"properties", {{"name", name}}}, {"allOf", cases}};
    if (kind != PluginKind::output) use["examples"] = names;
    if (kind != PluginKind::scorer) use["required"] = {kind == PluginKind::filter ? "name" : "path"};
    definitions[name_of(kind)] = use;
    return {
        {"type", {"array", "object", "string", "null"}}, {"items", definition(name_of(kind))}, {"properties", edits}};
}

Json schema_of(const Setting& setting, Json& definitions) {
    const Field& field = setting.field;
    if (setting.key == "preset") return {{"enum", preset_names()}};
    if (setting.key == "max_intron") {
        Json schema = schema_of(field.domain);
        schema["allOf"][0] = Json{{"anyOf", {schema["allOf"][0], {{"type", "null"}}}}};
        return schema;
    }
    switch (field.shape) {
        case Shape::value:
            return field.choices.empty() ? schema_of(field.domain) : Json{{"enum", field.choices}};
        case Shape::values:
            return definition("texts");
        case Shape::codes:
            return {{"type", {"object", "null"}}, {"additionalProperties", definition("integer")}};
        case Shape::scorer:
            define_plugins(PluginKind::scorer, definitions);
            if (setting.key == "scorer") return definition("scorer");
            return {{"anyOf", {definition("scorer"), {{"type", "null"}}}}};
        case Shape::filters:
            return define_plugins(PluginKind::filter, definitions);
        case Shape::outputs:
            break;
    }
    return define_plugins(PluginKind::output, definitions);
}

std::string schema_text(const std::vector<Setting>& table) {
    Json definitions = value_definitions();
    Json properties;
    for (const Setting& setting : table) {
        const Json schema = described(setting.summary, schema_of(setting, definitions));
        const std::size_t dot = setting.key.find('.');
        if (dot == std::string::npos) {
            properties[setting.key] = schema;
            continue;
        }
        Json& section = properties[setting.key.substr(0, dot)];
        section["type"] = {"object", "null"};
        section["additionalProperties"] = false;
        section["properties"][setting.key.substr(dot + 1)] = schema;
    }
    const Json dotted{{"description", "A key with dots for its levels, as --set takes it. Only Dulse checks these."}};
    const Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
                      {"$comment", "Generated by `cmake --build build --target reference`."},
                      {"title", "Dulse pipeline"},
                      {"type", "object"},
                      {"additionalProperties", false},
                      {"properties", properties},
                      {"patternProperties", {{"\\.", dotted}}},
                      {"definitions", definitions}};
    return schema.dump(2) + '\n';
}

std::string code(const std::string& text) { return text.empty() ? "" : '`' + text + '`'; }

std::string settings_table(const std::vector<Setting>& table) {
    std::string text = "| Key | Value | Default | Meaning |\n|---|---|---|---|\n";
    for (const auto& [key, field, summary, sameness] : table) {
        const bool is_plugin = field.shape >= Shape::scorer;
        std::string value = field.choices.empty() ? field.domain.describe() : join(field.choices);
        if (field.shape == Shape::values) value = field.domain.is_path() ? "paths" : "text, or a list";
        if (field.shape == Shape::codes) value = "map";
        if (key == "version") value = "integer";
        if (is_plugin) value = field.shape == Shape::scorer ? "plugin" : "plugins";
        text +=
            fmt::format("| `{}` | {} | {} | {} |\n", key, value, is_plugin ? "" : code(field.write().text), summary);
    }
    return text;
}

std::string plugin_tables(PluginKind kind) {
    std::string text;
    for (const auto& type : shipped(kind)) {
        text += fmt::format("\n### {}\n\n{}\n", type->name, type->descriptor.summary);
        if (!type->parameters().empty()) text += "\n| Parameter | Value | Default | Meaning |\n|---|---|---|---|\n";
        for (const dulse_parameter& parameter : type->parameters()) {
            text += fmt::format("| `{}` | {} | {} | {} |\n", parameter.name, Domain::of(parameter).describe(),
                                parameter.default_value == nullptr ? "required" : code(parameter.default_value),
                                parameter.summary);
        }
    }
    return text;
}

/// Replaces what stands between a page's marks.
std::string with_part(std::string page, std::string_view name, const std::string& part) {
    const std::string opening = fmt::format("<!-- generated: {} -->\n", name);
    const std::size_t begin = page.find(opening);
    const std::size_t end = page.find("<!-- end -->", begin);
    if (end == std::string::npos) throw std::runtime_error(fmt::format("the marks for {} are missing", name));
    return page.replace(begin, end - begin, opening + part);
}

}  // namespace

int main(int argument_count, char** arguments) try {
    unsetenv("DULSE_PLUGIN_PATH");
    const bool writes = argument_count > 1 && std::string_view(arguments[1]) == "--write";
    const std::filesystem::path root = DULSE_SOURCE_DIRECTORY;
    const auto read = [&](const char* name) { return dulse::test::read_file(root / name); };
    Draft draft;
    const std::vector<Setting> table = settings_of(draft);
    const std::string plugins = with_part(read("docs/plugins.md"), "scorers", plugin_tables(PluginKind::scorer));
    const std::pair<const char*, std::string> files[] = {
        {"config/pipeline.schema.json", schema_text(table)},
        {"docs/pipelines.md", with_part(read("docs/pipelines.md"), "settings", settings_table(table))},
        {"docs/plugins.md", with_part(plugins, "filters", plugin_tables(PluginKind::filter))}};

    int status = 0;
    for (const auto& [name, text] : files) {
        if (writes) std::ofstream(root / name) << text;
        if (read(name) == text) continue;
        fmt::print(stderr, "{} is out of date; run `cmake --build build --target reference`\n", name);
        status = 1;
    }
    return status;
} catch (const std::exception& fault) {
    std::fprintf(stderr, "%s\n", fault.what());
    return 1;
}
