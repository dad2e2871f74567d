#include <dulse/align/select/places.hpp>

#include <algorithm>
#include <map>

#include <dulse/align/select/tuning.hpp>
#include <dulse/match/chainer.hpp>

namespace dulse::align {
namespace {

using namespace select_tuning;

template <class Member>
std::vector<Member> take_each(std::vector<OpenFrame>& frames, Member OpenFrame::* member) {
    std::vector<Member> taken;
    taken.reserve(frames.size());
    for (OpenFrame& frame : frames) taken.push_back(std::move(frame.*member));
    return taken;
}

struct PlacedMatch {
    StrandPosition start;
    ProteinMatch match;

    friend auto operator<=>(const PlacedMatch&, const PlacedMatch&) = default;
};

/// What `next` adds to the chain of `last`. The part of the protein that both have counts once.
int gain(const ProteinMatch& last, const ProteinMatch& next) {
    const Position new_residues = std::min(next.begin + next.length - (last.begin + last.length), next.length);
    return next.begin <= last.begin ? 0 : next.score * new_residues / next.length - link_cost;
}

/// The best first.
std::vector<match::ItemChain> chain(std::span<const PlacedMatch> matches, std::int64_t reach) {
    match::Chainer chainer;
    for (std::size_t at = 0; at < matches.size(); ++at) {
        const PlacedMatch& next = matches[at];
        chainer.add(next.match.score);
        for (std::size_t back = 1; back <= std::min(at, links_tried); ++back) {
            const PlacedMatch& last = matches[at - back];
            if (last.start.sequence != next.start.sequence || last.start.strand != next.start.strand) break;
            if (next.start.position - last.start.position - 3 * std::int64_t{last.match.length} > reach) continue;
            const int added = gain(last.match, next.match);
            if (added > 0) chainer.offer(at - back, chainer.score(at - back) + added);
        }
    }
    std::vector<match::ItemChain> chains = chainer.take_all(least_place_score);
    std::ranges::stable_sort(chains, std::greater{}, &match::ItemChain::score);
    return chains;
}

/// A frame that chance may have linked in is not claimed: the protein would have no rival there.
void claim_frames(const match::ItemChain& locus, std::span<const PlacedMatch> matches, std::vector<Claim>& claims) {
    std::map<std::uint32_t, int> scores;
    int best = 0;
    for (const std::size_t item : locus.items) {
        best = std::max(best, scores[matches[item].match.target] += matches[item].match.score);
    }
    for (const auto& [frame, score] : scores) {
        if (score >= std::min(best, least_place_score)) claims.push_back({frame, static_cast<int>(locus.score)});
    }
}

}  // namespace

PlaceFinder::PlaceFinder(std::vector<OpenFrame> frames, std::int64_t max_intron)
    : starts_(take_each(frames, &OpenFrame::start)),
      index_(take_each(frames, &OpenFrame::residues), seed),
      max_intron_(max_intron) {}

std::vector<Claim> PlaceFinder::claims_of(std::span<const AminoAcid> protein) const {
    std::vector<PlacedMatch> matches;
    for (const ProteinMatch& match : index_.find_matches(protein)) {
        StrandPosition start = starts_[match.target];
        start.position += 3 * std::int64_t{match.target_begin};
        matches.push_back({start, match});
    }
    std::ranges::sort(matches);
    const auto loci = chain(matches, 2 * max_intron_);  // An exon between two matches may have none.
    std::vector<Claim> claims;
    for (const match::ItemChain& locus : std::span(loci).first(std::min(loci.size(), most_loci))) {
        if (locus.score >= least_locus_share * loci.front().score) claim_frames(locus, matches, claims);
    }
    return claims;
}

}  // namespace dulse::align
