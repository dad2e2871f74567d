// From bytes in any common encoding to UTF-8 with LF line ends.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <dulse/io/text/byte_source.hpp>

namespace dulse::io {

/// UTF-16 and UTF-32 are told by their byte-order mark, or by the zeros in their first character. In any other
/// file, a byte that is no part of valid UTF-8 is taken for Windows-1252, which includes Latin-1.
class TextDecoder {
public:
    explicit TextDecoder(ByteSource source);

    /// Appends some more of the text, or returns false at its end.
    bool append_to(std::string& text);

    [[nodiscard]] const ByteSource& source() const { return source_; }

private:
    struct Character {
        char32_t code = 0;
        std::size_t bytes = 0;
    };

    void detect_encoding();
    [[nodiscard]] Character first_wide(std::string_view bytes) const;
    [[nodiscard]] static Character first_narrow(std::string_view bytes);
    void append(char32_t code, std::string& text);

    ByteSource source_;
    std::string pending_;         ///< Read, and not decoded yet.
    std::size_t unit_bytes_ = 0;  ///< 1, 2 or 4, once known.
    bool big_endian_ = false;
    bool after_return_ = false;
    bool ended_ = false;
};

}  // namespace dulse::io
