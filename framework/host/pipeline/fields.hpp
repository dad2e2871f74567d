// The ways in which a setting is tied to a variable: each reads the variable from a node, and writes it as one.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include <dulse/host/values/values.hpp>

namespace dulse::host {

/// What a setting looks like in YAML.
enum class Shape { value, values, codes, scorer, filters, outputs };

struct Field {
    Shape shape = Shape::value;
    Domain domain;                     ///< Of a value, or of each of the values.
    std::vector<std::string> choices;  ///< If any, a value is one of these.
    std::function<void(const Node& node, const std::string& what)> read;
    std::function<Node()> write;
};

namespace fields {

[[nodiscard]] Node number_node(double number, const Domain& domain);

/// A boolean or a number, by the variable's type and the domain's.
template <class Number>
Field scalar(Number& variable, Domain domain) {
    return {.domain = domain,
            .read =
                [&variable, domain](const Node& node, const std::string& what) {
                    const Value value = read_value(node, domain, what);
                    variable = std::is_integral_v<Number> ? static_cast<Number>(value.integer)
                                                          : static_cast<Number>(value.real);
                },
            .write = [&variable, domain] { return number_node(static_cast<double>(variable), domain); }};
}

inline Field boolean(bool& variable) { return scalar(variable, {ValueType::boolean}); }
inline Field real(double& variable, double least, double most) {
    return scalar(variable, {ValueType::real, least, most});
}
Field integer(auto& variable, double least, double most) { return scalar(variable, {ValueType::integer, least, most}); }
Field length(auto& variable, double least, double most) { return scalar(variable, {ValueType::length, least, most}); }
Field bytes(auto& variable, double least, double most) { return scalar(variable, {ValueType::bytes, least, most}); }

[[nodiscard]] Field text(std::string& variable);
[[nodiscard]] Field path(std::filesystem::path& variable);
[[nodiscard]] Field paths(std::vector<std::filesystem::path>& variable);

/// Like `paths`, but a single path is written as such, and none as nothing.
[[nodiscard]] Field path_or_paths(std::vector<std::filesystem::path>& variable);

/// A BED file, or one or more regions.
[[nodiscard]] Field regions(std::string& variable);

/// The position of a node's text among the choices.
[[nodiscard]] std::size_t read_choice(const Node& node, const std::vector<std::string>& choices,
                                      const std::string& what);

/// The names are those of the enumerators, in their order.
template <class Enum>
Field choice(Enum& variable, const std::vector<std::string>& names) {
    return {.choices = names,
            .read = [&variable, names](
                        const Node& node,
                        const std::string& what) { variable = static_cast<Enum>(read_choice(node, names, what)); },
            .write = [&variable, names] { return Node::scalar(names[static_cast<std::size_t>(variable)]); }};
}

/// Adds a check of what has been read: `fault` says what is wrong, or nothing.
[[nodiscard]] Field checked(Field field, std::function<std::string()> fault);

}  // namespace fields
}  // namespace dulse::host
