#include <dulse/align/driver/locus_worker.hpp>

#include <utility>

#include <dulse/align/assemble/perfect_match.hpp>
#include <dulse/align/assemble/polish.hpp>
#include <dulse/align/driver/tuning.hpp>
#include <dulse/align/locus/strand.hpp>
#include <dulse/align/models/finish.hpp>

namespace dulse::align {
namespace {

using namespace strand_tuning;

/// The parts of a locus's gene, taken together.
struct Totals {
    double coverage = 0;
    std::int64_t introns = 0;
    std::int64_t long_deletions = 0;  ///< Those that may be introns of the other strand.
    double intron_bits = 0;
    double plain_bits = 0;
};

Totals add_up(std::span<const ScoredModel> parts, Position shortest_intron) {
    const auto is_long_deletion = [&](Cigar::Run run) {
        return run.operation == Cigar::Operation::deletion && run.length >= shortest_intron;
    };
    Totals totals;
    for (const ScoredModel& part : parts) {
        totals.coverage += part.model.alignment->coverage;
        totals.introns += std::ssize(part.model.introns);
        totals.long_deletions += std::ranges::count_if(part.model.alignment->cigar.runs(), is_long_deletion);
        totals.intron_bits += part.intron_bits;
        totals.plain_bits += part.plain_bits;
    }
    return totals;
}

/// Whether the models of one strand leave the other no chance. The votes are counted from the models' side.
bool settles_strand(const Totals& totals, StrandVotes votes, const Settings& settings) {
    if (votes.same > votes.other + undecided_votes) return true;
    if (totals.long_deletions > 0 || votes.other > 0) return false;
    if (totals.coverage > explained_coverage && totals.introns == votes.same) return true;
    const double signal_bits = totals.intron_bits + static_cast<double>(totals.introns) * settings.intron_cost;
    return signal_bits >= telling_signal_bits && totals.introns + votes.same >= least_strand_signs;
}

}  // namespace

std::vector<ScoredModel> LocusWorker::annotate(const LocatedQuery& query, const AnchorChain& chain) {
    const bool reversed = query.orientation.reversed;
    const std::unique_ptr<Locus> guessed = fetch(query, chain, reversed, context_.sources);
    if (query.orientation.certain || chain.is_translated) return annotate(*guessed);

    const Position shortest_intron = context_.lengths.shortest();
    const StrandVotes votes = count_strand_votes(*guessed, shortest_intron);
    const bool turns_first = votes.other > votes.same;
    const auto annotate_strand = [&](bool turned) {
        return turned ? annotate(*fetch(query, chain, !reversed, context_.sources)) : annotate(*guessed);
    };
    std::vector<ScoredModel> first = annotate_strand(turns_first);
    const StrandVotes first_votes = turns_first ? StrandVotes{.same = votes.other, .other = votes.same} : votes;
    if (settles_strand(add_up(first, shortest_intron), first_votes, context_.settings)) return first;

    std::vector<ScoredModel> turned = annotate_strand(!turns_first);
    if (turns_first) std::swap(first, turned);
    if (first.empty()) return turned;
    const OrientedQuery& guess = guessed->oriented;
    const Totals as_guessed = add_up(first, shortest_intron);
    // Only splice signals overrule the guess.
    const Totals as_turned = add_up(turned, shortest_intron);
    const double cost = guess.coding.length() > 0 || guess.tail > 0 ? informed_turning_cost : blind_turning_cost;
    return as_turned.introns > 0 && as_turned.plain_bits > as_guessed.plain_bits + cost ? turned : first;
}

std::vector<ScoredModel> LocusWorker::annotate(Locus& locus) {
    if (locus.trunks.empty()) return {};
    const Settings& settings = context_.settings;
    Stopwatch stopwatch;
    const LocusFilters filters{locus, context_.plugins.filters, context_.lengths};
    const Scoring scoring = scoring_for(locus);
    Aligner aligner(filters, scoring, grid_);

    const std::vector<WeightedIntron> special = filters.weigh_introns(find_special_introns(locus));
    times_.candidates += stopwatch.lap();
    Polished best = find_exons(locus, aligner, special, settings);
    if (!best.alignment.exists()) return {};

    const GeneticCode code = code_at(locus);
    if (may_hide_perfect_match(best.alignment, locus)) {
        const Scoring strict = make_scoring(strict_table(locus), locus, settings, code);
        Aligner strict_aligner(filters, strict, grid_);
        std::vector<WeightedIntron> listed = filters.weigh_introns(find_seamless_introns(best.alignment, locus));
        listed.insert(listed.end(), special.begin(), special.end());
        Polished second = find_exons(locus, strict_aligner, listed, strict_settings(settings));
        if (is_perfect_match(second.alignment, best.alignment, locus)) {
            aligner.rescore(second.alignment);
            best = std::move(second);
        }
    }

    stopwatch = {};
    std::vector<ScoredModel> models;
    for (const Part& part : cut_into_parts(std::move(best.alignment), settings, aligner)) {
        models.push_back(finish_model(part, best.assembly, settings, code, aligner));
    }
    times_.models += stopwatch.lap();
    return models;
}

LocusWorker::Polished LocusWorker::find_exons(Locus& locus, Aligner& aligner, std::span<const WeightedIntron> special,
                                              const Settings& settings) {
    Stopwatch stopwatch;
    const Candidates candidates = list_candidates(aligner, special, settings.candidates);
    locus.trunks = candidates.trunks;
    times_.candidates += stopwatch.lap();

    Assembly assembly = assemble(locus, candidates, build_table(context_.plugins.scorer, locus.query_view()),
                                 aligner.scoring().intron_reward, settings, solver_);
    times_.assemble += stopwatch.lap();

    Alignment alignment = polish(assembly, special, settings, aligner);
    times_.polish += stopwatch.lap();
    return {std::move(assembly), std::move(alignment)};
}

std::vector<Example> LocusWorker::collect_examples(const LocatedQuery& query) {
    if (query.loci.empty() || query.loci.front().anchors.size() < 2) return {};
    const Sources genome_only{.genome = context_.sources.genome, .codes = context_.sources.codes};
    std::unique_ptr<Locus> locus = fetch(query, query.loci.front(), query.orientation.reversed, genome_only);
    if (!query.orientation.certain && !query.loci.front().is_translated) {
        const StrandVotes votes = count_strand_votes(*locus, context_.lengths.shortest());
        if (votes.same == votes.other) return {};
        if (votes.same < votes.other) {
            locus = fetch(query, query.loci.front(), !query.orientation.reversed, genome_only);
        }
    }
    Stopwatch stopwatch;
    const LocusFilters filters{*locus, context_.plugins.filters, context_.lengths};
    const Scoring scoring = scoring_for(*locus);
    Aligner aligner(filters, scoring, grid_);
    std::vector<Example> examples = find_examples(aligner);
    times_.candidates += stopwatch.lap();
    return examples;
}

std::unique_ptr<Locus> LocusWorker::fetch(const LocatedQuery& query, const AnchorChain& chain, bool reversed,
                                          const Sources& sources) {
    Stopwatch stopwatch;
    auto locus = std::make_unique<Locus>(query, reversed, chain, sources, context_.settings);
    times_.fetch += stopwatch.lap();
    return locus;
}

Scoring LocusWorker::scoring_for(const Locus& locus) const {
    const Scorer& scorer =
        locus.query.residues.empty() ? context_.plugins.polish_scorer : context_.plugins.protein_scorer;
    return make_scoring(build_table(scorer, locus.query_view()), locus, context_.settings, code_at(locus));
}

GeneticCode LocusWorker::code_at(const Locus& locus) const {
    return code_for(locus.query, context_.sources.codes->of(locus.region.sequence));
}

}  // namespace dulse::align
