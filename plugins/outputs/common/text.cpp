#include <dulse/outputs/text.hpp>

#include <cmath>
#include <limits>

namespace dulse::outputs {
namespace {

void append_hexadecimal(std::string& line, std::string_view prefix, char letter) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const auto byte = static_cast<unsigned char>(letter);
    append(line, prefix, digits[byte / 16], digits[byte % 16]);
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
    for (const char letter : text) {
        if (reserved.contains(letter)) {
            append_hexadecimal(json, "\\u00", letter);
        } else {
            json += letter;
        }
    }
    json += '"';
    return json;
}

std::string json_number(Decimal number) { return std::isfinite(number.value) ? concatenate(number) : "null"; }

std::string percent_encode(std::string_view text, const Reserved& reserved, std::string_view reserved_first) {
    std::string encoded;
    encoded.reserve(text.size());
    for (const char letter : text) {
        if (reserved.contains(letter) || (encoded.empty() && reserved_first.find(letter) != std::string_view::npos)) {
            append_hexadecimal(encoded, "%", letter);
        } else {
            encoded += letter;
        }
    }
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
