// The parts of a line: words, columns and numbers. None of this depends on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dulse::io {

class LineReader;

[[nodiscard]] constexpr bool is_blank(char character) { return character == ' ' || character == '\t'; }

[[nodiscard]] constexpr std::string_view trim_end(std::string_view text) {
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

[[nodiscard]] constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    return trim_end(text);
}

/// Without the double quotes that R and spreadsheets put around text.
[[nodiscard]] constexpr std::string_view unquote(std::string_view text) {
    return text.size() >= 2 && text.front() == '"' && text.back() == '"' ? text.substr(1, text.size() - 2) : text;
}

/// Removes the first word from `text`, and returns it.
std::string_view take_word(std::string_view& text);

/// Removes the text up to and with the first `separator`, and returns what came before that.
std::string_view take_until(std::string_view& text, char separator);

/// Removes the first column from `text`, and returns it trimmed and unquoted. Columns end at a tab if `tabbed`, and
/// else at any blanks.
std::string_view take_column(std::string_view& text, bool tabbed);

/// A whole number that is not negative, also as `100,000`, `1e+05` or `100000.0`. The ambiguous `1.000` is none.
[[nodiscard]] std::optional<std::int64_t> parse_position(std::string_view text);

// Columns that BED and GFF share. Each fails at the reader's line if the text is not what it should be.
[[nodiscard]] std::int64_t position_column(std::string_view text, std::string_view what, const LineReader& lines);
[[nodiscard]] double score_column(std::string_view text, const LineReader& lines);

/// A user's text for a one-line message: in quotes, cut short, with control characters spelled out.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace dulse::io
