#include <dulse/outputs/text.hpp>

#include <cmath>
#include <limits>
#include <utility>

namespace dulse::outputs {
namespace {

void append_hexadecimal(std::string& line, std::string_view prefix, char letter) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const auto byte = static_cast<unsigned char>(letter);
    append(line, prefix, digits[byte / 16], digits[byte % 16]);
}

/// The bytes of the character that the text begins with, or 0 if that is not UTF-8 (RFC 3629, section 4).
std::size_t character_size(std::string_view text) {
    const auto is_in = [&](std::size_t at, int low, int high) {
        return at < text.size() && static_cast<unsigned char>(text[at]) >= low &&
               static_cast<unsigned char>(text[at]) <= high;
    };
    if (is_in(0, 0, 0x7F)) return 1;
    if (is_in(0, 0xC2, 0xDF)) return is_in(1, 0x80, 0xBF) ? 2 : 0;
    if (!is_in(2, 0x80, 0xBF)) return 0;
    if (is_in(0, 0xE0, 0xEF)) return is_in(1, text[0] == '\xE0' ? 0xA0 : 0x80, text[0] == '\xED' ? 0x9F : 0xBF) ? 3 : 0;
    if (!is_in(0, 0xF0, 0xF4) || !is_in(3, 0x80, 0xBF)) return 0;
    return is_in(1, text[0] == '\xF0' ? 0x90 : 0x80, text[0] == '\xF4' ? 0x8F : 0xBF) ? 4 : 0;
}

/// Writes each byte that is reserved, or is no part of a UTF-8 character, as the prefix and two hexadecimal digits.
void append_escaped(std::string& line, std::string_view text, const Reserved& reserved, std::string_view prefix) {
    std::size_t plain = 0;
    while (plain < text.size()) {
        const std::size_t size = reserved.contains(text[plain]) ? 0 : character_size(text.substr(plain));
        plain += size;
        if (size > 0) continue;
        line += text.substr(0, plain);
        append_hexadecimal(line, prefix, text[plain]);
        text.remove_prefix(std::exchange(plain, 0) + 1);
    }
    line += text;
}

}  // namespace

char* detail::extend(std::string& line, std::size_t room) {
    line.resize(line.size() + room);
    return line.data() + line.size() - room;
}

std::string detail::decimal_text(Decimal number) {
    char digits[2 * std::numeric_limits<double>::max_exponent10];
    const char* end =
        std::to_chars(digits, std::end(digits), number.value, std::chars_format::fixed, number.digits).ptr;
    const std::string_view text(digits, end);
    const bool negative_zero = text.front() == '-' && text.find_first_not_of("-0.") == std::string_view::npos;
    return std::string(text.substr(negative_zero ? 1 : 0));
}

std::string json_string(std::string_view text) {
    static constexpr Reserved reserved("\"\\<");
    std::string json = "\"";
    append_escaped(json, text, reserved, "\\u00");
    json += '"';
    return json;
}

std::string json_number(Decimal number) { return std::isfinite(number.value) ? concatenate(number) : "null"; }

std::string percent_encode(std::string_view text, const Reserved& reserved, std::string_view reserved_first) {
    std::string encoded;
    if (text.find_first_of(reserved_first) == 0) {
        append_hexadecimal(encoded, "%", text.front());
        text.remove_prefix(1);
    }
    append_escaped(encoded, text, reserved, "%");
    return encoded;
}

std::string word(std::string_view name) {
    static constexpr Reserved reserved(" ");
    return percent_encode(name, reserved, "#");
}

std::string ascii_word(std::string_view name) {
    static constexpr Reserved reserved = Reserved(" ").and_non_ascii();
    return percent_encode(name, reserved);
}

}  // namespace dulse::outputs
