#include <dulse/genes/isoforms/assemble/by_frames.hpp>

#include <algorithm>

#include <dulse/genes/isoforms/shape/frames.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

/// Of the frames, best first, those that `is_gene` accepts and that overlap no better one, by start.
template <class Test>
std::vector<Frame> separate_frames(std::span<const Frame> frames, const Test& is_gene) {
    std::vector<Frame> apart;
    for (const Frame& frame : frames) {
        const auto overlaps = [&](const Frame& better) { return better.span.overlaps(frame.span); };
        if (is_gene(frame) && std::ranges::none_of(apart, overlaps)) apart.push_back(frame);
    }
    std::ranges::sort(apart, {}, &Frame::span);
    return apart;
}

Depth::Run lowest_within(std::span<const Span> exons, const Depth& depth) {
    Depth::Run lowest{exons.front(), depth.at(exons.front().begin) + 1};
    for (const Span exon : exons) {
        for (const Depth::Run& run : depth.from(exon.begin)) {
            if (run.span.begin >= exon.end) break;
            if (run.reads >= lowest.reads) continue;
            lowest = {{std::max(run.span.begin, exon.begin), std::min(run.span.end, exon.end)}, run.reads};
        }
    }
    return lowest;
}

double mean_depth(std::span<const Span> exons, const Depth& depth) {
    double bases = 0;
    for (const Span exon : exons) bases += depth.mean(exon) * static_cast<double>(exon.length());
    return bases / static_cast<double>(length_of(exons));
}

/// One piece for each frame, with the whole's support in proportion to its depth.
std::vector<Isoform> cut_between(const Isoform& whole, std::span<const Frame> frames, const Depth& depth) {
    std::vector<Isoform> pieces;
    std::int64_t begin = whole.span().begin;
    for (std::size_t at = 0; at < frames.size(); ++at) {
        Span cut{whole.span().end, whole.span().end};
        if (at + 1 < frames.size()) {
            const Span between{frames[at].span.end, frames[at + 1].span.begin};
            const Exons parts = clipped(whole.exons, between);
            cut = parts.empty() ? between : lowest_within(parts, depth).span;
        }
        Isoform& piece = pieces.emplace_back(whole);
        piece.exons = clipped(whole.exons, {begin, cut.begin});
        piece.take(frames[at]);
        piece.short_depth *= mean_depth(piece.exons, depth) / mean_depth(whole.exons, depth);
        begin = cut.end;
    }
    return pieces;
}

/// The covered stretches of a span, across gaps that chance leaves.
std::vector<Span> islands_in(Span span, const Depth& depth) {
    std::vector<Span> islands;
    for (const Depth::Run& run : depth.from(span.begin)) {
        if (run.span.begin >= span.end) break;
        if (run.reads == 0) continue;
        if (islands.empty() || run.span.begin > islands.back().end + tuning::unspliced_gap) {
            islands.push_back({std::max(run.span.begin, span.begin), 0});
        }
        islands.back().end = std::min(run.span.end, span.end);
    }
    return islands;
}

/// The UTRs reach as far as the depth stays near the frame's.
Span covered_around(Span frame, Span room, double least, const Depth& depth) {
    Span covered = room;
    for (const Depth::Run& run : depth.from(room.begin)) {
        if (run.span.begin >= covered.end) break;
        if (run.reads >= least) continue;
        if (run.span.begin < frame.begin) covered.begin = std::min(run.span.end, frame.begin);
        if (run.span.end > frame.end) covered.end = std::max(run.span.begin, frame.end);
    }
    return covered;
}

