#include <dulse/genes/decode/tally.hpp>

#include <algorithm>

#include <dulse/genes/votes/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

int frame_of(const Stretch& stretch, const VotedBlock& block) {
    const std::int64_t codon = stretch.strand == io::Strand::reverse ? stretch.region.span.end - block.frame
                                                                     : block.frame - stretch.region.span.begin;
    return static_cast<int>((codon % 3 + 3) % 3);
}

/// A peak in steps, for where an end is expected.
void add_peak(Track& track, Position centre, const Support& support) {
    for (const Position reach : end_reaches) {
        track.add({centre - reach, centre + reach + 1}, 1.0 / std::size(end_reaches) * support);
    }
}

}  // namespace

VoteTally::VoteTally(const Stretch& stretch, std::span<const Vote> votes, std::span<const double> weights) {
    for (std::size_t index = 0; index < votes.size(); ++index) {
        const Vote& vote = votes[index];
        if (vote.blocks.empty() || vote.sequence != stretch.region.sequence || vote.strand != stretch.strand) continue;
        add(stretch, vote, weights[index]);
        add_exons(stretch, vote, weights[index]);
        add_ends(stretch, vote, weights[index]);
    }
    for (Track* track : {&exonic, &intronic, &gene_ends, &lacking_start, &lacking_stop}) track->finish();
    for (auto* tracks : {&coding, &near_start, &near_stop}) std::ranges::for_each(*tracks, &Track::finish);
}

void VoteTally::add(const Stretch& stretch, const Vote& vote, double weight) {
    for (const VotedBlock& block : vote.blocks) {
        const Support support = Support::of(vote, weight, block.identity);
        coding[frame_of(stretch, block)].add(stretch.from_genome(block.span), support);
        exonic.add(stretch.from_genome(block.span), support);
    }
    for (const VotedIntron& intron : vote.introns) {
        const Interval span = stretch.from_genome(intron.span);
        const Support support = Support::of(vote, weight, intron.identity);
        intronic.add(span, support);
        if (!stretch.has_room_for(span)) continue;
        donors[span.begin] += support;
        acceptors[span.end] += support;
        introns[span].support += support;
        introns[span].sureness += weight * std::clamp(intron.margin / sure_margin, 0.0F, 1.0F);
    }
    for (const io::Span codon : vote.selenocysteines) selenocysteines.insert(stretch.from_genome(codon).begin);
}

/// An exon is trusted as far as its worse end.
void VoteTally::add_exons(const Stretch& stretch, const Vote& vote, double weight) {
    const bool is_forward = vote.strand != io::Strand::reverse;
    std::int64_t begin = vote.span.begin;
    float identity = (is_forward ? vote.start : vote.stop).identity;
    const auto end_at = [&](std::int64_t end, float end_identity) {
        exons[stretch.from_genome({begin, end})] += Support::of(vote, weight, std::min(identity, end_identity));
        identity = end_identity;
    };
    for (const VotedIntron& intron : vote.introns) {
        end_at(intron.span.begin, intron.identity);
        begin = intron.span.end;
    }
    end_at(vote.span.end, (is_forward ? vote.stop : vote.start).identity);
}

void VoteTally::add_ends(const Stretch& stretch, const Vote& vote, double weight) {
    const bool is_forward = stretch.strand != io::Strand::reverse;
    const Interval span = stretch.from_genome(vote.span);
    const Interval expected{static_cast<Position>(span.begin - vote.start.missing),
                            static_cast<Position>(span.end + vote.stop.missing)};
    const Support whole = Support::of(vote, weight, vote.identity);

    const auto nearness = [&](const VotedEnd& end) {
        return (end.is_telling ? end_tolerance / (end_tolerance + static_cast<double>(end.missing)) : 0) * whole;
    };
    gene_ends.add({span.begin - 1, span.begin}, nearness(vote.start));
    gene_ends.add({span.end, span.end + 1}, nearness(vote.stop));
    add_peak(near_start[frame_of(stretch, is_forward ? vote.blocks.front() : vote.blocks.back())], expected.begin,
             nearness(vote.start));
    add_peak(near_stop[frame_of(stretch, is_forward ? vote.blocks.back() : vote.blocks.front())], expected.end,
             nearness(vote.stop));
    if (vote.start.missing > 0) lacking_start.add({expected.begin + 1, span.begin + 1}, whole);
    if (vote.stop.missing > 0) lacking_stop.add({span.end, expected.end}, whole);
    if (span.begin < 0 || span.end > stretch.length()) return;

    Interval first{span.end, span.end};  // of its introns
    Interval last{span.begin, span.begin};
    if (!vote.introns.empty()) {
        first = stretch.from_genome((is_forward ? vote.introns.front() : vote.introns.back()).span);
        last = stretch.from_genome((is_forward ? vote.introns.back() : vote.introns.front()).span);
    }
    if (vote.start.is_reached()) {
        starts[span.begin] += Support::of(vote, weight, vote.start.identity);
        if (first.begin - span.begin < 3) split_starts[{span.begin, first.end}] = first.begin - span.begin;
    }
    if (vote.stop.is_reached()) {
        stops[span.end] += Support::of(vote, weight, vote.stop.identity);
        if (span.end - last.end < 3) split_stops[{last.begin, span.end}] = span.end - last.end;
    }
}

}  // namespace dulse::genes::decoding
