// Users' text within a message, which is one line whatever that text holds.
#pragma once

#include <string>
#include <string_view>

namespace dulse::io {

/// The text with its control characters spelled out.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace dulse::io
