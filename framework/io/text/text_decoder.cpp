#include <dulse/io/text/text_decoder.hpp>

#include <array>
#include <cstdint>
#include <utility>

namespace dulse::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = 64 << 10;
constexpr std::size_t longest_character = 4;
constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t no_break_space = 0xA0;
constexpr char32_t dos_end_of_file = 0x1A;

/// Windows-1252 from 0x80 to 0x9F, where alone it differs from Latin-1.
constexpr std::u32string_view windows_letters = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/// Whether a byte stands for itself: it is ASCII, and none of NUL, CR and Ctrl-Z.
constexpr bool is_plain(char byte) {
    return static_cast<signed char>(byte) > 0 && byte != '\r' && byte != static_cast<char>(dos_end_of_file);
}

std::size_t count_plain(std::string_view bytes) {
    // A loop of fixed length without an early exit is one that compilers turn into vector code.
    constexpr std::size_t stride = 32;
    std::size_t count = 0;
    for (; count + stride <= bytes.size(); count += stride) {
        std::uint8_t others = 0;
        for (std::size_t i = 0; i < stride; ++i) {
            const auto byte = static_cast<signed char>(bytes[count + i]);
            others += static_cast<int>(byte <= 0) | static_cast<int>(byte == '\r') | static_cast<int>(byte == 0x1A);
        }
        if (others != 0) break;
    }
    while (count < bytes.size() && is_plain(bytes[count])) ++count;
    return count;
}

}  // namespace

TextDecoder::TextDecoder(ByteSource source) : source_(std::move(source)) {}

bool TextDecoder::append_to(std::string& text) {
    if (ended_) return false;
    const std::size_t kept = pending_.size();
    pending_.resize(kept + chunk_bytes);
    const std::size_t count = source_.read({&pending_[kept], chunk_bytes});
    pending_.resize(kept + count);
    ended_ = count < chunk_bytes;
    if (unit_bytes_ == 0) detect_encoding();

    // A character that the chunk's end may have cut waits for the next chunk.
    std::string_view rest = pending_;
    while (rest.size() >= (ended_ ? 1 : longest_character)) {
        if (unit_bytes_ == 1 && !after_return_ && is_plain(rest.front())) {
            const std::size_t plain = count_plain(rest);
            text.append(rest.substr(0, plain));
            rest.remove_prefix(plain);
        } else {
            const Character character = unit_bytes_ == 1 ? first_narrow(rest) : first_wide(rest);
            append(character.code, text);
            rest.remove_prefix(character.bytes);
        }
    }
    pending_.erase(0, pending_.size() - rest.size());
    return true;
}

void TextDecoder::detect_encoding() {
    const std::string_view start = pending_;
    const auto is_zero = [&](std::size_t at) { return at < start.size() && start[at] == 0; };
    big_endian_ = is_zero(0) || start.starts_with("\xFE\xFF"sv);
    if ((is_zero(0) && is_zero(1)) || (is_zero(2) && is_zero(3))) {
        unit_bytes_ = 4;
    } else {
        unit_bytes_ = big_endian_ || is_zero(1) || start.starts_with("\xFF\xFE"sv) ? 2 : 1;
    }
}

TextDecoder::Character TextDecoder::first_wide(std::string_view bytes) const {
    const auto unit = [&](std::size_t at) {
        if (at + unit_bytes_ > bytes.size()) source_.fail("ends in the middle of a character; is it truncated?");
        char32_t value = 0;
        for (std::size_t i = 0; i < unit_bytes_; ++i) {
            value = value << 8 | static_cast<unsigned char>(bytes[at + (big_endian_ ? i : unit_bytes_ - 1 - i)]);
        }
        return value;
    };
    const char32_t first = unit(0);
    if (!is_surrogate(first) && first <= 0x10FFFF) return {first, unit_bytes_};
    if (unit_bytes_ == 2 && first < 0xDC00) {
        const char32_t second = unit(2);
        if (is_surrogate(second) && second >= 0xDC00) return {0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF)), 4};
    }
    source_.fail("is not a text file");
}

TextDecoder::Character TextDecoder::first_narrow(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const Character single{lead >= 0x80 && lead < 0xA0 ? windows_letters[lead - 0x80] : char32_t{lead}, 1};
    const std::size_t length = lead >= 0xF8 || lead < 0xC0 ? 1 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (length == 1 || length > bytes.size()) return single;

    char32_t code = lead & (0x7FU >> length);
    for (const char byte : bytes.substr(1, length - 1)) {
        if ((byte & 0xC0) != 0x80) return single;
        code = code << 6 | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};
    return code < least_of_length.at(length) || code > 0x10FFFF || is_surrogate(code) ? single
                                                                                      : Character{code, length};
}

void TextDecoder::append(char32_t code, std::string& text) {
    if (code == 0) source_.fail("is not a text file: it holds NUL bytes");
    const bool ends_crlf = std::exchange(after_return_, code == '\r') && code == '\n';
    // Marks turn up in mid-file too, where files were joined.
    if (ends_crlf || code == byte_order_mark || code == dos_end_of_file) return;
    if (code == no_break_space) code = ' ';  // As pasted from a web page.
    if (code < 0x80) {
        text += code == '\r' ? '\n' : static_cast<char>(code);
        return;
    }
    const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80U >> tail | code >> (6 * tail));
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

}  // namespace dulse::io
