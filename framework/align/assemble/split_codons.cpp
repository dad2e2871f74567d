#include <dulse/align/assemble/split_codons.hpp>

#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

bool is_donor(const io::Base* at) { return at[0] == DULSE_G && at[1] == DULSE_T; }
bool is_acceptor(const io::Base* at) { return at[-2] == DULSE_A && at[-1] == DULSE_G; }

/// Whether `codons` has the one whose first `split` bases lie before the intron, and the rest after it.
bool completes(Interval intron, Position split, CodonSet codons, const io::Bases& bases) {
    std::array<io::Base, 3> codon{};
    for (Position place = 0; place < 3; ++place) {
        codon[place] = bases[(place < split ? intron.begin : intron.end) + place - split];
    }
    return is_donor(&bases[intron.begin]) && is_acceptor(&bases[intron.end]) && codons.contains(codon.data());
}

/// The place of an end codon that the genome lacks.
struct OpenEnd {
    bool is_front = false;
    Position codon = 0;  ///< Where it would begin without an intron.
    CodonSet accepted;   ///< The triplets that would do.
};

/// The likeliest intron that parts the codon after `split` bases.
std::optional<Interval> find_intron(const OpenEnd& end, Position split, const LocusFilters& filters) {
    const Locus& locus = filters.locus;
    const Position site = end.codon + split;
    if (site < 2 || site + 2 > locus.length()) return std::nullopt;
    if (!(end.is_front ? is_acceptor(&locus.bases[site]) : is_donor(&locus.bases[site]))) return std::nullopt;
    const Position room = end.is_front ? end.codon : locus.length() - end.codon - 3;
    const Position longest = std::min({room, filters.lengths.longest(), split_codon_reach});
    std::vector<Interval> introns;
    for (Position length = filters.lengths.shortest(); length <= longest; ++length) {
        const Interval intron = end.is_front ? Interval{site - length, site} : Interval{site, site + length};
        if (completes(intron, split, end.accepted, locus.bases)) introns.push_back(intron);
    }
    const std::vector<WeightedIntron> kept = filters.weigh_introns(introns);
    if (kept.empty()) return std::nullopt;
    // So few bases do not tell the site, however alike the query is, so the length must not outweigh the signal.
    const double discount = locus.is_own_gene() ? 1 - faded_length_share : 0;
    const auto merit = [&](const WeightedIntron& intron) {
        return intron.weight - discount * filters.lengths.weight(intron.span.length());
    };
    return std::ranges::max_element(kept, {}, merit)->span;
}

bool is_firm(StepRun run) { return run.step == Step::pair && run.length > split_codon_looseness; }

/// Takes `completed` in place of `alignment` if it is better by enough. `reward` is what the split codon adds.
void prefer(Alignment completed, Points reward, Alignment& alignment, Aligner& aligner) {
    Alignment rival = alignment;
    aligner.rescore(rival);
    aligner.rescore(completed);
    const Points gain = completed.score + reward - rival.score;
    if (gain <= to_points(split_codon_doubt * (1 - aligner.locus().query_view().identity))) return;
    completed.score = alignment.score + gain;
    alignment = std::move(completed);
}

// Each goes from the outermost firm run, as what lies beyond may be a mere grasp at the codon's reward.

void complete_start(Alignment& alignment, Aligner& aligner) {
    const Scoring& scoring = aligner.scoring();
    const Alignment given = alignment;
    const auto firm = std::ranges::find_if(given.runs, is_firm);
    Cell begin = given.begin;
    for (auto run = given.runs.begin(); run != firm; ++run) begin = run->after(begin);
    const Position codon = begin.genome - begin.query;
    if (firm == given.runs.end() || begin.query > split_codon_looseness || codon < 0) return;
    if (scoring.starts.contains(&aligner.locus().bases[codon])) return;
    for (const Position split : {1, 2}) {
        const std::optional intron = find_intron({true, codon, scoring.starts}, split, aligner.filters());
        if (!intron) continue;
        Alignment completed{.begin = {intron->begin - split, 0},
                            .runs = {{Step::pair, split},
                                     {Step::intron, intron->length()},
                                     {Step::pair, firm->length + begin.query - split}}};
        completed.runs.insert(completed.runs.end(), firm + 1, given.runs.end());
        prefer(std::move(completed), scoring.opening_at_start[0] - scoring.opening[0], alignment, aligner);
    }
}

void complete_stop(Alignment& alignment, Aligner& aligner) {
    const Locus& locus = aligner.locus();
    const Scoring& scoring = aligner.scoring();
    const Position length = scoring.query_length;
    Alignment body = alignment;
    while (!body.runs.empty() && !is_firm(body.runs.back())) body.runs.pop_back();
    const Position loose = length - body.end().query;
    const Position codon = body.end().genome + loose - 3;
    if (body.runs.empty() || loose > split_codon_looseness || codon + 3 > locus.length()) return;
    CodonSet accepted = scoring.stops;
    const bool has_stop = accepted.contains(&locus.bases[codon]);
    if (locus.query.residues.empty()) {
        accepted = {};
        accepted.insert(&locus.oriented.bases[length - 3]);
    }
    // TA and a donor read as TAG, which only a gene's own query can tell from its stop codon.
    if (has_stop && (accepted.contains(&locus.bases[codon]) || !locus.is_own_gene())) return;
    const Points reward =
        scoring.closing_at_stop[length] - scoring.closing[length] + (has_stop ? to_points(own_stop_reward) : 0);
    for (const Position split : {1, 2}) {
        const std::optional intron = find_intron({false, codon, accepted}, split, aligner.filters());
        if (!intron) continue;
        Alignment completed = body;
        completed.runs.back().length += loose - 3 + split;
        completed.append({Step::intron, intron->length()});
        completed.append({Step::pair, 3 - split});
        prefer(std::move(completed), reward, alignment, aligner);
    }
}

}  // namespace

void complete_split_codons(Alignment& alignment, Aligner& aligner) {
    const OrientedQuery& query = aligner.locus().oriented;
    if (!alignment.exists() || !query.is_cds()) return;
    if (query.has_start && query.coding.begin == 0) complete_start(alignment, aligner);
    if (query.has_stop && query.coding.end == query.length()) complete_stop(alignment, aligner);
}

}  // namespace dulse::align
