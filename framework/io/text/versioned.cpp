#include <dulse/io/text/versioned.hpp>

#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {

std::string FileFormat::first_line() const { return fmt::format("{} {}\n", name, version); }

void FileFormat::read_first_line(LineReader& lines) const {
    std::string_view line = lines.next().value_or("");
    const bool has_name = take_word(line) == name;
    const std::optional<std::int64_t> stated = parse_position(take_word(line));
    if (!has_name || !stated) lines.fail(fmt::format("this is not a {} that Dulse wrote", description));
    if (*stated > version)
        lines.fail(fmt::format("this {} has version {}; it needs a later Dulse", description, *stated));
}

void FileFormat::fail_as_cut_short(const LineReader& lines) const {
    lines.fail(fmt::format("the {} is cut short", description));
}

double take_number(std::string_view& text, const LineReader& lines) {
    const std::string_view word = take_word(text);
    double number = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (fault != std::errc{} || end != word.data() + word.size() || !std::isfinite(number)) {
        lines.fail(word.empty() ? "the line ends where a number should come" : quote(word) + " is no number");
    }
    return number;
}

}  // namespace dulse::io
