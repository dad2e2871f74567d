#include <dulse/genes/lift/carry/placement.hpp>

#include <algorithm>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/tuning.hpp>

namespace dulse::genes::lift {
namespace {

double ratio(std::int64_t part, std::int64_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The image of a piece keeps its lack of a strand, unless it is turned and must be read backwards.
io::Piece image_of(const Placement& placement, io::Span span, io::Strand strand) {
    const bool needs_strand = strand == io::Strand::unknown && placement.track.is_turned;
    return placement.track.piece(span, needs_strand ? io::Strand::forward : strand);
}

io::Region around(std::int32_t sequence, io::Span span) {
    return {sequence, {span.begin - tuning::flank, span.end + tuning::flank}};
}

}  // namespace

double Placement::merit() const {
    return likeness + tuning::merit_of_flanks * flanks + (fits ? tuning::merit_of_fit : 0);
}

io::Span Placement::span() const { return track.mirror({map.blocks().front().to, map.blocks().back().to_end()}); }

Excerpts::Excerpts(const Inventory& inventory, const Segment& segment, const io::Genome& whole,
                   const Placement& placement)
    : reference(inventory.reference.excerpt(around(segment.region.sequence, segment.region.span))),
      genome(whole, around(placement.track.sequence, placement.span()), placement.is_circular) {}

double Likeness::coverage() const { return ratio(aligned, length); }
double Likeness::identity() const { return ratio(matches, aligned); }
double Likeness::overall() const { return ratio(matches, length + inserted); }

void Likeness::add_rest_of(const io::Piece& insertion) {
    inserted += insertion.span.length() - tuning::longest_frameshift;
}

const Placement* GeneMap::find(const io::Piece& piece) const {
    for (const auto& [segment, placement] : parts_) {
        if (segment->region.sequence == piece.sequence && segment->region.span.overlaps(piece.span)) return placement;
    }
    return nullptr;
}

std::optional<io::Piece> GeneMap::carry(const io::Piece& piece) const {
    const Placement* const placement = find(piece);
    const std::optional<io::Span> span = placement != nullptr ? placement->map.carry(piece.span) : std::nullopt;
    if (!span) return std::nullopt;
    return image_of(*placement, *span, piece.strand);
}

io::Location GeneMap::carry(const io::Location& location) const {
    io::Location image;
    for (const io::Piece& piece : location) {
        if (const std::optional<io::Piece> carried = carry(piece)) image.push_back(*carried);
    }
    return image;
}

std::vector<Pairs> GeneMap::pair_up(const io::Location& location) const {
    std::vector<Pairs> pairs;
    std::int64_t offset = 0;
    for (std::size_t index = 0; index < location.size(); offset += location[index++].span.length()) {
        const io::Piece& piece = location[index];
        const Placement* const placement = find(piece);
        if (placement == nullptr) continue;
        std::vector<MappedBlock> blocks = placement->map.within(piece.span);
        if (piece.is_reverse()) std::ranges::reverse(blocks);
        for (const MappedBlock& block : blocks) {
            const std::int64_t skipped =
                piece.is_reverse() ? piece.span.end - block.from_end() : block.from - piece.span.begin;
            pairs.push_back({offset + skipped, index, image_of(*placement, {block.to, block.to_end()}, piece.strand)});
        }
    }
    return pairs;
}

Likeness GeneMap::measure(const io::Location& location, const Excerpts& bases) const {
    const io::Bases own = bases.reference.read(location);
    Likeness likeness{std::ssize(own)};
    const std::vector<Pairs> pairs = pair_up(location);
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const Pairs& run = pairs[index];
        const io::Bases image = bases.genome.read(run.image);
        likeness.aligned += std::ssize(image);
        for (std::size_t at = 0; at < image.size(); ++at)
            likeness.matches += static_cast<int>(image[at] == own[run.offset + at]);
        if (index == 0 || pairs[index - 1].piece != run.piece) continue;
        likeness.inserted += std::min(distance_between(pairs[index - 1].image, run.image), tuning::longest_frameshift);
    }
    return likeness;
}

io::Location GeneMap::long_insertions(const io::Location& location) const {
    const std::vector<Pairs> pairs = pair_up(location);
    io::Location insertions;
    for (std::size_t next = 1; next < pairs.size(); ++next) {
        const io::Piece inserted = between(pairs[next - 1].image, pairs[next].image);
        const std::int64_t replaced = pairs[next].offset - pairs[next - 1].end();
        if (pairs[next - 1].piece != pairs[next].piece ||
            inserted.span.length() - replaced <= tuning::longest_frameshift)
            continue;
        insertions.push_back(inserted.part(replaced, inserted.span.length()));
    }
    return insertions;
}

const SplicedAlignment* GeneMap::alignment_of(std::int32_t transcript) const {
    for (const Part& part : parts_) {
        const auto found = std::ranges::find(part.placement->alignments, transcript, &SplicedAlignment::transcript);
        if (found != part.placement->alignments.end()) return &*found;
    }
    return nullptr;
}

io::Location location_of(std::int32_t sequence, const std::vector<io::Span>& spans) {
    io::Location location;
    for (const io::Span span : spans) location.push_back({sequence, span});
    return location;
}

std::int64_t distance_between(const io::Piece& last, const io::Piece& next) {
    return last.is_reverse() ? last.span.begin - next.span.end : next.span.begin - last.span.end;
}

}  // namespace dulse::genes::lift
