// Text files that Dulse stores for a later run. The first line has the format's name and its version.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <dulse/io/text/text.hpp>

namespace dulse::io {

struct FileFormat {
    std::string_view name;
    std::int64_t version = 1;
    std::string_view description;  ///< As in "this is not a file of weights".

    [[nodiscard]] std::string first_line() const;

    /// Fails for another format, and for a later version.
    void read_first_line(LineReader& lines) const;

    [[noreturn]] void fail_as_cut_short(const LineReader& lines) const;
};

/// Removes the first word from `text`, and fails unless that is a finite number.
[[nodiscard]] double take_number(std::string_view& text, const LineReader& lines);

}  // namespace dulse::io
