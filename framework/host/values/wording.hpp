// Pieces of messages.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <dulse/io/text/fields.hpp>
#include <dulse/io/text/printable.hpp>

namespace dulse::host {

using io::printable;
using io::quote;

[[nodiscard]] std::string join(std::span<const std::string> words, std::string_view separator = ", ");

/// `; did you mean "weight"?` if a known word is near the one given, and else nothing.
[[nodiscard]] std::string did_you_mean(std::string_view word, std::span<const std::string> known);

/// The same, or else "; choose from a, b, c".
[[nodiscard]] std::string suggest(std::string_view word, std::span<const std::string> known);

[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace dulse::host
