// Files of words and numbers, as several plugins read them.
#pragma once

#include <charconv>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/sdk/plugin.hpp>

namespace dulse::plugins {

/// Calls `visit(fields)` for each line that is neither blank nor a `#` comment. Tabs or spaces part the fields.
template <class Visitor>
void read_fields(const sdk::Host& host, const std::string& path, Visitor visit) {
    std::vector<std::string_view> fields;
    host.read_lines(path, [&](std::string_view line) {
        fields.clear();
        for (std::size_t begin = 0; (begin = line.find_first_not_of(" \t", begin)) != std::string_view::npos;) {
            fields.push_back(line.substr(begin, line.find_first_of(" \t", begin) - begin));
            begin += fields.back().size();
        }
        if (!fields.empty() && fields.front().front() != '#') visit(fields);
    });
}

template <class Number>
[[nodiscard]] Number to_number(std::string_view field, const char* kind) {
    const std::string_view digits = field.starts_with('+') ? field.substr(1) : field;
    Number number{};
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (fault != std::errc{} || end != digits.data() + digits.size() || !std::isfinite(static_cast<double>(number))) {
        throw std::runtime_error('"' + std::string(field.substr(0, 40)) + "\" is not " + kind);
    }
    return number;
}

[[nodiscard]] inline std::int64_t to_integer(std::string_view field) {
    return to_number<std::int64_t>(field, "a whole number");
}
[[nodiscard]] inline double to_real(std::string_view field) {
    return to_number<double>(field, "a number such as -1.5");
}

}  // namespace dulse::plugins
