#include <dulse/align/models/ranking.hpp>

#include <algorithm>

#include <fmt/core.h>

namespace dulse::align {
namespace {

/// Introns cost score, yet a copy that has them is likelier the gene than one that has lost them. What they cost is
/// given back, unless it is more than good introns do.
double merit(const ScoredModel& scored) {
    constexpr double for_any_intron = 4;
    constexpr double most_for_each = 18;
    const auto introns = static_cast<double>(scored.model.introns.size());
    return scored.model.score + (introns > 0 ? for_any_intron : 0) +
           std::clamp(-scored.intron_bits, 0.0, most_for_each * introns);
}

bool collide(const Model& one, const Model& other) {
    return one.sequence == other.sequence && one.strand == other.strand && one.span().overlaps(other.span());
}

}  // namespace

void rank_models(std::vector<ScoredModel> scored_models, Outcome& outcome, const Settings& settings) {
    const ModelSettings& limits = settings.models;
    std::ranges::stable_sort(scored_models, std::greater{}, merit);
    std::vector<Model>& kept = outcome.models;
    std::vector<double> merits;
    for (ScoredModel& scored : scored_models) {
        Model& model = scored.model;
        if (model.score < limits.min_score || model.coverage < limits.min_coverage) continue;
        if (!kept.empty() && merit(scored) < limits.min_share * merits.front()) break;
        if (std::ranges::any_of(kept, [&](const Model& better) { return collide(model, better); })) continue;
        merits.push_back(merit(scored));
        kept.push_back(std::move(model));
    }
    if (kept.empty() && !scored_models.empty()) {
        const Model& best = scored_models.front().model;
        outcome.reason = fmt::format("the best match is too weak: {:.0f} bits over {:.0f}% of the query", best.score,
                                     100 * best.coverage);
    }
    if (kept.empty()) return;

    const double lead = merits.front() - (merits.size() > 1 ? merits[1] : 0);
    kept.front().mapping_quality = static_cast<std::int32_t>(std::clamp(lead, 0.0, 60.0));
    const bool has_more = std::ssize(kept) > limits.max_per_query;
    const bool any_spliced =
        std::ranges::any_of(kept, [](const Model& model) { return !model.introns.empty() && model.coverage > 0.5; });
    if (has_more) kept.resize(limits.max_per_query);
    for (std::int32_t rank = 1; Model & model : kept) {
        model.rank = rank++;
        if (has_more) model.flags |= DULSE_FLAG_MORE_COPIES;
        if (any_spliced && model.introns.empty()) model.flags |= DULSE_FLAG_RETROCOPY;
    }
}

}  // namespace dulse::align
