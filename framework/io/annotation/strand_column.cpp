#include <dulse/io/annotation/strand_column.hpp>

#include <fmt/format.h>

#include <dulse/io/text/fields.hpp>

namespace dulse::io {

Strand strand_column(std::string_view text, const LineReader& lines) {
    if (text == "+" || text == "1" || text == "+1") return Strand::forward;
    if (text == "-" || text == "-1") return Strand::reverse;
    if (text.empty() || text == "." || text == "?" || text == "*") return Strand::unknown;
    lines.fail(fmt::format(R"(the strand is {}; write "+", "-" or ".")", quote(text)));
}

}  // namespace dulse::io
