#include <dulse/align/candidates/candidates.hpp>

#include <fmt/format.h>

#include <dulse/align/candidates/agreement.hpp>
#include <dulse/align/candidates/gap_search.hpp>
#include <dulse/align/candidates/tuning.hpp>

namespace dulse::align {
namespace {

using namespace tuning;
using Positions = std::vector<Position>;

/// A proposed intron's ends, each with its likeliest rivals.
struct Ends {
    Positions donors;
    Positions acceptors;
};

/// The best site other than the one at `position`. Moving one end alone opens a gap, which counts against it.
void add_rival(std::span<const Site> sites, Position position, Positions& positions) {
    const Site* best = nullptr;
    const auto merit = [position](const Site& site) {
        return site.weight - rival_base_cost * std::abs(site.position - position);
    };
    for (const Site& site : sites) {
        if (site.position != position && (best == nullptr || merit(site) > merit(*best))) best = &site;
    }
    if (best != nullptr) positions.push_back(best->position);
}

Ends with_rivals(Interval intron, const LocusFilters& filters) {
    const auto sites_around = [&](Position position) {
        const Interval span = filters.locus.clip({position - rival_reach, position + rival_reach});
        return filters.find_sites({&span, 1});
    };
    const std::vector<Site> donors = sites_around(intron.begin).donors;
    const std::vector<Site> acceptors = sites_around(intron.end).acceptors;
    Ends ends{{intron.begin}, {intron.end}};
    add_rival(donors, intron.begin, ends.donors);
    add_rival(acceptors, intron.end, ends.acceptors);
    // The whole intron may also slide, which needs no gap.
    for (const Site& donor : donors) {
        const Position slid = donor.position + intron.length();
        if (std::abs(slid - intron.end) > rival_reach / 2 ||
            !std::ranges::binary_search(acceptors, slid, {}, &Site::position))
            continue;
        ends.donors.push_back(donor.position);
        ends.acceptors.push_back(slid);
    }
    return ends;
}

/// Gathers exons from the gene's start to its end, a gap at a time.
class ExonLister {
public:
    explicit ExonLister(const LocusFilters& filters) : filters_(filters) {}

    void cross(Gap gap, std::span<const Alignment> ways) {
        Positions next_starts;
        if (ways.empty()) {
            if (gap.left) add(starts_, {gap.left->anchor.end().genome});
            if (gap.right) next_starts = {gap.right->anchor.begin.genome};
        }
        for (const Alignment& way : ways) {
            Positions starts = gap.left ? starts_ : Positions{way.begin.genome};
            for (const Interval intron : way.introns()) {
                Ends ends = with_rivals(intron, filters_);
                add(starts, ends.donors);
                donors.insert(donors.end(), ends.donors.begin(), ends.donors.end());
                acceptors.insert(acceptors.end(), ends.acceptors.begin(), ends.acceptors.end());
                starts = std::move(ends.acceptors);
            }
            if (!gap.right) add(starts, {way.end().genome});
            next_starts.insert(next_starts.end(), starts.begin(), starts.end());
        }
        sort_unique(next_starts);
        starts_ = std::move(next_starts);
    }

    std::vector<Interval> exons;
    Positions donors;
    Positions acceptors;

private:
    void add(const Positions& starts, const Positions& ends) {
        for (const Position start : starts) {
            for (const Position end : ends) {
                if (start < end) exons.push_back({start, end});
            }
        }
    }

