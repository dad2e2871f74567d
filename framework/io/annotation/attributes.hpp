// The ninth column of GFF3 and GTF.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dulse::io {

/// One entry of the column, as it is written.
struct RawAttribute {
    std::string_view key;
    std::string_view value;
    bool is_gff3 = false;

    /// The whole value as a name: without escapes, but for those of control characters.
    [[nodiscard]] std::string text() const;

    /// Without any escape. In GFF3, commas part several values.
    [[nodiscard]] std::vector<std::string> values() const;
};

/// Removes the first entry from `column`: `key=value`, `key "value"` (which may hold a semicolon), `key value` or a
/// bare word. Nothing at the end, or at a comment.
[[nodiscard]] std::optional<RawAttribute> take_attribute(std::string_view& column);

/// The text of all entries with this key, joined by commas.
[[nodiscard]] std::optional<std::string> find_attribute(std::string_view column, std::string_view key);

/// Undoes GFF3's escapes in a name, which stays on one line. Escaped bytes that are no UTF-8 are taken for Latin-1.
[[nodiscard]] std::string unescape_name(std::string_view text);

}  // namespace dulse::io
