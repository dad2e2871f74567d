#include <dulse/align/locus/splices.hpp>

#include <bit>

#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

using namespace splice_tuning;

Points to_weight(dulse_verdict verdict) { return verdict.dropped ? never : to_points(verdict.weight); }

bool has_pair(const io::Bases& bases, Position at, io::Base first, io::Base second) {
    return bases[at] == first && bases[at + 1] == second;
}

/// A branch on random bases would be mispredicted, so 64 positions are tested before any is looked at.
template <class IsSite>
void add_sites(Interval positions, std::int32_t kind, std::vector<dulse_site>& sites, IsSite is_site) {
    for (Position first = positions.begin; first < positions.end; first += 64) {
        std::uint64_t found = 0;
        for (Position at = std::min(first + 64, positions.end); at-- > first;) found = 2 * found + is_site(at);
        for (; found != 0; found &= found - 1) {
            dulse_site& site = sites.emplace_back();
            site.position = first + std::countr_zero(found);
            site.kind = kind;
        }
    }
}

/// A read's errors beside an intron hide its exact length, so the minor spliceosome's donor is tried with each AC near.
void add_slipped_minor(Interval intron, const io::Bases& bases, std::vector<Interval>& introns) {
    if (!has_pair(bases, intron.begin + 2, DULSE_A, DULSE_T) || !has_pair(bases, intron.begin + 4, DULSE_C, DULSE_C))
        return;
    const Position last = std::min(intron.end + minor_slip, static_cast<Position>(bases.size()));
    for (Position end = intron.end - minor_slip; end <= last; ++end) {
        if (has_pair(bases, end - 2, DULSE_A, DULSE_C)) introns.push_back({intron.begin, end});
    }
}

void add_introns_between(const Trunk& left, const Trunk& right, const io::Bases& bases,
                         std::vector<Interval>& introns) {
    const Position length = right.offset() - left.offset();
    if (length < least_intron || right.begin.query - left.end().query > widest_special_gap) return;
    for (Position query = left.end().query; query <= right.begin.query; ++query) {
        const Interval intron{query + left.offset(), query + right.offset()};
        const bool seamless = query <= left.anchor.end().query && query >= right.anchor.begin.query;
        if (seamless && length >= least_odd_intron) introns.push_back(intron);
        if (!has_pair(bases, intron.begin, DULSE_A, DULSE_T)) continue;
        if (has_pair(bases, intron.end - 2, DULSE_A, DULSE_C)) introns.push_back(intron);
        if (length >= least_odd_intron) add_slipped_minor(intron, bases, introns);
    }
}

}  // namespace

Splices LocusFilters::find_sites(std::span<const Interval> spans) const {
    const io::Base* const bases = locus.bases.data();
    std::vector<dulse_site> sites;
    sites.reserve(32);
    for (const Interval span : spans) {
        add_sites({span.begin, std::min(span.end + 1, locus.length() - 1)}, DULSE_DONOR, sites,
                  [bases](Position at) { return (bases[at] == DULSE_G) & (bases[at + 1] & 1); });  // C and T are odd
    }
    const std::size_t donor_count = sites.size();
    for (const Interval span : spans) {
        add_sites({std::max(span.begin, 2), span.end + 1}, DULSE_ACCEPTOR, sites,
                  [bases](Position at) { return (bases[at - 2] == DULSE_A) & (bases[at - 1] == DULSE_G); });
    }
    const std::vector<dulse_verdict> verdicts = plugins.weigh_sites(locus.view(), sites);
    Splices splices;
    splices.donors.reserve(donor_count);
    splices.acceptors.reserve(sites.size() - donor_count);
    for (std::size_t index = 0; index < sites.size(); ++index) {
        if (verdicts[index].dropped) continue;
        (sites[index].kind == DULSE_DONOR ? splices.donors : splices.acceptors)
            .push_back({static_cast<Position>(sites[index].position), to_points(verdicts[index].weight)});
    }
    return splices;
}

std::vector<WeightedIntron> LocusFilters::weigh_introns(std::span<const Interval> introns) const {
    std::vector<dulse_span> junctions;
    std::vector<dulse_site> sites;
    for (const Interval intron : introns) {
        if (!is_possible(lengths.weight(intron.length()))) continue;
        junctions.push_back({intron.begin, intron.end});
        sites.push_back({intron.begin, DULSE_DONOR});
        sites.push_back({intron.end, DULSE_ACCEPTOR});
    }
    const std::vector<dulse_verdict> on_junctions = plugins.weigh_junctions(locus.view(), junctions);
    const std::vector<dulse_verdict> on_sites = plugins.weigh_sites(locus.view(), sites);
    std::vector<WeightedIntron> kept;
    for (std::size_t index = 0; index < junctions.size(); ++index) {
        const Interval span{static_cast<Position>(junctions[index].begin), static_cast<Position>(junctions[index].end)};
        const Points plain =
            lengths.weight(span.length()) + to_weight(on_sites[2 * index]) + to_weight(on_sites[2 * index + 1]);
        Points weight = plain + to_weight(on_junctions[index]);
        weight -= std::max(weight - std::max(plain, 0), 0) * (reward_damping - 1) / reward_damping;
        if (is_possible(weight)) kept.push_back({span, weight, to_weight(on_junctions[index])});
    }
    return kept;
}

std::vector<Points> LocusFilters::weigh_exons(std::span<const dulse_exon_candidate> exons) const {
    std::vector<Points> weights;
    for (const dulse_verdict verdict : plugins.weigh_exons(locus.view(), exons)) weights.push_back(to_weight(verdict));
    return weights;
}

std::vector<Interval> find_special_introns(const Locus& locus) {
    std::vector<dulse_read_junction> seen = locus.read_junctions;
    if (seen.size() > most_read_junctions) {
        std::ranges::stable_sort(seen, std::greater{}, &dulse_read_junction::reads);
        seen.resize(most_read_junctions);
    }
    std::vector<Interval> introns;
    introns.reserve(seen.size());
    for (const dulse_read_junction& junction : seen) {
        introns.push_back({static_cast<Position>(junction.intron.begin), static_cast<Position>(junction.intron.end)});
    }
    for (std::size_t index = 1; index < locus.trunks.size(); ++index) {
        add_introns_between(locus.trunks[index - 1], locus.trunks[index], locus.bases, introns);
    }
    sort_unique(introns);
    return introns;
}

}  // namespace dulse::align
