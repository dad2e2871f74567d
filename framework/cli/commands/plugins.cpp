// `dulse plugins list`, `describe` and `new`.

#include <algorithm>
#include <fstream>
#include <map>
#include <utility>

#include <fmt/format.h>

#include <dulse/cli/commands/commands.hpp>
#include <dulse/host/plugins/plugin_catalog.hpp>
#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::cli {
namespace {

namespace fs = std::filesystem;

host::PluginCatalog catalog_with(const std::vector<std::string>& folders) {
    return host::PluginCatalog(std::vector<fs::path>(folders.begin(), folders.end()));
}

void describe(const host::PluginType& type) {
    fmt::print("{} ({})\n  {}\n  File: {}\n", type.name, name_of(type.kind), type.descriptor.summary,
               type.file.string());
    if (!type.extensions.empty()) fmt::print("  Extensions: {}\n", host::join(type.extensions, " "));
    fmt::print("{}", type.parameters().empty() ? "  It has no parameters.\n" : "\nParameters\n");
    for (const dulse_parameter& parameter : type.parameters()) {
        const char* fallback = parameter.default_value;
        const std::string need =
            fallback == nullptr ? "required" : fmt::format("default {}", *fallback != '\0' ? fallback : "none");
        fmt::print("  {} ({}; {})\n      {}\n", parameter.name, host::Domain::of(parameter).describe(), need,
                   parameter.summary);
    }
}

/// The templates are working plugins with this name, which gives way to the user's.
constexpr std::string_view template_name = "new-plugin";

void copy_template(const std::string& source, const fs::path& target, const std::string& name) {
    constexpr std::size_t size_limit = 1 << 20;
    std::string text = io::read_text(host::template_folder() / source, size_limit);
    for (std::size_t at = 0; (at = text.find(template_name, at)) != std::string::npos; at += name.size()) {
        text.replace(at, template_name.size(), name);
    }
    if (!(std::ofstream(target) << text << std::flush)) throw std::runtime_error("cannot write " + target.string());
}

void start_in_cpp(const std::string& kind, const std::string& name) {
    const fs::path folder = name;
    copy_template("project.cmake", folder / "CMakeLists.txt", name);
    copy_template(kind + ".cpp", folder / (name + ".cpp"), name);
    copy_template(kind + ".yaml", folder / "pipeline.yaml", name);

    fmt::print(
        "Wrote {0}/{0}.cpp, with a CMakeLists.txt and a pipeline.yaml. Next:\n\n"
        "  cmake -S {0} -B {0}/build -DCMAKE_PREFIX_PATH=\"{1}\"\n"
        "  cmake --build {0}/build\n"
        "  dulse plugins check {0}/build/{0}.so\n",
        name, host::installation().string());
}

void start_in_python(const std::string& kind, const std::string& name) {
    const fs::path folder = name;
    copy_template("python/" + kind + ".py", folder / (name + ".py"), name);
    copy_template("python/" + kind + ".yaml", folder / "pipeline.yaml", name);

    fmt::print("Wrote {0}/{0}.py, with a pipeline.yaml. Next:\n\n  dulse plugins check {0}/{0}.py\n", name);
}

}  // namespace

void list_plugins(const std::vector<std::string>& folders) {
    host::PluginCatalog catalog = catalog_with(folders);
    std::multimap<std::pair<host::PluginKind, std::string>, const host::PluginType*> sorted;
    std::size_t width = 0;
    for (const host::PluginCatalog::Library* library : catalog.libraries()) {
        if (!library->fault.empty()) {
            fmt::print(stderr, "dulse: warning: {}: {}\n", library->file.string(), library->fault);
        }
        for (const auto& type : library->types) {
            sorted.emplace(std::pair(type->kind, type->name), type.get());
            width = std::max(width, type->name.size());
        }
    }
    for (const auto& [key, type] : sorted) {
        std::string line = host::printable(type->descriptor.summary);
        if (type->file.parent_path() != host::shipped_plugin_folder() || sorted.count(key) > 1) {
            line += fmt::format(" [{}]", type->file.string());
        }
        fmt::print("{}  {:{}}  {}\n", name_of(type->kind), type->name, width, line);
    }
}

void describe_plugin(const std::string& name, const std::vector<std::string>& folders) {
    const char* separator = "";
    for (const auto& type : catalog_with(folders).find_any_kind(name)) {
        fmt::print("{}", std::exchange(separator, "\n"));
        describe(*type);
    }
}

void new_plugin(const std::string& kind, const std::string& name, Language language) {
    const std::vector<std::string> kinds{"scorer", "filter", "output"};
    if (std::ranges::count(kinds, kind) == 0) {
        throw host::UsageError(fmt::format("{} is no kind of plugin{}", host::quote(kind), host::suggest(kind, kinds)));
    }
    if (!host::is_plugin_name(name)) {
        throw host::UsageError(
            fmt::format("{} cannot name a plugin; use lower case letters, digits and hyphens, as in my-{}",
                        host::quote(name), kind));
    }
    const fs::path folder = name;
    if (fs::exists(fs::symlink_status(folder))) throw host::UsageError(name + " exists already; choose another name");
    if (std::error_code failure; !fs::create_directory(folder, failure)) {
        throw std::runtime_error(fmt::format("cannot make the folder {}: {}", name, failure.message()));
    }
    (language == Language::python ? start_in_python : start_in_cpp)(kind, name);
    fmt::print("  dulse annotate {}/pipeline.yaml --genome GENOME.fa --queries QUERIES.fa\n", name);
}

}  // namespace dulse::cli
