#include <dulse/align/driver/locus_worker.hpp>

#include <dulse/align/assemble/polish.hpp>
#include <dulse/align/locus/strand.hpp>
#include <dulse/align/models/finish.hpp>

namespace dulse::align {
namespace {

/// The bits by which the other orientation has to win.
double turning_cost(const OrientedQuery& guess) { return guess.coding.length() > 0 || guess.had_tail ? 6 : 2; }

/// A score that does not depend on whether the query was taken to code, so that its orientations can be compared.
double plain_bits(const ScoredModel& scored, Position query_length) {
    const Model& model = scored.model;
    return bits_per_net_match * model.coverage * query_length * (2 * model.identity - 1) + scored.intron_bits;
}

}  // namespace

std::optional<ScoredModel> LocusWorker::annotate(const LocatedQuery& query, const AnchorChain& chain) {
    const bool reversed = query.orientation.reversed;
    const std::unique_ptr<Locus> guessed = fetch(query, chain, reversed, context_.sources);
    if (query.orientation.certain || chain.is_translated) return annotate(*guessed);

    const StrandVotes votes = count_strand_votes(*guessed, context_.lengths.shortest());
    std::optional<ScoredModel> first = votes.other > votes.same + 2 ? std::nullopt : annotate(*guessed);
    const bool all_explained =
        first && first->model.coverage > 0.99 && std::ssize(first->model.introns) == votes.same && votes.other == 0;
    if (all_explained || votes.same > votes.other + 2) return first;

    std::optional<ScoredModel> turned = annotate(*fetch(query, chain, !reversed, context_.sources));
    if (!first) return turned;
    const Position length = guessed->oriented.length();
    // Only splice signals overrule the guess.
    const bool overruled = turned && !turned->model.introns.empty() &&
                           plain_bits(*turned, length) > plain_bits(*first, length) + turning_cost(guessed->oriented);
    return overruled ? turned : first;
}

std::optional<ScoredModel> LocusWorker::annotate(Locus& locus) {
    if (locus.trunks.empty()) return {};
    const Settings& settings = context_.settings;
    Stopwatch stopwatch;
    const LocusFilters filters{locus, context_.plugins.filters, context_.lengths};
    const Scoring scoring = scoring_for(locus);
    Aligner aligner(filters, scoring, grid_);

    const std::vector<WeightedIntron> special = filters.weigh_introns(find_special_introns(locus));
    const Candidates candidates = list_candidates(aligner, special, settings.candidates);
    locus.trunks = candidates.trunks;
    times_.candidates += stopwatch.lap();

    const Assembly assembly = assemble(locus, candidates, build_table(context_.plugins.scorer, locus.query_view()),
                                       scoring.intron_reward, settings, solver_);
    times_.assemble += stopwatch.lap();

    const Alignment alignment = polish(assembly, special, settings, aligner);
    times_.polish += stopwatch.lap();
    if (!alignment.exists()) return {};

    Model model = finish_model(locus, alignment, assembly, settings, context_.sources.codes->of(locus.region.sequence));
    times_.models += stopwatch.lap();
    return ScoredModel{std::move(model), to_bits(alignment.intron_weight)};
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
    return make_scoring(build_table(scorer, locus.query_view()), locus, context_.settings,
                        context_.sources.codes->of(locus.region.sequence));
}

}  // namespace dulse::align
