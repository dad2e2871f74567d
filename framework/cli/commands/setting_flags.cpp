#include <dulse/cli/commands/setting_flags.hpp>

namespace dulse::cli {

void SettingFlags::add(const std::string& names, const std::string& key, const std::string& placeholder, Times times,
                       const std::string& help, Need need) {
    Flag& flag = flags_.emplace_back(Flag{names.substr(0, names.find(',')), key, times});
    words_.option(names, flag.values, placeholder, times == Times::many ? help + "; may be repeated" : help, need);
}

void SettingFlags::add_switch(const std::string& name, const std::string& key, const std::string& help) {
    words_.flag(name, flags_.emplace_back(Flag{name, key}).is_switched_on, help);
}

void SettingFlags::add_set(const std::string& placeholder, const std::string& help) {
    words_.option("--set", assignments_, placeholder, help + "; may be repeated");
}

void SettingFlags::add_plugin_path() {
    add("--plugin-path", "plugin_paths", "FOLDER", Times::many, "Look here first for plugins");
}

void SettingFlags::add_kernel() {
    add("--kernel", "assemble.kernel", "NAME", Times::last_counts, "auto (the default), seaweed or sweep");
}

void SettingFlags::add_threads() {
    add("-t,--threads", "threads", "N", Times::last_counts, "The default is all that are allowed");
}

void SettingFlags::add_id_prefix() {
    add("--id-prefix", "id_prefix", "TEXT", Times::last_counts, "What comes before a gene's number in its ID (g)");
}

void SettingFlags::add_genetic_code() {
    words_.option("--genetic-code", genetic_codes_, "[NAME=]N",
                  "NCBI's code N, for the genome or one sequence; may be repeated");
}

void SettingFlags::add_verbosity() {
    words_.flag("-q,--quiet", is_quiet_, "Show only warnings and errors");
    words_.flag("-v,--verbose", is_verbose_, "Also show each stage's time", "--quiet");
}

host::Verbosity SettingFlags::verbosity() const {
    if (is_quiet_) return host::Verbosity::quiet;
    return is_verbose_ ? host::Verbosity::verbose : host::Verbosity::normal;
}

host::Configuration SettingFlags::configuration(const std::string& file,
                                                const std::vector<std::string>& outputs) const {
    host::Configuration configuration(file);
    for (const auto& [name, key, times, values, is_switched_on] : flags_) {
        if (values.size() > 1 && times == Times::once) throw host::UsageError(name + " can be given only once");
        const bool is_overridden = values.size() > 1 && times == Times::last_counts;
        configuration.set(key, is_overridden ? std::vector{values.back()} : values, name);
        if (is_switched_on) configuration.set(key, {"true"}, name);
    }
    for (const std::string& code : genetic_codes_) {
        const std::size_t equals = code.rfind('=');
        const bool is_for_all = equals == std::string::npos;
        configuration.set(is_for_all ? "genetic_code" : "genetic_codes." + code.substr(0, equals),
                          {is_for_all ? code : code.substr(equals + 1)}, "--genetic-code");
    }
    configuration.set("outputs", outputs, "-o");
    for (const std::string& assignment : assignments_) configuration.assign(assignment);
    return configuration;
}

}  // namespace dulse::cli
