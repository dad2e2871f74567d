// YAML as a plain tree in which every value knows where it was written. Only yaml.cpp sees yaml-cpp.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace dulse::host {

struct Place {
    std::string label;             ///< "pipeline.yaml:14:5", or a flag.
    std::filesystem::path folder;  ///< What relative paths count from; empty for the working directory.

    /// Throws a UsageError that says "label: cause".
    [[noreturn]] void fail(std::string_view cause) const;
};

struct Entry;

struct Node {
    enum class Kind { null, scalar, list, map };

    Kind kind = Kind::null;
    std::string text;
    std::vector<Node> items;
    std::vector<Entry> entries;  ///< In the order written. No key repeats.
    Place place;

    [[nodiscard]] static Node scalar(std::string text, Place place = {});
    [[nodiscard]] static Node list(std::vector<Node> items, Place place = {});
    [[nodiscard]] static Node map(std::vector<Entry> entries, Place place = {});

    /// The value of a key of this map, if it has the key.
    [[nodiscard]] const Node* find(std::string_view key) const;

    /// The text of a scalar. Anything else is an error that calls the node `what`.
    [[nodiscard]] const std::string& single(std::string_view what) const;

    /// The items of a list. Null counts as an empty list, and anything else as a list of one.
    [[nodiscard]] std::vector<Node> as_list() const;
};

struct Entry {
    std::string key;
    Node value;
    Place place;  ///< Of the key.
};

inline constexpr std::size_t max_yaml_bytes = 1 << 20;
inline constexpr std::size_t max_yaml_depth = 16;
inline constexpr std::size_t max_yaml_values = 20'000;  ///< With every alias written out.

[[nodiscard]] Node read_yaml(const std::filesystem::path& file);

/// Every node gets the place given, with its line and column added if `numbered`.
[[nodiscard]] Node parse_yaml(const std::string& text, const Place& place, bool numbered);

/// As an indented block, or on one line. Either ends with a newline.
[[nodiscard]] std::string write_yaml(const Node& root);
[[nodiscard]] std::string write_yaml_line(const Node& root);

}  // namespace dulse::host
