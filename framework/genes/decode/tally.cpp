#include <dulse/genes/decode/tally.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

int frame_of(const Stretch& stretch, const VotedBlock& block) {
    const std::int64_t codon = stretch.strand == io::Strand::reverse ? stretch.region.span.end - block.frame
                                                                     : block.frame - stretch.region.span.begin;
    return static_cast<int>((codon % 3 + 3) % 3);
}

/// A peak in steps, for where an end is expected.
void add_peak(Track& track, Position centre, Support support) {
    for (const Position reach : end_reaches) {
        track.add({centre - reach, centre + reach + 1}, 1.0 / std::size(end_reaches) * support);
    }
}

}  // namespace

std::vector<double> weigh_by_rank(std::span<const Vote> votes) {
    std::vector<double> merits;
    merits.reserve(votes.size());
    for (const Vote& vote : votes) {
        merits.push_back(vote.weight * vote.identity * vote.identity * static_cast<double>(vote.aligned_bases()));
    }
    std::vector<std::size_t> order(votes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return merits[index]; });

    // The ranks taken so far, in bins along the genome: a vote's rank is 1 and the mean over its blocks.
    constexpr int bin_bits = 5;
    std::map<std::pair<std::int32_t, io::Strand>, std::unordered_map<std::int64_t, int>> taken;
    std::vector<double> weights(votes.size());
    for (const std::size_t index : order) {
        const Vote& vote = votes[index];
        auto& ranks = taken[{vote.source, vote.strand}];
        double ahead = 0;
        double bins = 0;
        std::int64_t next = 0;
        for (const VotedBlock& block : vote.blocks) {
            for (next = std::max(next, block.span.begin >> bin_bits); next <= (block.span.end - 1) >> bin_bits;
                 ++next) {
                ahead += ranks[next]++;
                ++bins;
            }
        }
        weights[index] = vote.weight / std::pow(1 + ahead / std::max(bins, 1.0), rank_damping);
    }
    return weights;
}

Tally::Tally(const Stretch& stretch, std::span<const Vote> votes, std::span<const double> weights) {
    for (std::size_t index = 0; index < votes.size(); ++index) {
        const Vote& vote = votes[index];
        if (vote.blocks.empty() || vote.sequence != stretch.region.sequence) continue;
        if (vote.strand == stretch.strand) {
            add(stretch, vote, weights[index]);
            add_ends(stretch, vote, weights[index]);
            continue;
        }
        for (const VotedBlock& block : vote.blocks) {
            antisense.add(stretch.from_genome(block.span), Support::of(weights[index], block.identity));
        }
    }
    for (const io::Span span : stretch.masked) masked.add(stretch.from_genome(span), {1, 0});
    for (Track* track : {&intronic, &spanned, &antisense, &gene_ends, &masked, &lacking_start, &lacking_stop})
        track->finish();
    for (auto* tracks : {&coding, &near_start, &near_stop}) std::ranges::for_each(*tracks, &Track::finish);
}

void Tally::add(const Stretch& stretch, const Vote& vote, double weight) {
    for (const VotedBlock& block : vote.blocks) {
        const Support support = Support::of(weight, block.identity);
        coding[frame_of(stretch, block)].add(stretch.from_genome(block.span), support);
        spanned.add(stretch.from_genome(block.span), support);
    }
    for (const VotedIntron& intron : vote.introns) {
        const Interval span = stretch.from_genome(intron.span);
        const Support support = Support::of(weight, intron.identity);
        intronic.add(span, support);
        spanned.add(span, support);
        if (span.begin < 0 || span.end > stretch.length() || span.length() < shortest_intron) continue;
        donors[span.begin] += support;
        acceptors[span.end] += support;
        introns[span].support += support;
        introns[span].sureness += weight * std::clamp(intron.margin / sure_margin, 0.0F, 1.0F);
    }
    for (const io::Span codon : vote.selenocysteines) selenocysteines.insert(stretch.from_genome(codon).begin);
}

void Tally::add_ends(const Stretch& stretch, const Vote& vote, double weight) {
    const bool is_forward = stretch.strand != io::Strand::reverse;
    const VotedBlock& first = is_forward ? vote.blocks.front() : vote.blocks.back();
    const VotedBlock& last = is_forward ? vote.blocks.back() : vote.blocks.front();
    const Interval span = stretch.from_genome(vote.span);
    const Interval expected{static_cast<Position>(span.begin - vote.start.missing),
                            static_cast<Position>(span.end + vote.stop.missing)};
    const auto nearness = [](const VotedEnd& end) {
        return end_tolerance / (end_tolerance + static_cast<double>(end.missing));
    };
    const Support whole = Support::of(weight, vote.identity);
    gene_ends.add({span.begin - 1, span.begin}, nearness(vote.start) * whole);
    gene_ends.add({span.end, span.end + 1}, nearness(vote.stop) * whole);
    add_peak(near_start[frame_of(stretch, first)], expected.begin, nearness(vote.start) * whole);
    add_peak(near_stop[frame_of(stretch, last)], expected.end, nearness(vote.stop) * whole);
    if (vote.start.missing > 0) lacking_start.add({expected.begin + 1, span.begin + 1}, whole);
    if (vote.stop.missing > 0) lacking_stop.add({span.end, expected.end}, whole);
    // A voted start may be any codon, so one that an intron splits must not be read on into the intron.
    const bool is_unbroken = first.span.length() >= 3 && span.begin >= 0 && span.begin + 3 <= stretch.length();
    if (vote.start.has_codon && vote.start.missing == 0 && is_unbroken) {
        starts[span.begin] += Support::of(weight, vote.start.identity);
    }
    if (vote.stop.has_codon && vote.stop.missing == 0) stops[span.end] += Support::of(weight, vote.stop.identity);
}

}  // namespace dulse::genes::decoding
