#include <dulse/genes/decode/meter.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/decode/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::genes::decoding {
namespace {

double signed_root(double amount) { return std::copysign(std::sqrt(std::abs(amount)), amount); }

void add_cut(const Support& going_on, ClueSum& sum) {
    sum.add(cut_bits, cut_reward * going_on.amounts[Support::related] - cut_cost);
}

template <class Place>
Support votes_at(const std::map<Place, Support>& votes, Place place) {
    const auto found = votes.find(place);
    return found == votes.end() ? Support{} : found->second;
}

}  // namespace

void ClueMeter::add_exon(const Candidate& exon, ClueSum& sum) const {
    add_body(exon, sum);
    exon.is_first ? add_beginning(exon, sum) : add_splice(exon.begin, false, sum);
    exon.is_last ? add_ending(exon, sum) : add_splice(exon.end, true, sum);
}

void ClueMeter::add_beginning(const Candidate& exon, ClueSum& sum) const {
    const Site& site = exon.begin;
    const VoteTally& tally = own.tally;
    sum.add(any_gene);
    sum.add(sparse_gene, genome.sparseness);
    sum.add(saturated_gene, genome.saturation);
    if (site.kind == Site::splice || site.tip > 0) add_splice(site, false, sum);
    if (site.kind != Site::codon) return add_cut(tally.lacking_start.damped_at(site.position), sum);
    if (site.tip > 0) {
        sum.add(split_codon);
    } else {
        sum.add(start_bits, site.bits);
        sum.add(network_start_bits, site.network_bits);
        sum.add(near_start_votes, tally.near_start[exon.frame].damped_at(site.position));
    }
    if (exon.passed_starts > 0) {
        sum.add(later_start);
        sum.add(passed_starts, std::log2(exon.passed_starts));
    }
    if (site.is_voted) sum.add(start_votes, votes_at(tally.starts, site.edge()).damped());
    sum.add(start_dissent, tally.exonic.damped_at(site.edge() - 1));
    sum.add(stranded_end, tally.intronic.damped_at(site.edge() - 1));
    sum.add(lacking_end, tally.lacking_start.damped_at(site.edge()));
}

void ClueMeter::add_ending(const Candidate& exon, ClueSum& sum) const {
    const Site& site = exon.end;
    const VoteTally& tally = own.tally;
    if (site.kind == Site::splice || site.tip > 0) add_splice(site, true, sum);
    if (site.kind != Site::codon) return add_cut(tally.lacking_stop.damped_at(site.position), sum);
    if (site.tip > 0) {
        sum.add(split_codon);
    } else {
        sum.add(network_stop_bits, site.network_bits);
        sum.add(near_stop_votes, tally.near_stop[exon.frame].damped_at(site.position));
    }
    sum.add(stop_votes, votes_at(tally.stops, site.edge()).damped());
    sum.add(stop_dissent, tally.exonic.damped_at(site.edge()));
    sum.add(stranded_end, tally.intronic.damped_at(site.edge()));
    sum.add(lacking_end, tally.lacking_stop.damped_at(site.edge()));
}

void ClueMeter::add_splice(const Site& site, bool is_donor, ClueSum& sum) const {
    const float bits = std::max(site.bits, least_voted_bits);
    const float network_bits = std::max(site.network_bits, least_voted_bits);
    sum.add(is_donor ? donor_bits : acceptor_bits, bits);
    sum.add(weak_splice_bits, std::min(bits, 0.0F));
    sum.add(is_donor ? network_donor_bits : network_acceptor_bits, network_bits);
    sum.add(network_weak_splice_bits, std::min(network_bits, 0.0F));
    const auto [inside, outside] =
        is_donor ? std::pair(site.position - 1, site.position) : std::pair(site.position, site.position - 1);
    const Support votes =
        site.is_voted ? votes_at(is_donor ? own.tally.donors : own.tally.acceptors, site.position) : Support{};
    if (votes.exists()) sum.add(splice_votes, votes.damped());
    if (!votes.has_evidence() && site.reads == 0) {
        sum.add(unvoted_splice);
        sum.add(saturated_unvoted_splice, genome.saturation);
    }
    sum.add(splice_dissent, own.tally.exonic.damped_at(outside));
    sum.add(passing_dissent, own.tally.intronic.damped_at(inside));
    if (site.reads > 0) sum.add(spliced_reads, std::log2(1 + site.reads));
    if (const double depth = own.stretch.depth(inside); depth > site.reads) {
        sum.add(unspliced_reads, std::log2((depth + stray_reads) / (site.reads + stray_reads)));
    }
}

void ClueMeter::add_body(const Candidate& exon, ClueSum& sum) const {
    const Position length = exon.span().length();
    // An exon that is cut may be of any length.
    const bool is_cut = exon.begin.kind == Site::cut || exon.end.kind == Site::cut;
    const Ladder& lengths =
        architecture.exons[Architecture::kind_of(exon.begin.kind == Site::codon, exon.end.kind == Site::codon)];
    sum.add(exon_length_bits, (is_cut ? 0 : lengths[rung_of(length)]) + exon.cut_bits);
    sum.add(exon_doublings, rung_of(length + rungs_per_doubling) / double{rungs_per_doubling});
    sum.add(coding_bases, length);
    sum.add(exon_filter_bits, exon.filter_bits);
    if (exon.is_first && exon.is_last) sum.add(unspliced_gene);
    sum.add(sparse_exon, genome.sparseness);
    if (!exon.is_last && exon.carried() > 0) sum.add(exon.carried() == 1 ? phase_one_intron : phase_two_intron);
    add_frame(exon, sum);
    add_votes(exon, sum);
    add_reads(exon.span(), sum);
}

