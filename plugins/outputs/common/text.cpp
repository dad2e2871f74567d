#include <dulse/outputs/text.hpp>

#include <cmath>
#include <limits>

namespace dulse::outputs {
namespace {

void put_hexadecimal(std::string& line, std::string_view prefix, char letter) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const auto byte = static_cast<unsigned char>(letter);
    append(line, prefix, digits[byte / 16], digits[byte % 16]);
}

}  // namespace

void put(std::string& line, Decimal number) {
    char digits[2 * std::numeric_limits<double>::max_exponent10];
    const char* end =
        std::to_chars(digits, std::end(digits), number.value, std::chars_format::fixed, number.digits).ptr;
    std::string_view text(digits, static_cast<std::size_t>(end - digits));
    if (text.find_first_not_of("-0.") == std::string_view::npos && text.front() == '-') text.remove_prefix(1);
    line += text;
}

void put(std::string& line, JsonString string) {
    static constexpr Reserved reserved("\"\\<");
    line += '"';
    for (const char letter : string.text) {
        if (reserved.contains(letter)) {
            put_hexadecimal(line, "\\u00", letter);
        } else {
            line += letter;
        }
    }
    line += '"';
}

void put(std::string& line, JsonNumber json) {
    if (std::isfinite(json.number.value)) {
        put(line, json.number);
    } else {
        line += "null";
    }
}

std::string percent_encode(std::string_view text, const Reserved& reserved, std::string_view reserved_first) {
    std::string encoded;
    encoded.reserve(text.size());
    for (const char letter : text) {
        if (reserved.contains(letter) || (encoded.empty() && reserved_first.find(letter) != std::string_view::npos)) {
            put_hexadecimal(encoded, "%", letter);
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
