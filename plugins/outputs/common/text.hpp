// Building lines of text, and keeping users' names from being taken for a format's syntax.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <string>
#include <string_view>

namespace dulse::outputs {

/// A number with so many digits after the point, whatever the locale. Infinity is "inf".
struct Decimal {
    double value = 0;
    int digits = 0;
};

/// Every format rounds alike, so that they agree.
[[nodiscard]] inline Decimal bits(double value) { return {value, 1}; }
[[nodiscard]] inline Decimal fraction(double value) { return {value, 4}; }

/// A JSON string with its quotes. It has no "<", so it is also safe in an HTML script element.
struct JsonString {
    std::string_view text;
};

/// A JSON number, or null where JSON has none.
struct JsonNumber {
    Decimal number;
};

void put(std::string& line, Decimal number);
void put(std::string& line, JsonString string);
void put(std::string& line, JsonNumber json);
inline void put(std::string& line, std::string_view text) { line += text; }
inline void put(std::string& line, char letter) { line += letter; }

void put(std::string& line, std::integral auto number) {
    char digits[24];
    line.append(digits, static_cast<std::size_t>(std::to_chars(digits, std::end(digits), number).ptr - digits));
}

void append(std::string& line, const auto&... pieces) { (put(line, pieces), ...); }

[[nodiscard]] std::string concatenate(const auto&... pieces) {
    std::string line;
    append(line, pieces...);
    return line;
}

/// Appends a JSON array, with `append_item(item)` for each item.
void append_array(std::string& line, const auto& items, const auto& append_item) {
    line += '[';
    for (const auto& item : items) {
        append_item(item);
        line += ',';
    }
    if (line.back() == ',') line.pop_back();
    line += ']';
}

/// The bytes that a field cannot hold. Control characters are always among them.
class Reserved {
public:
    constexpr explicit Reserved(std::string_view letters) {
        for (std::size_t byte = 0; byte < ' '; ++byte) bytes_[byte] = true;
        bytes_[0x7f] = true;
        for (const char letter : letters) bytes_[static_cast<unsigned char>(letter)] = true;
    }

    [[nodiscard]] constexpr Reserved and_non_ascii() const {
        Reserved more = *this;
        for (std::size_t byte = 0x80; byte < bytes_.size(); ++byte) more.bytes_[byte] = true;
        return more;
    }

    [[nodiscard]] constexpr bool contains(char letter) const { return bytes_[static_cast<unsigned char>(letter)]; }

private:
    std::array<bool, 256> bytes_{};
};

/// Writes each reserved byte as %XX, and likewise a first byte that is one of `reserved_first`.
[[nodiscard]] std::string percent_encode(std::string_view text, const Reserved& reserved,
                                         std::string_view reserved_first = "");

/// A name for a field that ends at white space, in a line that a leading "#" would make a comment.
[[nodiscard]] std::string word(std::string_view name);

/// A name for a field that takes only visible ASCII characters.
[[nodiscard]] std::string ascii_word(std::string_view name);

}  // namespace dulse::outputs
