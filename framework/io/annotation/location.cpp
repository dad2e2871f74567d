#include <dulse/io/annotation/location.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <dulse/io/sequences/genome.hpp>
#include <dulse/io/text/fields.hpp>

namespace dulse::io {
namespace {

/// Takes `name(` and the last `)` off the text, if it has them.
bool unwrap(std::string_view& text, std::string_view name) {
    if (!text.starts_with(name) || !text.substr(name.size()).starts_with('(') || !text.ends_with(')')) return false;
    text = text.substr(name.size() + 1, text.size() - name.size() - 2);
    return true;
}

std::optional<std::int64_t> parse_end(std::string_view text) {
    return parse_position(text.substr(text.starts_with('<') || text.starts_with('>') ? 1 : 0));
}

}  // namespace

Piece Piece::part(std::int64_t begin, std::int64_t end) const {
    return {sequence,
            is_reverse() ? Span{span.end - end, span.end - begin} : Span{span.begin + begin, span.begin + end}, strand};
}

std::int64_t length_of(const Location& location) {
    std::int64_t length = 0;
    for (const Piece& piece : location) length += piece.span.length();
    return length;
}

Span hull_of(const Location& location) {
    Span hull = location.front().span;
    for (const Piece& piece : location) {
        hull = {std::min(hull.begin, piece.span.begin), std::max(hull.end, piece.span.end)};
    }
    return hull;
}

std::optional<std::int64_t> offset_in(const Location& location, const Piece& piece) {
    const Span first = piece.part(0, 1).span;
    std::int64_t before = 0;
    for (const Piece& each : location) {
        if (each.sequence == piece.sequence && each.is_reverse() == piece.is_reverse() && each.span.contains(first)) {
            return before + (each.is_reverse() ? each.span.end - first.end : first.begin - each.span.begin);
        }
        before += each.span.length();
    }
    return std::nullopt;
}

Location slice(const Location& location, Span offsets) {
    Location sliced;
    for (const Piece& piece : location) {
        const std::int64_t length = piece.span.length();
        const Span within{std::max<std::int64_t>(offsets.begin, 0), std::min(offsets.end, length)};
        if (within.length() > 0) sliced.push_back(piece.part(within.begin, within.end));
        offsets = {offsets.begin - length, offsets.end - length};
    }
    return sliced;
}

Location parse_location(std::string_view text, std::int32_t sequence) {
    const bool is_turned = unwrap(text, "complement");
    if (!unwrap(text, "join")) unwrap(text, "order");
    Location location;
    while (!text.empty()) {
        std::string_view range = trim(take_until(text, ','));
        const Strand strand = unwrap(range, "complement") != is_turned ? Strand::reverse : Strand::forward;
        const std::size_t dots = range.find("..");
        const std::optional<std::int64_t> first = parse_end(range.substr(0, dots));
        const std::optional<std::int64_t> last =
            dots == std::string_view::npos ? first : parse_end(range.substr(dots + 2));
        if (!first || !last || *first < 1 || *last < *first) return {};
        location.push_back({sequence, {*first - 1, *last}, strand});
    }
    if (is_turned) std::ranges::reverse(location);
    return location;
}

std::string format_location(const Location& location) {
    const bool is_turned = std::ranges::all_of(location, &Piece::is_reverse);
    std::string text;
    for (std::size_t index = 0; index < location.size(); ++index) {
        const Piece& piece = location[is_turned ? location.size() - 1 - index : index];
        std::string range = std::to_string(piece.span.begin + 1);
        if (piece.span.length() > 1) range += fmt::format("..{}", piece.span.end);
        text += (index > 0 ? "," : "") + (piece.is_reverse() != is_turned ? "complement(" + range + ')' : range);
    }
    if (location.size() > 1) text = "join(" + text + ')';
    return is_turned ? "complement(" + text + ')' : text;
}

Excerpt::Excerpt(const Genome& genome, const Region& region, bool is_circular)
    : genome_(genome), region_(region), is_circular_(is_circular), bases_(fetch(region)) {}

Bases Excerpt::fetch(const Region& region) const {
    const std::int64_t length = genome_.sequences()[region.sequence].length;
    Bases bases;
    if (Span{0, length}.contains(region.span)) {
        genome_.fetch(region, bases);
        return bases;
    }
    bases.assign(region.span.length(), unknown_base);
    Bases lap;
    for (const std::int64_t origin : {-length, std::int64_t{0}, length}) {
        const Span within{std::max(region.span.begin, origin), std::min(region.span.end, origin + length)};
        if (within.length() <= 0 || (origin != 0 && !is_circular_)) continue;
        genome_.fetch({region.sequence, {within.begin - origin, within.end - origin}}, lap);
        std::ranges::copy(lap, bases.begin() + (within.begin - region.span.begin));
    }
    return bases;
}

Bases Excerpt::read(const Piece& piece) const {
    Bases bases;
    if (piece.sequence == region_.sequence && region_.span.contains(piece.span)) {
        const auto first = bases_.begin() + (piece.span.begin - region_.span.begin);
        bases.assign(first, first + piece.span.length());
    } else {
        bases = fetch({piece.sequence, piece.span});
    }
    if (piece.is_reverse()) reverse_complement(bases);
    return bases;
}

Bases Excerpt::read(const Location& location) const {
    Bases bases;
    for (const Piece& piece : location) {
        const Bases more = read(piece);
        bases.insert(bases.end(), more.begin(), more.end());
    }
    return bases;
}

}  // namespace dulse::io
