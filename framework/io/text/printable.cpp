#include <dulse/io/text/printable.hpp>

#include <fmt/format.h>

namespace dulse::io {

std::string printable(std::string_view text) {
    std::string shown;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        shown += code < ' ' || code == 0x7f ? fmt::format("\\x{:02x}", code) : std::string(1, letter);
    }
    return shown;
}

}  // namespace dulse::io
