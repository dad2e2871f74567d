#include <dulse/host/plugins/plugin_catalog.hpp>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include <fmt/format.h>

#include <dulse/host/values/installation.hpp>
#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> libraries_in(const fs::path& folder, std::error_code& failure) {
    std::vector<fs::path> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, failure)) {
        if (entry.path().extension() == ".so") files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

bool is_stream(const fs::path& path) {
    std::error_code ignored;
    return path == "-" || path == "/dev/stdout" || fs::is_other(path, ignored);
}

auto is_named(PluginKind kind, const std::string& name) {
    return [kind, &name](const PluginType& type) { return type.kind == kind && type.name == name; };
}

std::string title_of(std::optional<PluginKind> kind, const std::string& name) {
    return fmt::format("{} {}", kind ? name_of(*kind) : "plugin", quote(name));
}

}  // namespace

PluginCatalog::PluginCatalog(std::span<const fs::path> first_folders) {
    const auto add = [this](const fs::path& folder) {
        if (!folder.empty() && std::ranges::find(folders_, folder) == folders_.end()) folders_.push_back(folder);
    };
    std::ranges::for_each(first_folders, add);
    const char* variable = std::getenv("DULSE_PLUGIN_PATH");
    std::istringstream listed(variable != nullptr ? variable : "");
    for (std::string folder; std::getline(listed, folder, ':');) add(folder);
    add(shipped_plugin_folder());
}

PluginCatalog::Found PluginCatalog::find(PluginKind kind, const std::string& name, const Place& place) {
    if (is_script(name)) {
        const PluginTypes& types = load_script(name, place);
        const auto found = std::ranges::find(types, kind, &PluginType::kind);
        if (found != types.end()) return *found;
        place.fail(fmt::format("{} has no {}, only the {}", printable(name), name_of(kind), types.front()->title()));
    }
    if (Found found = search(name, is_named(kind, name), title_of(kind, name), place)) return found;
    fail_to_find(kind, name, place);
}

PluginTypes PluginCatalog::find_any_kind(const std::string& name) {
    if (is_script(name)) return load_script(name, {});
    PluginTypes types;
    for (const PluginKind kind : {PluginKind::scorer, PluginKind::filter, PluginKind::output}) {
        if (Found found = search(name, is_named(kind, name), title_of({}, name), {})) types.push_back(found);
    }
    if (types.empty()) fail_to_find({}, name, {});
    return types;
}

PluginCatalog::Found PluginCatalog::find_output(const fs::path& path, const Place& place) {
    const auto search_for = [&](const std::string& ending) {
        const auto wanted = [&](const PluginType& type) { return std::ranges::count(type.extensions, ending) > 0; };
        return search(ending.substr(1, ending.find('.', 1) - 1), wanted, "the output for " + quote(ending), place);
    };
    std::string name = lower_case(path.filename().string());
    if (is_stream(path) && !path.has_extension()) name = ".gff3";
    for (std::size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1)) {
        if (Found found = search_for(name.substr(dot))) return found;
    }

    std::vector<std::string> known;
    for (const Library* library : libraries()) {
        for (const Found& type : library->types) {
            known.insert(known.end(), type->extensions.begin(), type->extensions.end());
        }
    }
    place.fail(fmt::format("no output plugin writes a file like {}; those in {} write {}", quote(name),
                           places_searched(), known.empty() ? "nothing" : join(known, " ")));
}

std::vector<const PluginCatalog::Library*> PluginCatalog::libraries() {
    std::vector<const Library*> all;
    for (const fs::path& folder : folders_) {
        std::error_code ignored;
        for (const fs::path& file : libraries_in(folder, ignored)) all.push_back(&load(file));
    }
    return all;
}

const PluginCatalog::Library& PluginCatalog::load(const fs::path& file) {
    const auto [entry, is_new] = loaded_.try_emplace(file, Library{file});
    try {
        if (is_new) entry->second.types = load_library(file);
    } catch (const LibraryError& fault) {
        entry->second.fault = printable(fault.what());
    }
    return entry->second;
}

const PluginTypes& PluginCatalog::load_script(const fs::path& file, const Place& place) {
    const Library& script = load(file);
    if (!script.fault.empty()) place.fail(fmt::format("cannot use {}: {}", printable(file.string()), script.fault));
    return script.types;
}

PluginCatalog::Found PluginCatalog::search(const std::string& likely_name, const Wanted& wanted,
                                           const std::string& title, const Place& place) {
    const auto pick = [&](const Library& library) -> Found {
        const auto found = std::ranges::find_if(library.types, [&](const Found& type) { return wanted(*type); });
        return found == library.types.end() ? nullptr : *found;
    };
    for (const fs::path& folder : folders_) {
        const fs::path file = folder / (likely_name + ".so");
        if (std::error_code ignored; !is_plugin_name(likely_name) || !fs::exists(file, ignored)) continue;
        const Library& library = load(file);
        // To go on would run some other plugin than the one that the user put here.
        if (!library.fault.empty()) {
            place.fail(fmt::format("cannot use {}: {}: {}", title, file.string(), library.fault));
        }
        if (Found found = pick(library)) return found;
    }
    for (const Library* library : libraries()) {
        if (Found found = pick(*library)) return found;
    }
    return nullptr;
}

void PluginCatalog::fail_to_find(std::optional<PluginKind> kind, const std::string& name, const Place& place) {
    const std::string title = title_of(kind, name);
    std::vector<std::string> names;
    for (const Library* library : libraries()) {
        for (const Found& type : library->types) {
            if (type->name == name) {
                place.fail(fmt::format("there is no {}; {} has the {}", title, type->file.string(), type->title()));
            }
            if (type->kind == kind.value_or(type->kind)) names.push_back(type->name);
        }
    }
    place.fail(fmt::format("there is no {}; looked for {}.so, and in the other libraries, in {}{}", title,
                           printable(name), places_searched(), did_you_mean(name, names)));
}

std::string PluginCatalog::places_searched() {
    std::vector<std::string> places;
    for (const fs::path& folder : folders_) {
        std::error_code failure;
        std::vector<std::string> troubles;
        for (const fs::path& file : libraries_in(folder, failure)) {
            const std::string& fault = load(file).fault;
            if (!fault.empty()) troubles.push_back(fmt::format("{}: {}", file.filename().string(), fault));
        }
        if (failure) troubles.push_back(failure.message());
        places.push_back(folder.string() + (troubles.empty() ? "" : " (" + join(troubles, "; ") + ")"));
    }
    return join(places);
}

}  // namespace dulse::host
