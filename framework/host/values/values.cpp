#include <dulse/host/values/values.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <span>

#include <fmt/format.h>

#include <dulse/host/values/wording.hpp>

namespace dulse::host {
namespace {

struct Unit {
    std::string_view name;
    std::int64_t factor;
};

constexpr Unit length_units[] = {{"bp", 1},
                                 {"b", 1},
                                 {"nt", 1},
                                 {"k", 1000},
                                 {"kb", 1000},
                                 {"kbp", 1000},
                                 {"m", 1'000'000},
                                 {"mb", 1'000'000},
                                 {"mbp", 1'000'000},
                                 {"g", 1'000'000'000},
                                 {"gb", 1'000'000'000},
                                 {"gbp", 1'000'000'000}};
constexpr Unit byte_units[] = {
    {"b", 1},          {"k", 1000},      {"kb", 1000},         {"kib", 1 << 10},      {"m", 1'000'000},
    {"mb", 1'000'000}, {"mib", 1 << 20}, {"g", 1'000'000'000}, {"gb", 1'000'000'000}, {"gib", 1 << 30}};

struct Fraction {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
};

/// In lowest terms; nothing if that overflows.
std::optional<Fraction> product(Fraction left, Fraction right) {
    Fraction result;
    if (__builtin_mul_overflow(left.numerator, right.numerator, &result.numerator) ||
        __builtin_mul_overflow(left.denominator, right.denominator, &result.denominator) ||
        result.numerator == INT64_MIN) {
        return std::nullopt;
    }
    const std::int64_t common = std::gcd(result.numerator, result.denominator);
    return Fraction{result.numerator / common, result.denominator / common};
}

/// All of the text, whatever the locale.
template <class Number, class... Base>
std::optional<Number> parse_all(std::string_view text, Base... base) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    Number number{};
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// "-1.5" or "2e5", exactly.
std::optional<Fraction> parse_decimal(std::string_view text) {
    const std::size_t marker = text.find('e');
    const auto written = marker == std::string_view::npos ? 0 : parse_all<std::int16_t>(text.substr(marker + 1));
    if (!written) return std::nullopt;
    std::int64_t exponent = *written;
    std::string digits(text.substr(0, marker));
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
        if (digits.find_first_of("+-", point) != std::string::npos) return std::nullopt;
        digits.erase(point, 1);
        exponent -= static_cast<std::int64_t>(digits.size() - point);
    }
    const auto mantissa = parse_all<std::int64_t>(digits);
    std::optional<Fraction> value = mantissa ? product({*mantissa}, {1}) : std::nullopt;
    for (; value && exponent > 0; --exponent) value = product(*value, {10});
    for (; value && exponent < 0; ++exponent) value = product(*value, {1, 10});
    return value;
}

std::optional<Fraction> parse_rational(std::string_view text) {
    const std::size_t slash = text.find('/');
    const auto numerator = parse_decimal(text.substr(0, slash));
    if (!numerator || slash == std::string_view::npos) return numerator;
    const auto denominator = parse_all<std::int64_t>(text.substr(slash + 1));
    return denominator > 0 ? product(*numerator, {1, *denominator}) : std::nullopt;
}

/// Drops the marks between groups of three digits. Any other stays and spoils the number: "1,5" is not 15.
std::string without_grouping(std::string text) {
    constexpr std::size_t group = 3;
    if (const std::size_t first = text.find_first_of(",_"); first == 0 || first > group || text.starts_with('0')) {
        return text;
    }
    for (std::size_t mark = text.find_first_of(",_"); mark != std::string::npos; mark = text.find_first_of(",_")) {
        const std::size_t end = std::min(text.find_first_not_of("0123456789", mark + 1), text.size());
        if (end != mark + 1 + group) break;
        text.erase(mark, 1);
    }
    return text;
}

std::optional<std::int64_t> parse_whole(std::string_view text, std::span<const Unit> units) {
    if (text.starts_with("0x")) return parse_all<std::int64_t>(text.substr(2), 16);
    std::string_view number = text.substr(0, text.find_last_of("0123456789") + 1);
    std::string_view unit_name = text.substr(number.size());
    if (unit_name.starts_with(' ')) unit_name.remove_prefix(1);
    const auto unit = std::ranges::find(units, unit_name, &Unit::name);
    if (unit == units.end() && !unit_name.empty()) return std::nullopt;
    const std::int64_t factor = unit == units.end() ? 1 : unit->factor;

    // To some, "200.000" is two hundred thousand.
    if (factor == 1 && number.ends_with(".000")) return std::nullopt;
    const auto decimal = parse_decimal(without_grouping(std::string(number)));
    const auto scaled = decimal ? product(*decimal, {factor}) : std::nullopt;
    return scaled && scaled->denominator == 1 ? std::optional(scaled->numerator) : std::nullopt;
}

std::optional<Value> exact_value(std::optional<Fraction> fraction) {
    if (!fraction) return std::nullopt;
    const auto [numerator, denominator] = *fraction;
    return Value{numerator, denominator, static_cast<double>(numerator) / static_cast<double>(denominator),
                 format_rational(numerator, denominator)};
}

std::optional<Value> whole_value(std::string_view text, std::span<const Unit> units) {
    const auto whole = parse_whole(text, units);
    return whole ? exact_value(product({*whole}, {1})) : std::nullopt;
}

/// "200.000", where a fraction is allowed. Weights are small, so "2.000" and "14.000" can only be what they seem.
bool looks_like_thousands(std::string_view text) {
    if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
    return text.size() == std::string_view("200.000").size() && text.ends_with(".000") && !text.starts_with('0');
}

std::optional<Value> parse_number(std::string_view text, ValueType type) {
    if (type == ValueType::integer) return whole_value(text, {});
    if (type == ValueType::length) return whole_value(text, length_units);
    if (type == ValueType::bytes) return whole_value(text, byte_units);
    if (looks_like_thousands(text)) return std::nullopt;
    if (type == ValueType::rational) return exact_value(parse_rational(text));
    if (type == ValueType::boolean) {
        const auto truth = parse_boolean(text);
        if (!truth) return std::nullopt;
        return Value{.integer = *truth ? 1 : 0, .real = *truth ? 1.0 : 0.0, .text = *truth ? "true" : "false"};
    }
    auto real = parse_all<double>(text);
    if (const auto fraction = exact_value(parse_rational(text)); !real && fraction) real = fraction->real;
    if (!real || !std::isfinite(*real)) return std::nullopt;
    return Value{.real = *real, .text = fmt::format("{}", *real)};
}

struct TypeWords {
    std::string_view name;
    std::string_view example;
};

TypeWords words_for(ValueType type) {
    switch (type) {
        case ValueType::bytes:
            return {"size", "a size such as 500MB or 2GiB"};
        case ValueType::boolean:
            return {"boolean", "true or false"};
        case ValueType::integer:
            return {"integer", "a whole number"};
        case ValueType::length:
            return {"length", "a length such as 200000, 200,000 or 200kb"};
        case ValueType::real:
            return {"number", "a number such as 2 or 1.5"};
        case ValueType::rational:
            return {"rational", "a number such as 2, 1.5 or 3/2"};
        case ValueType::text:
            return {"text"};
        case ValueType::input_path:
            return {"input file"};
        case ValueType::output_path:
            break;
    }
    return {"output file"};
}

}  // namespace

std::string Domain::describe() const {
    const std::string name(words_for(type).name);
    return has_range() ? fmt::format("{}, {} to {}", name, minimum, maximum) : name;
}

Value read_value(const Node& node, const Domain& domain, std::string_view what) {
    if (domain.is_text() && node.kind == Node::Kind::null) return {};
    const std::string& text = node.single(what);
    if (domain.is_text()) return {.text = domain.is_path() ? path_in(node).string() : text};

    const std::optional<Value> value = parse_number(lower_case(text), domain.type);
    if (!value) node.place.fail(fmt::format("{} takes {}, not {}", what, words_for(domain.type).example, quote(text)));
    if (domain.has_range() && (value->real < domain.minimum || value->real > domain.maximum)) {
        node.place.fail(fmt::format("{} must be from {} to {}, not {}", what, domain.minimum, domain.maximum, text));
    }
    return *value;
}

std::optional<bool> parse_boolean(std::string_view text) {
    const std::string word = lower_case(text);
    if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
    if (word == "false" || word == "no" || word == "off" || word == "0") return false;
    return std::nullopt;
}

std::filesystem::path path_in(const Node& scalar) {
    if (scalar.text.empty() || scalar.text == "-") return scalar.text;
    const char* home = std::getenv("HOME");
    if (scalar.text.starts_with("~/") && home != nullptr) return home + scalar.text.substr(1);
    return scalar.place.folder / scalar.text;
}

Node path_node(const std::filesystem::path& path) {
    if (path.empty()) return {};
    return Node::scalar(path == "-" ? path : std::filesystem::absolute(path));
}

std::string format_rational(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t common = std::gcd(numerator, denominator);
    if (common == denominator) return std::to_string(numerator / common);
    return fmt::format("{}/{}", numerator / common, denominator / common);
}

}  // namespace dulse::host
