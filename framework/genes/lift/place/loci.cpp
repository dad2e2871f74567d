#include <dulse/genes/lift/place/loci.hpp>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/carry/transcript.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/match/probes.hpp>
#include <dulse/match/windows.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::lift {
namespace {

using match::Hit;
using match::Probe;
using match::WordChain;

std::vector<Probe> probes_of(const Inventory& inventory, const Segment& segment) {
    const auto& [sequence, span] = segment.region;
    std::vector<io::Span> spans =
        inventory.widened({{span.begin, span.begin}, {span.end, span.end}}, sequence, tuning::flank);
    spans.insert(spans.end(), segment.windows.begin(), segment.windows.end());
    const io::Excerpt bases = inventory.reference.excerpt({sequence, {}});
    std::vector<Probe> probes;
    for (const io::Span each : united(std::move(spans)))
        match::find_probes(bases.read(io::Piece{sequence, each}), each.begin, probes);
    return probes;
}

/// Counts of probes, inside a segment and beside it.
struct ProbeCount {
    double inside = 0;
    double beside = 0;

    void add(const Probe& probe, io::Span span) {
        (span.overlaps({probe.position, probe.position + tuning::probe_length}) ? inside : beside) += 1;
    }
};

ProbeCount count_probes(const WordChain& chain, std::span<const Probe> probes, io::Span span) {
    ProbeCount count;
    for (const Probe& probe : probes) {
        const auto anchor = chain.anchors.reaching(probe.position);
        if (anchor != chain.anchors.blocks().end() && anchor->from <= probe.position) count.add(probe, span);
    }
    return count;
}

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
        return known.track == placement.track && known.alignments.empty() && agree(known.map, placement.map);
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

Loci LocusFinder::find_by_probes(bool wants_copies, Progress& progress) const {
    const std::vector<Segment>& segments = inventory_.segments;
    std::vector<std::vector<Probe>> probes(segments.size());
    for_each_index(segments.size(),
                   [&](std::size_t index, std::size_t) { probes[index] = probes_of(inventory_, segments[index]); });
    const match::ProbeHits table(probes, *sources_.genome, sources_.regions, progress);

    Loci loci(segments.size());
    progress.begin("placing", std::ssize(segments), "genes");
    for_each_index(segments.size(), [&](std::size_t index, std::size_t) {
        const Segment& segment = segments[index];
        std::vector<Hit> hits;
        ProbeCount all;
        for (const Probe& probe : probes[index]) {
            if (table.append_hits(probe, hits)) all.add(probe, segment.region.span);
        }
        // A chain may go on over the origin.
        for (std::size_t at = 0, count = hits.size(); at < count; ++at) {
            const Hit hit = hits[at];
            if (is_circular(segment, hit.track))
                hits.push_back({hit.track, hit.from, hit.to + sources_.genome->sequences()[hit.track.sequence].length});
        }
        const auto home =
            sources_.genome->find(inventory_.reference.genome().sequences()[segment.region.sequence].name);
        const std::vector<WordChain> chains =
            match::find_chains(std::move(hits), tuning::probe_length, [&](Track track, std::int64_t diagonal) {
                return track == Track{home.value_or(-1)} ? std::abs(diagonal) : INT64_MAX;
            });
        double most_inside = 0;
        for (std::size_t tried = 0; const WordChain& chain : chains) {
            const ProbeCount found = count_probes(chain, probes[index], segment.region.span);
            most_inside = std::max(most_inside, found.inside);
            if (found.inside + found.beside < tuning::least_probe_share * (all.inside + all.beside) &&
                found.inside < tuning::least_probe_share * all.inside)
                continue;
            const double least = wants_copies ? tuning::least_probe_share : tuning::least_share_of_best;
            if (chain.score < tuning::least_share_of_best * chains.front().score &&
                (found.inside == 0 || found.inside < least * most_inside))
                continue;
            if (tried++ == (wants_copies ? tuning::most_loci_with_copies : tuning::most_loci)) break;
            add_near(segment, chain.track, chain.anchors, found.beside / std::max(all.beside, 1.0), loci[index]);
        }
        progress.advance(1);
    });
    return loci;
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
    if (body.coverage() < tuning::least_coverage || body.identity() < tuning::least_identity) return;
    const auto holds = [&](const io::Region& region) {
        return region.sequence == track.sequence && region.span.overlaps(placement.span());
    };
    if (sources_.regions.empty() || std::ranges::any_of(sources_.regions, holds)) add_once(std::move(placement), loci);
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
