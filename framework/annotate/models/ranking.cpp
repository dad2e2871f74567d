#include <dulse/annotate/models/ranking.hpp>

#include <algorithm>

#include <fmt/core.h>

namespace dulse::annotate {
namespace {

/// Introns cost score, yet a copy that has them is likelier the gene than one that has lost them.
double merit(const Model& model) {
    constexpr double for_any_intron = 4;
    constexpr double for_each_intron = 12;
    return model.score + (model.introns.empty() ? 0 : for_any_intron) +
           for_each_intron * static_cast<double>(model.introns.size());
}

bool collide(const Model& one, const Model& other) {
    return one.sequence == other.sequence && one.strand == other.strand && one.span().overlaps(other.span());
}

}  // namespace

void rank_models(Outcome& outcome, const Settings& settings) {
    const ModelSettings& limits = settings.models;
    std::vector<Model> found = std::move(outcome.models);
    std::ranges::stable_sort(found, std::greater{}, merit);
    std::vector<Model>& kept = outcome.models = {};
    for (Model& model : found) {
        if (model.score < limits.min_score || model.coverage < limits.min_coverage) continue;
        if (!kept.empty() && merit(model) < limits.min_share * merit(kept.front())) break;
        if (std::ranges::none_of(kept, [&](const Model& better) { return collide(model, better); })) {
            kept.push_back(std::move(model));
        }
    }
    if (kept.empty() && !found.empty()) {
        outcome.reason = fmt::format("the best match is too weak: {:.0f} bits over {:.0f}% of the query",
                                     found.front().score, 100 * found.front().coverage);
    }
    if (kept.empty()) return;

    const double runner_up = kept.size() > 1 ? merit(kept[1]) : 0;
    kept.front().mapping_quality = static_cast<std::int32_t>(std::clamp(merit(kept.front()) - runner_up, 0.0, 60.0));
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

}  // namespace dulse::annotate
