// Reading and changing the attributes of a gene or a model.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/model/model.hpp>

namespace dulse::genes::finishing {

using Attributes = std::vector<Attribute>;

/// The first value of the key, or nothing.
[[nodiscard]] inline std::string_view value_of(const Attributes& attributes, std::string_view key) {
    const auto found = std::ranges::find(attributes, key, &Attribute::key);
    return found == attributes.end() ? std::string_view() : found->value;
}

/// The values of a key stay in a row, and each comes once. An empty one is not added.
inline void add_value(Attributes& attributes, std::string_view key, std::string_view value) {
    Attribute attribute{std::string(key), std::string(value)};
    if (value.empty() || std::ranges::count(attributes, attribute) > 0) return;
    const auto last = std::ranges::find(attributes.rbegin(), attributes.rend(), key, &Attribute::key);
    attributes.insert(last == attributes.rend() ? attributes.end() : last.base(), std::move(attribute));
}

/// Removes the key, and returns its values.
inline std::vector<std::string> take_values(Attributes& attributes, std::string_view key) {
    std::vector<std::string> values;
    for (const Attribute& attribute : attributes) {
        if (attribute.key == key) values.push_back(attribute.value);
    }
    std::erase_if(attributes, [&](const Attribute& attribute) { return attribute.key == key; });
    return values;
}

inline void set_value(Attributes& attributes, std::string_view key, std::string_view value) {
    take_values(attributes, key);
    add_value(attributes, key, value);
}

}  // namespace dulse::genes::finishing
