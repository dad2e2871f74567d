#include <dulse/genes/lift/place/loci.hpp>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/carry/transcript.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/match/windows.hpp>

namespace dulse::genes::lift {
namespace {

/// Whether two maps pair some base with the same one.
bool agree(const BaseMap& one, const BaseMap& other) {
    return std::ranges::any_of(one.blocks(), [&](const MappedBlock& block) {
        return std::ranges::count(other.within({block.from, block.from_end()}), block.diagonal(),
                                  &MappedBlock::diagonal) > 0;
    });
}

/// Whether two maps have no base in common, and lie about as they do in the reference.
bool follow_each_other(const BaseMap& one, const BaseMap& other) {
    if (std::ranges::any_of(one.blocks(), [&](const MappedBlock& block) {
            return other.carry({block.from, block.from_end()}).has_value();
        })) {
        return false;
    }
    const MappedBlock& first = one.blocks().front();
    const MappedBlock& second = other.blocks().front();
    return (first.from < second.from) == (first.to < second.to) &&
           std::abs(first.diagonal() - second.diagonal()) <= std::abs(first.from - second.from) + tuning::neighbourhood;
}

/// All of `main`, and what of `other` fits between its blocks.
BaseMap merged(const BaseMap& main, const BaseMap& other) {
    BaseMap both;
    io::Span between{other.blocks().front().from, 0};
    for (const MappedBlock& block : main.blocks()) {
        between.end = block.from;
        for (MappedBlock extra : other.within(between)) {
            extra.length = std::min(extra.length, block.to - extra.to);
            both.append(extra);
        }
        both.append(block);
        between.begin = block.from_end();
    }
    both.append(other.blocks());
    return both;
}

/// Adds a locus, or else joins it with the one that it repeats.
void add_once(Placement placement, std::vector<Placement>& loci) {
    const auto same = std::ranges::find_if(loci, [&](const Placement& known) {
        return known.track == placement.track && known.span().overlaps(placement.span()) && known.alignments.empty() &&
               agree(known.map, placement.map);
    });
    if (same == loci.end()) {
        loci.push_back(std::move(placement));
        return;
    }
    placement.flanks = same->flanks = std::max(same->flanks, placement.flanks);
    if (placement.merit() > same->merit()) {
        *same = std::move(placement);
    } else {
        same->alignments = std::move(placement.alignments);
    }
}

}  // namespace

bool LocusFinder::is_circular(const Segment& segment, Track track) const {
    const std::int64_t own = inventory_.reference.genome().sequences()[segment.region.sequence].length;
    const std::int64_t other = sources_.genome->sequences()[track.sequence].length;
    return inventory_.reference.is_circular(segment.region.sequence) && other < 2 * own && own < 2 * other;
}

Likeness LocusFinder::complete(const Segment& segment, Placement& placement) const {
    const Track track = placement.track;
    const std::int64_t length = sources_.genome->sequences()[track.sequence].length;
    placement.is_circular = is_circular(segment, track);
    // On a ring, the gene is written where it begins within the first lap.
    const auto move_to_first_lap = [&](const BaseMap& part) {
        const std::int64_t begin = track.mirror({part.blocks().front().to, part.blocks().back().to_end()}).begin;
        const std::int64_t laps = begin < 0 ? -1 : begin / length;
        if (placement.is_circular) placement.map.shift((track.is_turned ? laps : -laps) * length);
    };
    move_to_first_lap(placement.map);
    const Excerpts bases(inventory_, segment, *sources_.genome, placement);
    const io::Span limits = track.mirror(placement.is_circular ? io::Span{-length, 2 * length} : io::Span{0, length});
    placement.map = match::align_windows(segment.windows, placement.map,
                                         {bases.reference, segment.region.sequence, bases.genome, track}, limits);
    for (const std::int32_t transcript : segment.transcripts) {
        for (const io::Span intron : introns_in(inventory_.gene_of(segment).transcripts[transcript].exons)) {
            if (intron.length() >= shortest_intron) placement.map.slide_gap_onto(intron);
        }
    }
    BaseMap inside;
    inside.append(placement.map.within(segment.region.span));
    if (inside.empty()) return {};
    move_to_first_lap(inside);

    GeneMap map;
    map.add(segment, placement);
    placement.likeness = map.measure(location_of(segment.region.sequence, segment.windows), bases).overall();
    placement.fits = std::ranges::all_of(segment.transcripts, [&](std::int32_t transcript) {
        return TranscriptCarrier(inventory_.gene_of(segment), transcript, map, bases, sources_).fits();
    });
    return map.measure(location_of(segment.region.sequence, segment.body), bases);
}

void LocusFinder::add_near(const Segment& segment, Track track, const BaseMap& anchors, double flanks,
                           std::vector<Placement>& loci) const {
    Placement placement{.track = track, .map = anchors, .flanks = flanks};
    const Likeness body = complete(segment, placement);
    const bool is_alike = body.coverage() >= tuning::least_coverage && body.identity() >= tuning::least_identity;
    // A feature of a few bases is known by those beside it.
    const bool has_flanks =
        body.aligned > 0 && body.length < tuning::padding && placement.likeness >= tuning::least_flank_likeness;
    if (is_alike || has_flanks) add_once(std::move(placement), loci);
}

void LocusFinder::add_aligned(const Segment& segment, std::vector<SplicedAlignment> alignments,
                              std::vector<Placement>& loci) const {
    std::ranges::stable_sort(alignments, std::greater(), &SplicedAlignment::score);
    std::vector<Placement> found;
    for (SplicedAlignment& alignment : alignments) {
        auto locus = std::ranges::find_if(found, [&](const Placement& known) {
            return known.track == alignment.track &&
                   std::ranges::count(known.alignments, alignment.transcript, &SplicedAlignment::transcript) == 0 &&
                   (agree(known.map, alignment.anchors) || follow_each_other(known.map, alignment.anchors));
        });
        if (locus == found.end()) locus = found.insert(locus, {.track = alignment.track});
        locus->map = merged(locus->map, std::exchange(alignment.anchors, {}));
        locus->alignments.push_back(std::move(alignment));
    }
    for (Placement& placement : found) {
        if (complete(segment, placement).aligned > 0) add_once(std::move(placement), loci);
    }
}

}  // namespace dulse::genes::lift