/// Depth is so uneven that a valley may have ended a path inside its frame. If so, it goes on as far as the frame does.
void follow_frame(Isoform& path, const Depth& depth, const Sources& sources) {
    if (!path.cds.exists() || path.cds.is_complete()) return;
    const Span span = path.span();
    const Span reach{std::max<std::int64_t>(0, span.begin - tuning::frame_reach), span.end + tuning::frame_reach};
    const auto [left, right] =
        std::pair{islands_in({reach.begin, span.begin + 1}, depth), islands_in({span.end - 1, reach.end}, depth)};
    if (left.empty() || right.empty()) return;
    Isoform longer = path;
    longer.exons.front().begin = left.back().begin;
    longer.exons.back().end = right.front().end;
    longer.take(best_frame(longer, sources));
    if (!longer.cds.span.contains(path.cds.span)) return;
    longer.exons =
        clipped(longer.exons, {std::min(span.begin, longer.cds.span.begin), std::max(span.end, longer.cds.span.end)});
    path = std::move(longer);
}

/// Only within its frame can a path be trusted across a valley. Beyond it, that is where a neighbour's reads begin.
void end_at_valleys(Isoform& path, const Depth& depth) {
    if (path.cds_bits < tuning::sure_frame_bits) return;
    const double level = mean_depth(path.coding_exons(), depth);
    const double least = tuning::utr_valley_share * level - 1;
    Span span = path.span();
    for (const Span exon : path.exons) {
        const bool is_inner = exon != path.exons.front() && exon != path.exons.back();
        const Span own{std::max(exon.begin, path.cds.span.begin), std::min(exon.end, path.cds.span.end)};
        if (!is_inner && own.length() <= 0) continue;
        const Span covered = covered_around(path.cds.span, exon, least, depth);
        if (covered.begin > exon.begin) span.begin = std::max(span.begin, covered.begin);
        if (covered.end < exon.end) span.end = std::min(span.end, covered.end);
    }
    path.exons = clipped(path.exons, span);
}

}  // namespace

std::vector<Isoform> split_neighbours(Isoform path, const Depth& depth, const Sources& sources) {
    const std::vector<Frame> frames = find_frames(path, sources);
    if (!frames.empty()) path.take(frames.front());

    const std::vector<Frame> genes =
        separate_frames(frames, [](const Frame& frame) { return frame.bits >= tuning::neighbour_frame_bits; });
    const auto are_one_gene = [&](const Frame& left, const Frame& right) {
        return length_of(clipped(path.exons, {left.span.end, right.span.begin})) < tuning::least_between_genes;
    };
    if (path.long_reads > 0) return {std::move(path)};
    const bool is_one = genes.size() < 2 || std::ranges::adjacent_find(genes, are_one_gene) != genes.end();
    std::vector<Isoform> pieces = is_one ? std::vector{std::move(path)} : cut_between(path, genes, depth);
    for (Isoform& piece : pieces) {
        follow_frame(piece, depth, sources);
        end_at_valleys(piece, depth);
    }
    return pieces;
}

std::vector<Isoform> find_unspliced(const io::Region& region, Strand strand, const Depth& depth,
                                    std::span<const Isoform> spliced, const Sources& sources) {
    Exons taken{{region.span.end, region.span.end}};
    for (const Isoform& isoform : spliced) {
        if (isoform.strand == strand) taken.insert(taken.end(), isoform.exons.begin(), isoform.exons.end());
    }
    std::ranges::sort(taken);
    std::vector<Isoform> found;
    std::int64_t free_from = region.span.begin;
    for (const Span exon : taken) {
        const Span free{free_from, exon.begin};
        free_from = std::max(free_from, exon.end);
        if (free.length() < tuning::shortest_frame) continue;
        for (const Span island : islands_in(free, depth)) {
            if (island.length() < tuning::shortest_frame) continue;
            const Isoform whole{{region.sequence, strand, {island}}};
            const std::vector<Frame> genes = separate_frames(find_frames(whole, sources), [&](const Frame& frame) {
                return frame.is_complete() && depth.mean(frame.span) >= tuning::unspliced_depth;
            });
            for (Isoform& piece : cut_between(whole, genes, depth)) {
                piece.short_depth = depth.mean(piece.cds.span);
                piece.exons = {covered_around(piece.cds.span, piece.span(),
                                              tuning::unspliced_end_share * piece.short_depth, depth)};
                found.push_back(std::move(piece));
            }
        }
    }
    return found;
}

}  // namespace dulse::genes::isoforms
