// How the clues of a candidate are measured.
#include <dulse/genes/decode/clues.hpp>

#include <algorithm>
#include <cmath>

#include <dulse/genes/decode/candidates.hpp>
#include <dulse/genes/decode/tuning.hpp>

namespace dulse::genes::decoding {
namespace {

/// To a clue for the votes of any relative, and to the next, which is for close ones.
void add_votes(Clues& clues, Clue first, Support support) {
    clues[first] += support.any;
    clues[first + 1] += support.close;
}

Support votes_at(const std::map<Position, Support>& votes, Position position) {
    const auto found = votes.find(position);
    return found == votes.end() ? Support{} : found->second;
}

void add_cut_clues(const Track& lacking, Position position, Clues& clues) {
    ++clues[cut_end];
    clues[cut_votes] += lacking.damped_at(position).any;
}

}  // namespace

Clues Candidates::clues_of(const Candidate& exon) const {
    const Interval span = exon.span();
    const bool has_stop = exon.end.kind == Site::codon;
    const Position voted = tally_.coding[exon.frame].covered(span);
    Clues clues{};
    clues[codon_bits] = stretch_.coding_bits({span.begin, span.end - (has_stop ? 3 : 0)}, exon.phase());
    clues[unvoted_codon_bits] = clues[codon_bits] * (span.length() - voted) / span.length();
    clues[better_codon_bits] = std::sqrt(std::max(best_other_frame(exon) - clues[codon_bits], 0.0));
    // An exon that is cut may be of any length.
    const bool is_cut = exon.begin.kind == Site::cut || exon.end.kind == Site::cut;
    const Ladder& lengths = architecture_.exons[Architecture::kind_of(exon.begin.kind == Site::codon, has_stop)];
    clues[exon_length_bits] = (is_cut ? 0 : lengths[rung_of(span.length())]) + exon.cut_bits;
    clues[exon_filter_bits] = exon.filter_bits;
    clues[unvoted_exon] = voted == 0 ? 1 : 0;
    clues[masked_bases] = std::max(tally_.masked.covered(span) - voted, 0);
    clues[voted_bases] = voted;
    if (voted > 0) add_votes(clues, frame_votes, tally_.coding[exon.frame].within(span));
    add_votes(clues, intronic_votes, tally_.intronic.within(span));
    clues[antisense_votes] = tally_.antisense.within(span).any;
    clues[unspliced_gene] = exon.is_first && exon.is_last ? 1 : 0;
    add_begin_clues(exon, clues);
    add_end_clues(exon, clues);
    return clues;
}

Clues Candidates::clues_of(const CandidateIntron& intron) const {
    Clues clues{};
    clues[junction_bits] = intron.filter_bits;
    if (const auto votes = tally_.introns.find(intron.span); votes != tally_.introns.end()) {
        add_votes(clues, intron_votes, votes->second.support.damped());
        clues[sure_intron_votes] = Support{votes->second.sureness}.damped().any;
    }
    // What has evidence for passing over other genes does not pay for it.
    add_passage(intron.span.begin, 1, clues);
    add_passage(intron.span.end, -1, clues);
    return clues;
}

double Candidates::best_other_frame(const Candidate& exon) const {
    const Interval mirrored{stretch_.length() - exon.end.position, stretch_.length() - exon.begin.position};
    double best = 0;
    for (Position skipped = 0; skipped < 3; ++skipped) {
        const double same_strand = skipped == exon.phase() ? 0 : stretch_.coding_bits(exon.span(), skipped);
        best = std::max({best, same_strand, opposite_.coding_bits(mirrored, skipped)});
    }
    return best;
}

void Candidates::add_begin_clues(const Candidate& exon, Clues& clues) const {
    const Position position = exon.begin.position;
    if (exon.is_first) {
        clues[any_gene] = 1;
    } else {
        add_passage(position, 1, clues);
    }
    if (exon.begin.kind == Site::splice) add_splice_clues(exon.begin, false, clues);
    if (exon.begin.kind != Site::codon) {
        if (exon.is_first) add_cut_clues(tally_.lacking_start, position, clues);
        return;
    }
    clues[start_bits] = exon.begin.bits;
    clues[later_start] = exon.is_later_start ? 1 : 0;
    if (exon.begin.is_voted) add_votes(clues, start_votes, votes_at(tally_.starts, position).damped());
    add_votes(clues, start_dissent, tally_.spanned.damped_at(position - 1));
    clues[near_start_votes] = tally_.near_start[exon.frame].damped_at(position).any;
}

void Candidates::add_end_clues(const Candidate& exon, Clues& clues) const {
    const Position position = exon.end.position;
    if (!exon.is_last) {
        clues[any_intron] = 1;
        add_passage(position, -1, clues);
    }
    if (exon.end.kind == Site::splice) add_splice_clues(exon.end, true, clues);
    if (exon.end.kind != Site::codon) {
        if (exon.is_last) add_cut_clues(tally_.lacking_stop, position, clues);
        return;
    }
    add_votes(clues, stop_votes, votes_at(tally_.stops, position).damped());
    add_votes(clues, stop_dissent, tally_.spanned.damped_at(position));
    clues[near_stop_votes] = tally_.near_stop[exon.frame].damped_at(position).any;
}

void Candidates::add_splice_clues(const Site& site, bool is_donor, Clues& clues) const {
    const float bits = std::max(site.bits, least_voted_bits);
    clues[is_donor ? donor_bits : acceptor_bits] = bits;
    clues[weak_splice_bits] += std::min(bits, 0.0F);
    const auto [inside, outside] =
        is_donor ? std::pair(site.position - 1, site.position) : std::pair(site.position, site.position - 1);
    if (site.is_voted) {
        const Support votes = votes_at(is_donor ? tally_.donors : tally_.acceptors, site.position);
        add_votes(clues, splice_votes, votes.damped());
        add_votes(clues, splice_dissent, (tally_.spanned.at(outside) - votes).damped());
    } else {
        ++clues[unvoted_splice];
        add_votes(clues, splice_dissent, tally_.spanned.damped_at(outside));
    }
    if (const double depth = stretch_.depth(inside); depth > site.reads) {
        clues[unspliced_reads] += std::log2((depth + stray_reads) / (site.reads + stray_reads));
    }
}

void Candidates::add_passage(Position position, double sign, Clues& clues) const {
    clues[passed_gene_ends] += sign * tally_.gene_ends.before(position).any;
    clues[passed_antisense] += sign * tally_.antisense.before(position).any;
}

}  // namespace dulse::genes::decoding
