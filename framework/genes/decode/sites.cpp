#include <dulse/genes/decode/sites.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

enum Motif : std::size_t { donor, acceptor, start, stop, motif_count };
using Places = std::array<std::vector<Position>, motif_count>;

/// The first base of each GT, AG, start and stop codon, and of GCA, as which nearly every other donor begins.
Places find_motifs(const Stretch& stretch) {
    constexpr int bits = 3;  // for a base
    std::array<std::uint8_t, 1U << (3 * bits)> motifs_of{};
    for (int word = 0; word < DULSE_BASE_COUNT * DULSE_BASE_COUNT * DULSE_BASE_COUNT; ++word) {
        const auto digit = [&](int value) { return static_cast<io::Base>(word / value % DULSE_BASE_COUNT); };
        const io::Base codon[] = {digit(DULSE_BASE_COUNT * DULSE_BASE_COUNT), digit(DULSE_BASE_COUNT), digit(1)};
        const bool is_donor =
            codon[0] == DULSE_G && (codon[1] == DULSE_T || (codon[1] == DULSE_C && codon[2] == DULSE_A));
        const bool is_acceptor = codon[0] == DULSE_A && codon[1] == DULSE_G;
        motifs_of[(codon[0] << bits | codon[1]) << bits | codon[2]] =
            (is_donor ? 1U << donor : 0) | (is_acceptor ? 1U << acceptor : 0) |
            (GeneticCode::is_start(codon) ? 1U << start : 0) | (stretch.code.may_end(codon) ? 1U << stop : 0);
    }
    // A branch on random bases would be mispredicted, so each place is put on every list, and stays if it belongs.
    constexpr Position at_once = 1024;
    std::array<std::array<Position, at_once>, motif_count> lists{};
    Places places;
    for (Position first = 0, end = stretch.length() - 2; first < end; first += at_once) {
        const io::Base* const bases = stretch.bases.data();
        std::array<std::size_t, motif_count> counts{};
        unsigned word = bases[first] << bits | bases[first + 1];
        for (Position at = first, last = std::min(first + at_once, end); at < last; ++at) {
            word = (word << bits | bases[at + 2]) % motifs_of.size();
#pragma GCC unroll 4
            for (std::size_t motif = 0; motif < motif_count; ++motif) {
                lists[motif][counts[motif]] = at;
                counts[motif] += motifs_of[word] >> motif & 1U;
            }
        }
        for (std::size_t motif = 0; motif < motif_count; ++motif) {
            places[motif].insert(places[motif].end(), lists[motif].data(), lists[motif].data() + counts[motif]);
        }
    }
    return places;
}

/// For each site that an alignment or a read uses: the reads.
using Voted = std::map<Position, float>;

Voted voted_sites(const std::map<Position, Support>& votes) {
    Voted voted;
    for (const auto& [position, support] : votes) voted[position];
    return voted;
}

/// The sites with the motif or a vote that the filters leave. `weigh` gives their verdicts on positions.
template <class Weigher>
std::vector<Site> select(std::vector<Position> positions, const Voted& voted, Site::Kind kind, float least_bits,
                         std::span<const float> network, Weigher weigh) {
    const auto with_motif = std::ssize(positions);
    for (const auto& [position, reads] : voted) positions.push_back(position);
    std::ranges::inplace_merge(positions, positions.begin() + with_motif);
    positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
    const std::vector<dulse_verdict> verdicts = weigh(positions);
    std::vector<Site> sites;
    auto next = voted.begin();
    for (std::size_t index = 0; index < positions.size(); ++index) {
        const Position position = positions[index];
        const bool is_voted = next != voted.end() && next->first == position;
        const float reads = is_voted ? next++->second : 0;
        const auto [bits, is_dropped] = verdicts[index];
        const float network_bits = position < std::ssize(network) ? network[position] : 0;
        const float rough_bits = network.empty() ? bits : std::lerp(bits, network_bits, rough_network_share);
        if (is_dropped || (!is_voted && rough_bits < least_bits)) continue;
        sites.push_back({position, kind, is_voted, bits, network_bits, rough_bits, reads});
    }
    return sites;
}

