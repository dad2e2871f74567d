#include <dulse/io/text/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include <dulse/io/text/printable.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {
namespace {

/// Far beyond any genome, exact as a double, and safe to add to.
constexpr std::int64_t position_limit = std::int64_t{1} << 50;

template <class Number>
std::optional<Number> parse(std::string_view text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

std::optional<std::int64_t> parse_grouped(std::string_view text) {
    std::string digits;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool comma_place = i > 0 && (text.size() - i) % 4 == 0;
        if (comma_place != (text[i] == ',')) return std::nullopt;
        if (!comma_place) digits += text[i];
    }
    return parse<std::int64_t>(digits);
}

std::optional<std::int64_t> parse_whole_decimal(std::string_view text) {
    const std::optional<double> value = parse<double>(text);
    if (!value || text.ends_with(".000") || *value != std::floor(*value) || std::abs(*value) > position_limit) {
        return {};
    }
    return static_cast<std::int64_t>(*value);
}

}  // namespace

std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, std::find_if(text.begin(), text.end(), is_blank) - text.begin());
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    return word;
}

std::string_view take_until(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), part.size() + 1));
    return part;
}

std::string_view take_column(std::string_view& text, bool tabbed) {
    return unquote(tabbed ? trim(take_until(text, '\t')) : take_word(text));
}

std::optional<std::int64_t> parse_position(std::string_view text) {
    std::optional<std::int64_t> value = parse<std::int64_t>(text);
    if (!value) value = parse_grouped(text);
    if (!value) value = parse_whole_decimal(text);
    return value && *value >= 0 && *value <= position_limit ? value : std::nullopt;
}

std::int64_t position_column(std::string_view text, std::string_view what, const LineReader& lines) {
    const std::optional<std::int64_t> position = parse_position(text);
    if (!position) lines.fail(fmt::format("the {} is {}, which is not a whole number from 0 up", what, quote(text)));
    return *position;
}

double score_column(std::string_view text, const LineReader& lines) {
    if (text.empty() || text == "." || text == "NA") return 0;
    const std::optional<double> score = parse<double>(text.substr(text.starts_with('+') ? 1 : 0));
    if (!score || !std::isfinite(*score)) {
        lines.fail(fmt::format("the score is {}; write a number such as 0.5, or \".\" for none", quote(text)));
    }
    return *score;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string quoted = "\"";
    for (const char character : text) {
        const bool continues_character = (static_cast<unsigned char>(character) & 0xC0) == 0x80;
        if (quoted.size() > longest && !continues_character) return quoted + "...\"";
        quoted += printable({&character, 1});
    }
    return quoted + '"';
}

}  // namespace dulse::io
