// The one way in for text. Whatever a file's compression, encoding and line ends, readers see lines of UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <dulse/io/text/error.hpp>

namespace dulse::io {

class ByteSource;
class TextDecoder;

inline constexpr std::size_t default_line_limit = std::size_t{16} << 20;

/// Reads a file, a pipe or `-` (standard input): plain, gzip or bgzip; UTF-8, UTF-16 or Latin-1; LF, CRLF or CR.
class LineReader {
public:
    explicit LineReader(const std::filesystem::path& path, std::size_t line_limit = default_line_limit);
    explicit LineReader(ByteSource source, std::size_t line_limit = default_line_limit);
    LineReader(LineReader&&) noexcept;
    LineReader& operator=(LineReader&&) noexcept;
    ~LineReader();

    /// The next line, without its end and its trailing blanks. The view lasts until the next call.
    [[nodiscard]] std::optional<std::string_view> next();

    /// For lines of any length, as in FASTA: like `next`, but a line past the limit comes in several pieces.
    struct Piece {
        std::string_view text;
        bool starts_line = true;
    };
    [[nodiscard]] std::optional<Piece> next_piece();
    void skip_rest_of_line();

    /// Skips blank lines and those that begin with one of `comment_marks`, and shows the start of the next line
    /// without taking it. It is empty at the end.
    [[nodiscard]] std::string_view peek(std::string_view comment_marks);

    /// The file, as messages name it.
    [[nodiscard]] const std::string& name() const;

    /// Of the line last read, from 1.
    [[nodiscard]] std::int64_t line_number() const { return line_number_; }

    /// Throws an InputError that says "file:line: cause".
    [[noreturn]] void fail(std::string_view cause) const;

private:
    std::unique_ptr<TextDecoder> decoder_;
    std::string buffer_;
    std::size_t piece_start_ = 0;  ///< In the buffer, of the piece last given.
    std::size_t position_ = 0;     ///< In the buffer, of the next.
    std::size_t line_limit_;
    std::int64_t line_number_ = 0;
    bool inside_line_ = false;
};

/// A whole file, as UTF-8 with LF line ends. More than `size_limit` bytes of text is an error.
[[nodiscard]] std::string read_text(const std::filesystem::path& path, std::size_t size_limit);

}  // namespace dulse::io