/// Each is the splice site at its intron's inner end again, unless the filters have dropped that.
std::vector<Site> split_codons(const std::map<Interval, Position>& splits, std::span<const Site> sites,
                               bool are_starts) {
    std::vector<Site> split;
    for (const auto& [span, tip] : splits) {
        for (Site site : std::ranges::equal_range(sites, are_starts ? span.end : span.begin, {}, &Site::position)) {
            site.kind = Site::codon;
            site.tip = tip;
            site.outer = are_starts ? span.begin : span.end;
            split.push_back(site);
        }
    }
    std::ranges::stable_sort(split, {}, &Site::position);
    return split;
}

void merge_into(std::vector<Site>& sites, const std::vector<Site>& more) {
    std::ranges::inplace_merge(sites, sites.insert(sites.end(), more.begin(), more.end()), {}, &Site::position);
}

}  // namespace

Site stop_site(const Stretch& stretch, Position codon) {
    return {.position = codon + 3,
            .kind = Site::codon,
            .network_bits = stretch.network.empty() ? 0 : stretch.network.stops[codon]};
}

Sites find_sites(const Stretch& stretch, const VoteTally& tally, const Filters& filters) {
    const dulse_locus locus = stretch.locus();
    Places places = find_motifs(stretch);
    for (Position& position : places[acceptor]) position += 2;
    Voted donors = voted_sites(tally.donors);
    Voted acceptors = voted_sites(tally.acceptors);
    for (const dulse_read_junction& junction : stretch.read_junctions) {
        if (junction.intron.end - junction.intron.begin < shortest_intron) continue;
        donors[static_cast<Position>(junction.intron.begin)] += static_cast<float>(junction.reads);
        acceptors[static_cast<Position>(junction.intron.end)] += static_cast<float>(junction.reads);
    }
    const auto as_splice_sites = [&](std::int32_t kind) {
        return [&, kind](std::span<const Position> positions) {
            std::vector<dulse_site> items(positions.size());
            std::ranges::transform(positions, items.begin(), [&](Position at) { return dulse_site{at, kind}; });
            return filters.weigh_sites(locus, items);
        };
    };
    const auto as_starts = [&](std::span<const Position> positions) {
        return filters.weigh_starts(locus, std::vector<std::int64_t>(positions.begin(), positions.end()));
    };
    Sites sites{.begins = select(std::move(places[acceptor]), acceptors, Site::splice, least_splice_bits,
                                 stretch.network.acceptors, as_splice_sites(DULSE_ACCEPTOR)),
                .ends = select(std::move(places[donor]), donors, Site::splice, least_splice_bits,
                               stretch.network.donors, as_splice_sites(DULSE_DONOR))};
    merge_into(sites.begins, split_codons(tally.split_starts, sites.begins, true));
    merge_into(sites.ends, split_codons(tally.split_stops, sites.ends, false));
    // A voted start may be any codon, so one that an intron splits must not be read on into the intron.
    Voted starts = voted_sites(tally.starts);
    for (const auto& [span, tip] : tally.split_starts) starts.erase(span.begin);
    merge_into(sites.begins, select(std::move(places[start]), starts, Site::codon, least_start_bits,
                                    stretch.network.starts, as_starts));
    std::vector<Site> optional_stops;  // in the genetic codes whose stop codons also have a sense
    for (const Position codon : places[stop]) {
        if (!stretch.code.is_stop(&stretch.bases[codon])) {
            optional_stops.push_back(stop_site(stretch, codon));
        } else if (!tally.selenocysteines.contains(codon)) {
            sites.stop_codons[codon % 3].push_back(codon);
        }
    }
    merge_into(sites.ends, optional_stops);
    std::vector<Site> begin_cuts;
    std::vector<Site> end_cuts;
    for (const Interval contig : stretch.contigs) {
        if (stretch.is_cut(contig.begin)) begin_cuts.push_back({contig.begin, Site::cut});
        if (stretch.is_cut(contig.end)) end_cuts.push_back({contig.end, Site::cut});
    }
    merge_into(sites.begins, begin_cuts);
    merge_into(sites.ends, end_cuts);
    return sites;
}

}  // namespace dulse::genes::decoding
