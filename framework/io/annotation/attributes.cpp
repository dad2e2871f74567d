#include <dulse/io/annotation/attributes.hpp>

#include <algorithm>
#include <bit>
#include <charconv>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// The length of the UTF-8 character that `bytes` begins with, or 0 if they begin none.
std::size_t character_length(std::string_view bytes) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
    const std::size_t length = std::countl_one(byte(0));
    if (length == 0) return 1;
    if (length == 1 || length > 4 || length > bytes.size()) return 0;
    char32_t code = byte(0) & (0x7FU >> length);
    for (std::size_t at = 1; at < length; ++at) {
        if (std::countl_one(byte(at)) != 1) return 0;
        code = code << 6 | (byte(at) & 0x3FU);
    }
    const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    return code >= least && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

std::string as_utf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = character_length(bytes);
        const auto first = static_cast<unsigned char>(bytes.front());
        text += bytes.substr(0, length);
        if (length == 0) text += {static_cast<char>(0xC0 | first >> 6), static_cast<char>(0x80 | (first & 0x3F))};
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

/// GTF has no escapes of its own, but writers borrow GFF3's for what would end a value. Others may be plain text.
bool is_escaped_in_gtf(unsigned char byte) {
    return byte < ' ' || std::string_view("%\";\\#,=&").find(static_cast<char>(byte)) != std::string_view::npos;
}

/// A percent sign that begins no escape stays, and so does the escape of a byte below `lowest`.
std::string unescape(std::string_view text, unsigned char lowest, bool is_gff3 = true) {
    if (text.find('%') == std::string_view::npos) return std::string(text);
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const char* const digits = text.data() + i + 1;
        const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                               std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 && byte >= lowest &&
                               (is_gff3 || is_escaped_in_gtf(byte));
        plain += is_escape ? static_cast<char>(byte) : text[i];
        if (is_escape) i += 2;
    }
    return as_utf8(plain);
}

}  // namespace

std::string unescape_name(std::string_view text) { return unescape(text, ' '); }

std::string RawAttribute::text() const { return unescape(value, ' ', is_gff3); }

std::vector<std::string> RawAttribute::values() const {
    if (!is_gff3 || value.empty()) return {unescape(value, 1, is_gff3)};
    std::vector<std::string> all;
    for (std::string_view list = value; !list.empty();) all.push_back(unescape(take_until(list, ','), 1));
    return all;
}

std::optional<RawAttribute> take_attribute(std::string_view& column) {
    column = trim(column);
    if (column.empty() || column.starts_with('#')) return std::nullopt;
    const auto ends_key = [](char letter) { return letter == '=' || letter == ';' || is_blank(letter); };
    RawAttribute attribute{column.substr(0, std::ranges::find_if(column, ends_key) - column.begin())};
    column = trim(column.substr(attribute.key.size()));
    attribute.is_gff3 = column.starts_with('=');
    if (!attribute.is_gff3 && column.starts_with('"')) {
        column.remove_prefix(1);
        attribute.value = take_until(column, '"');
        take_until(column, ';');
    } else {
        attribute.value = unquote(trim(take_until(column, ';').substr(attribute.is_gff3 ? 1 : 0)));
        if (!attribute.is_gff3) attribute.value = trim(attribute.value.substr(0, attribute.value.find(" #")));
    }
    return attribute;
}

std::optional<std::string> find_attribute(std::string_view column, std::string_view key) {
    std::optional<std::string> found;
    if (column.find(key) == std::string_view::npos) return found;
    while (const std::optional<RawAttribute> attribute = take_attribute(column)) {
        if (attribute->key == key) found = found ? *found + ',' + attribute->text() : attribute->text();
    }
    return found;
}

}  // namespace dulse::io
