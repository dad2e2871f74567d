// Finds plugins by name or by a file's extension, and loads as few libraries as it can on the way.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <dulse/host/plugins/plugin_library.hpp>
#include <dulse/host/values/yaml.hpp>

namespace dulse::host {

class PluginCatalog {
public:
    using Found = std::shared_ptr<const PluginType>;

    struct Library {
        std::filesystem::path file;
        PluginTypes types;
        std::string fault;  ///< Why it could not be loaded, if so.
    };

    /// It looks in the folders given, then in those of DULSE_PLUGIN_PATH, then among the shipped plugins.
    explicit PluginCatalog(std::span<const std::filesystem::path> first_folders);

    /// The name may be a script's path. An error is about `place`, and tells where it looked and what it met there.
    [[nodiscard]] Found find(PluginKind kind, const std::string& name, const Place& place);

    /// What `find` would give for each kind that has the name; at least one.
    [[nodiscard]] PluginTypes find_any_kind(const std::string& name);

    /// The output with the longest extension that the path ends in. Standard output, pipes and devices get GFF3.
    [[nodiscard]] Found find_output(const std::filesystem::path& path, const Place& place);

    /// Every library of every folder, in the order of search.
    [[nodiscard]] std::vector<const Library*> libraries();

private:
    using Wanted = std::function<bool(const PluginType&)>;

    const Library& load(const std::filesystem::path& file);
    const PluginTypes& load_script(const std::filesystem::path& file, const Place& place);
    Found search(const std::string& likely_name, const Wanted& wanted, const std::string& title, const Place& place);
    [[noreturn]] void fail_to_find(std::optional<PluginKind> kind, const std::string& name, const Place& place);
    std::string places_searched();

    std::vector<std::filesystem::path> folders_;
    std::map<std::filesystem::path, Library> loaded_;
};

}  // namespace dulse::host
