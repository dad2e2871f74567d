#include <dulse/genes/lift/carry/shapes.hpp>

#include <algorithm>

#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

io::Piece last_base(const io::Piece& piece) { return piece.part(piece.span.length() - 1, piece.span.length()); }

io::Piece between(const io::Piece& last, const io::Piece& next) {
    return last_base(last).part(1, 1 + distance_between(last, next));
}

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

io::TranscriptShape shape_of(const ExonChain& chain) {
    return {along_strand(chain.sequence, chain.strand, chain.exons),
            along_strand(chain.sequence, chain.strand, chain.coding_exons()), chain.cds.phase};
}

ExonChain coding_chain_of(const io::TranscriptShape& shape) {
    const io::Piece& first = shape.coding.front();
    return ExonChain::coding(first.sequence, first.is_reverse() ? io::Strand::reverse : io::Strand::forward,
                             spans_of(shape.coding), {.phase = shape.phase, .has_start = true, .has_stop = true});
}

bool has_slip(const io::Location& coding) {
    return std::ranges::any_of(introns_in(coding), [](io::Span intron) { return intron.length() < shortest_intron; });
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