void ClueMeter::add_frame(const Candidate& exon, ClueSum& sum) const {
    const Stretch& stretch = own.stretch;
    const Interval span = exon.span();
    const double bits = stretch.codon_bits.within(exon.sense(), exon.phase());
    sum.add(codon_bits, bits);
    sum.add(codon_bits_root, signed_root(bits));
    sum.add(lacking_codon_bits, std::min(bits, 0.0));
    sum.add(open_frame_bits, architecture.open_codon * span.length() / 3);
    double best_other = 0;
    for (Position skipped = 0; skipped < 3; ++skipped) {
        const double same_strand = skipped == exon.phase() ? 0 : stretch.codon_bits.within(span, skipped);
        best_other = std::max(
            {best_other, same_strand, opposite.stretch.codon_bits.within(span.mirrored(stretch.length()), skipped)});
    }
    sum.add(better_frame_root, std::sqrt(std::max(best_other - bits, 0.0)));
    if (stretch.network.empty()) return;
    const double network_bits = stretch.network_codon_bits.within(exon.sense(), exon.phase());
    sum.add(network_codon_bits, network_bits);
    sum.add(network_codon_root, signed_root(network_bits));
    sum.add(network_bits_against_exon, stretch.network_bits_for_intron.within(span));
}

void ClueMeter::add_votes(const Candidate& exon, ClueSum& sum) const {
    const VoteTally& tally = own.tally;
    const Interval span = exon.span();
    Position unvoted = span.length();
    if (const Track& track = tally.coding[exon.frame]; track.touches(span)) {
        const Support votes = track.within(span);
        sum.add(frame_votes, votes);
        sum.add(frame_level, 1.0 / span.length() * votes);
        if (exon.begin.is_voted) sum.add(exon_votes, votes_at(tally.exons, span).damped());
        unvoted -= track.covered(span);
    }
    if (tally.intronic.touches(span)) sum.add(intronic_votes, tally.intronic.within(span));
    if (const Interval mirror = span.mirrored(own.stretch.length()); opposite.tally.exonic.touches(mirror)) {
        sum.add(antisense_votes, opposite.tally.exonic.within(mirror));
    }
    if (unvoted == 0) return;
    const double share = static_cast<double>(unvoted) / span.length();
    sum.add(unvoted_codon_bits, share * own.stretch.codon_bits.within(exon.sense(), exon.phase()));
    sum.add(saturated_unvoted_bases, genome.saturation * unvoted);
    if (unvoted == span.length()) {
        sum.add(unvoted_exon);
        sum.add(saturated_unvoted_exon, genome.saturation);
    }
    const auto [mobile, simple] = own.stretch.masked_within(span);
    sum.add(masked_bases, share * mobile);
    sum.add(masked_share, share * mobile / span.length());
    sum.add(simple_bases, share * simple);
}

void ClueMeter::add_reads(Interval exon, ClueSum& sum) const {
    const auto mean = [&](Interval part) { return own.stretch.depth_doublings.within(part) / part.length(); };
    const double depth = mean(exon);
    if (depth == 0) return;
    const Position width = std::min(edge_width, exon.length());
    sum.add(read_depth, depth);
    sum.add(depth_dips,
            depth - std::min({depth, mean({exon.begin, exon.begin + width}), mean({exon.end - width, exon.end})}));
}

void ClueMeter::add_bases_passed(Position position, double sign, ClueSum& sum) const {
    const double bits = own.stretch.network_intron_bits.within({0, position});
    sum.add(network_intron_bits, sign * bits);
    sum.add(network_bits_against_intron, sign * (bits - own.stretch.network_bits_for_intron.within({0, position})));
}

void ClueMeter::add_passage(Position position, double sign, ClueSum& sum) const {
    add_bases_passed(position, sign, sum);
    sum.add(passed_gene_ends, sign * own.tally.gene_ends.before(position));
    sum.add(passed_exons, sign * own.tally.exonic.before(position));
}

void ClueMeter::add_intron(Interval intron, ClueSum& sum) const {
    sum.add(any_intron);
    const auto votes = own.tally.introns.find(intron);
    const bool is_voted = votes != own.tally.introns.end();
    // The length of a gap is a guess, and it may hide an exon.
    const bool has_any_length = is_voted && own.stretch.has_gap_in(intron);
    sum.add(intron_length_bits,
            has_any_length ? std::ranges::max(architecture.introns.bits) : architecture.introns.score(intron.length()));
    add_bases_passed(intron.end, 1, sum);
    add_bases_passed(intron.begin, -1, sum);
    if (is_voted) {
        sum.add(intron_votes, votes->second.support.damped());
        sum.add(sure_intron_votes, damp(votes->second.sureness));
    } else if (sdk::reads_with(own.stretch.locus(), {intron.begin, intron.end}) == 0) {
        sum.add(passed_gene_ends, own.tally.gene_ends.within(intron));
        sum.add(passed_exons, own.tally.exonic.within(intron));
    }
}

}  // namespace dulse::genes::decoding
