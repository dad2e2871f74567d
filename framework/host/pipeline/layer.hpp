// One source of settings: a preset, a pipeline file, or the flags.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include <dulse/host/pipeline/settings_table.hpp>

namespace dulse::host {

class Layer {
public:
    /// Sorts a map's entries to the table's settings. A key may have dots for its levels, and a later one wins.
    Layer(const Node& root, std::span<const Setting> table);

    /// What the layer last says of a setting, if anything.
    [[nodiscard]] const Node* find(std::string_view key) const;

    /// In a file, "a.b" beside "a: {b: ...}" is as much a slip as any repeated key.
    void refuse_repeats() const;

    /// Reads each value into its setting.
    void apply() const;

private:
    struct Assignment {
        const Setting* setting = nullptr;
        Node value;
        bool is_detail = false;  ///< Its key reached into a plugin, as "scorer.match" does.
    };

    void add(const std::string& key, const Entry& entry);
    void insert(Assignment assignment);
    [[noreturn]] void refuse(const std::string& key, const Place& place) const;

    std::span<const Setting> table_;
    std::vector<Assignment> assignments_;  ///< In the order in which they are applied.
};

}  // namespace dulse::host
