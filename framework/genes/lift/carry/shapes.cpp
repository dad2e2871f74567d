#include <dulse/genes/lift/carry/shapes.hpp>

#include <algorithm>

#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

io::Piece last_base(const io::Piece& piece) { return piece.part(piece.span.length() - 1, piece.span.length()); }

io::Location along_strand(std::int32_t sequence, io::Strand strand, const std::vector<io::Span>& spans) {
    io::Location location;
    for (const io::Span span : spans) location.push_back({sequence, span, strand});
    if (strand == io::Strand::reverse) std::ranges::reverse(location);
    return location;
}

std::vector<io::Span> spans_of(const io::Location& location) {
    std::vector<io::Span> spans;
    for (const io::Piece& piece : location) spans.push_back(piece.span);
    std::ranges::sort(spans);
    return spans;
}

std::vector<io::Span> introns_of(const io::Location& exons) {
    std::vector<io::Span> introns;
    for (std::size_t next = 1; next < exons.size(); ++next) {
        const io::Piece& last = exons[next - 1];
        introns.push_back(last_base(last).part(1, 1 + distance_between(last, exons[next])).span);
    }
    return introns;
}

bool has_slip(const io::Location& coding) {
    return std::ranges::any_of(introns_of(coding), [](io::Span intron) { return intron.length() < shortest_intron; });
}

bool holds_intron(const io::Location& pieces, const io::Location& exons) {
    return std::ranges::any_of(introns_of(exons), [&](io::Span intron) {
        return std::ranges::any_of(pieces, [&](const io::Piece& piece) { return piece.span.contains(intron); });
    });
}

std::string motif_of(const io::Piece& last, const io::Piece& next, const io::Excerpt& bases) {
    return io::decode(bases.read(last_base(last).part(1, 3))) + '-' + io::decode(bases.read(next.part(-2, 0)));
}

Untranslated untranslated_of(const io::Location& exons, const io::Location& coding) {
    if (coding.empty()) return {};
    const std::int64_t length = io::length_of(exons);
    return {io::slice(exons, {0, io::offset_in(exons, coding.front()).value_or(0)}),
            io::slice(exons, {io::offset_in(exons, last_base(coding.back())).value_or(length) + 1, length})};
}

io::Location chained(std::initializer_list<io::Location> locations) {
    io::Location whole;
    for (const io::Location& location : locations) {
        for (const io::Piece& piece : location) {
            if (whole.empty() || distance_between(whole.back(), piece) > 0) whole.push_back(piece);
            whole.back().span = io::hull_of({whole.back(), piece});
        }
    }
    return whole;
}

}  // namespace dulse::genes::lift
