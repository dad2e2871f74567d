// Building lines of text, and keeping users' names from being taken for a format's syntax.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <span>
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
[[nodiscard]] inline Decimal probability(double value) { return {value, 3}; }
[[nodiscard]] inline Decimal read_count(double value) { return {value, 1}; }

/// A JSON string with its quotes. It has no "<", so it is also safe in an HTML script element. A byte that is not
/// UTF-8 is read as Latin-1.
[[nodiscard]] std::string json_string(std::string_view text);

/// A JSON number, or null where JSON has none.
[[nodiscard]] std::string json_number(Decimal number);

namespace detail {

class Digits {
public:
    explicit Digits(std::integral auto number)
        : size_(static_cast<std::size_t>(std::to_chars(digits_, std::end(digits_), number).ptr - digits_)) {}

    [[nodiscard]] const char* data() const { return digits_; }
    [[nodiscard]] std::size_t size() const { return size_; }

private:
    char digits_[24];
    std::size_t size_;
};

[[nodiscard]] std::string decimal_text(Decimal number);

/// A piece as something with data() and size(). An array is taken for a literal, and written whole.
template <class Piece>
[[nodiscard]] auto text_of(const Piece& piece) {
    if constexpr (std::is_array_v<Piece>) {
        return std::span<const char, sizeof piece - 1>(piece, sizeof piece - 1);
    } else if constexpr (std::same_as<Piece, char>) {
        return std::array{piece};
    } else if constexpr (std::integral<Piece>) {
        return Digits(piece);
    } else if constexpr (std::same_as<Piece, Decimal>) {
        return decimal_text(piece);
    } else {
        return std::string_view(piece);
    }
}

/// Adds room at the end of the line, and returns its start.
[[nodiscard]] char* extend(std::string& line, std::size_t room);

/// It is much quicker to grow the line once than for each piece.
void append_texts(std::string& line, const auto&... texts) {
    [[maybe_unused]] char* next = extend(line, (0 + ... + texts.size()));
    ((next = std::copy_n(texts.data(), texts.size(), next)), ...);
}

}  // namespace detail

/// The pieces are strings, characters, integers and Decimals.
void append(std::string& line, const auto&... pieces) { detail::append_texts(line, detail::text_of(pieces)...); }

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

/// Writes each reserved byte as %XX, and likewise one that is not UTF-8, and a first one of `reserved_first`.
[[nodiscard]] std::string percent_encode(std::string_view text, const Reserved& reserved,
                                         std::string_view reserved_first = "");

/// A name for a field that ends at white space, in a line that a leading "#" would make a comment.
[[nodiscard]] std::string word(std::string_view name);

/// A name for a field that takes only visible ASCII characters.
[[nodiscard]] std::string ascii_word(std::string_view name);

}  // namespace dulse::outputs
