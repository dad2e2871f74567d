// Single values as people write them, for settings and for plugins' parameters alike.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <dulse/sdk/plugin.h>
#include <dulse/host/values/yaml.hpp>

namespace dulse::host {

/// The ABI's parameter types, and one that only settings have.
enum class ValueType : std::int32_t {
    bytes = 0,
    boolean = DULSE_PARAMETER_BOOLEAN,
    integer = DULSE_PARAMETER_INTEGER,
    length = DULSE_PARAMETER_LENGTH,
    real = DULSE_PARAMETER_REAL,
    rational = DULSE_PARAMETER_RATIONAL,
    text = DULSE_PARAMETER_TEXT,
    input_path = DULSE_PARAMETER_INPUT_PATH,
    output_path = DULSE_PARAMETER_OUTPUT_PATH,
};

/// What a value may be.
struct Domain {
    ValueType type = ValueType::text;
    double minimum = 0;  ///< Both ends are included. There is no range if both are 0.
    double maximum = 0;

    [[nodiscard]] static Domain of(const dulse_parameter& parameter) {
        return {static_cast<ValueType>(parameter.type), parameter.minimum, parameter.maximum};
    }
    [[nodiscard]] bool is_path() const { return type == ValueType::input_path || type == ValueType::output_path; }
    [[nodiscard]] bool is_text() const { return type == ValueType::text || is_path(); }
    [[nodiscard]] bool has_range() const { return !is_text() && (minimum != 0 || maximum != 0); }

    /// Such as "length, 1 to 1000".
    [[nodiscard]] std::string describe() const;
};

/// A `dulse_value` that owns its text, which is the value's one canonical spelling.
struct Value {
    std::int64_t integer = 0;
    std::int64_t denominator = 1;
    double real = 0;
    std::string text;
};

/// A node that is outside the domain is an error that calls it `what`. Null is an empty text.
[[nodiscard]] Value read_value(const Node& node, const Domain& domain, std::string_view what);

[[nodiscard]] std::optional<bool> parse_boolean(std::string_view text);

/// The path that a scalar means: relative to where it was written, with "~/" for the home folder. "-" stays.
[[nodiscard]] std::filesystem::path path_in(const Node& scalar);

/// A path that means the same from any folder; null for none.
[[nodiscard]] Node path_node(const std::filesystem::path& path);

/// "17" or "-7/2", in lowest terms. The denominator is positive.
[[nodiscard]] std::string format_rational(std::int64_t numerator, std::int64_t denominator);

}  // namespace dulse::host
