// The flags that stand for keys of the pipeline.
#pragma once

#include <list>
#include <string>
#include <vector>

#include <dulse/cli/words.hpp>
#include <dulse/host/output/log.hpp>
#include <dulse/host/pipeline/configuration.hpp>

namespace dulse::cli {

enum class Times { once, last_counts, many };

class SettingFlags {
public:
    explicit SettingFlags(Words words) : words_(words) {}

    void add(const std::string& names, const std::string& key, const std::string& placeholder, Times times,
             const std::string& help, Need need = Need::optional);

    /// A flag without a value, which makes its key true.
    void add_switch(const std::string& name, const std::string& key, const std::string& help);

    void add_set(const std::string& placeholder, const std::string& help);

    // Those that several commands have.
    void add_plugin_path();
    void add_kernel();
    void add_threads();
    void add_id_prefix();
    void add_genetic_code();
    void add_verbosity();

    [[nodiscard]] const std::vector<std::string>& assignments() const { return assignments_; }
    [[nodiscard]] host::Verbosity verbosity() const;

    /// The `outputs` are the values of -o. Like every flag's, they give way to --set.
    [[nodiscard]] host::Configuration configuration(const std::string& file,
                                                    const std::vector<std::string>& outputs = {}) const;

private:
    struct Flag {
        std::string name;
        std::string key;
        Times times = Times::once;
        std::vector<std::string> values;
        bool is_switched_on = false;
    };

    Words words_;
    std::list<Flag> flags_;
    std::vector<std::string> genetic_codes_;
    std::vector<std::string> assignments_;
    bool is_quiet_ = false;
    bool is_verbose_ = false;
};

inline constexpr const char* output_help = "Write this file, in the format of its extension; may be repeated";

}  // namespace dulse::cli