    const LocusFilters& filters_;
    Positions starts_;  // of the exon that the walk is in
};

/// A user's first or last exon may hold a UTR that the query lacks, so it is also listed as far as ours reach.
void add_user_exons(const Locus& locus, Interval aligned, ExonLister& lister) {
    for (const Interval exon : locus.user_exons) {
        const Interval cut{std::max(exon.begin, aligned.begin), std::min(exon.end, aligned.end)};
        lister.exons.push_back(exon);
        if (cut.length() > 0) lister.exons.push_back(cut);
        lister.donors.push_back(exon.end);
        lister.acceptors.push_back(exon.begin);
    }
}

std::vector<core::Candidate> weigh_exons(std::span<const Interval> exons, const LocusFilters& filters) {
    const Locus& locus = filters.locus;
    std::vector<dulse_exon_candidate> asked;
    for (const Interval exon : exons) {
        const Bound at_begin = bound_at(locus.trunks, exon.begin, locus.oriented.length());
        const Bound at_end = bound_at(locus.trunks, exon.end, locus.oriented.length());
        asked.push_back({{exon.begin, exon.end}, {at_begin.first, at_end.last}});
    }
    const std::vector<Points> weights = filters.weigh_exons(asked);
    std::vector<core::Candidate> kept;
    for (std::size_t index = 0; index < exons.size(); ++index) {
        if (is_possible(weights[index])) kept.push_back({exons[index], weights[index]});
    }
    return kept;
}

/// Each donor with the acceptors after it, until too much of the query would be passed over.
std::vector<Interval> pair_sites(const Positions& donors, const Positions& acceptors, Position skip,
                                 const LocusFilters& filters) {
    const auto bound = [&](Position position) {
        return bound_at(filters.locus.trunks, position, filters.locus.oriented.length());
    };
    std::vector<Interval> introns;
    for (const Position donor : donors) {
        const Position reached = bound(donor).last;
        auto acceptor = std::ranges::lower_bound(acceptors, donor + filters.lengths.shortest());
        for (std::size_t count = 0; acceptor != acceptors.end() && count < most_introns_per_donor;
             ++acceptor, ++count) {
            if (!filters.lengths.allows(*acceptor - donor) || bound(*acceptor).first - reached > skip) break;
            introns.push_back({donor, *acceptor});
        }
    }
    return introns;
}

}  // namespace

Candidates list_candidates(Aligner& aligner, std::span<const WeightedIntron> special,
                           const CandidateSettings& settings) {
    const LocusFilters& filters = aligner.filters();
    const std::vector<Trunk>& trunks = filters.locus.trunks;
    ExonLister lister(filters);
    std::vector<Trunk> settled;
    for (std::size_t index = 0; index <= trunks.size(); ++index) {
        const Gap gap{index > 0 ? &trunks[index - 1] : nullptr, index < trunks.size() ? &trunks[index] : nullptr};
        if (!gap.is_inner() || !share_an_exon(*gap.left, *gap.right, filters.lengths)) {
            const std::vector<Alignment> ways = search_gap(gap, special, settings.max_gap_cells, aligner);
            lister.cross(gap, ways);
            add_agreed_trunks(ways, settled);
        }
        if (gap.right) settled.push_back(*gap.right);
    }
    settled.front().loose_end = settled.back().loose_end = settled_loose_end;
    // The user's exons must stay free to take another way.
    if (!filters.locus.user_exons.empty()) settled = trunks;
    Interval aligned = trunks.front().genome();
    for (const Interval exon : lister.exons) {
        aligned = {std::min(aligned.begin, exon.begin), std::max(aligned.end, exon.end)};
    }
    if (!settings.find) lister.exons = {}, lister.donors = {}, lister.acceptors = {};
    add_user_exons(filters.locus, aligned, lister);
    sort_unique(lister.exons);
    sort_unique(lister.donors);
    sort_unique(lister.acceptors);
    if (std::ssize(lister.exons) > settings.max_count) {
        throw LocusTooHard(fmt::format("it has {} candidate exons, and candidates.max_count is {}", lister.exons.size(),
                                       settings.max_count));
    }
    const Position skip = settings.find ? most_skipped : filters.locus.oriented.length();
    return {weigh_exons(lister.exons, filters),
            filters.weigh_introns(pair_sites(lister.donors, lister.acceptors, skip, filters)), std::move(settled)};
}

}  // namespace dulse::align
