#include <dulse/align/models/ranking.hpp>

#include <algorithm>

#include <fmt/format.h>

#include <dulse/align/locate/tuning.hpp>
#include <dulse/align/models/split_gene.hpp>
#include <dulse/align/models/tuning.hpp>

namespace dulse::align {
namespace {

using namespace model_tuning;

bool collide(const Model& one, const Model& other) {
    return one.sequence == other.sequence && one.strand == other.strand && one.span().overlaps(other.span());
}

/// Whether `parent` is a sound gene with an intron that `copy` runs across.
bool has_lost_intron(const Model& copy, const Model& parent) {
    constexpr std::uint32_t faults = DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP | DULSE_FLAG_NONCANONICAL;
    if (!copy.introns.empty() || (parent.flags & faults) != 0 || parent.alignment->coverage <= least_parent_coverage ||
        parent.alignment->identity < copy.alignment->identity - parent_identity_slack) {
        return false;
    }
    return std::ranges::any_of(parent.alignment->exon_queries, [&](dulse_span exon) {
        return exon.begin > parent.alignment->query_span.begin &&
               exon.begin >= copy.alignment->query_span.begin + lost_intron_flank &&
               exon.begin + lost_intron_flank <= copy.alignment->query_span.end;
    });
}

class Ranker {
public:
    Ranker(const io::Query& query, const Settings& settings)
        : limits_(settings.models), may_have_introns_(!query.reference || !query.reference->introns.empty()) {}

    [[nodiscard]] double merit(const ScoredModel& scored) const {
        const auto introns = static_cast<double>(may_have_introns_ ? scored.model.introns.size() : 0);
        return scored.matched_bits() + (introns > 0 ? spliced_bonus : 0) +
               std::clamp(-scored.intron_bits, 0.0, most_intron_refund * introns);
    }

    /// Those that are worth reporting, best first.
    [[nodiscard]] std::vector<ScoredModel> select(std::vector<ScoredModel> scored_models) const {
        std::vector<ScoredModel> kept;
        for (ScoredModel& scored : scored_models) {
            const auto is_taken = [&](const ScoredModel& better) { return collide(scored.model, better.model); };
            if (scored.matched_bits() >= limits_.min_score && std::ranges::none_of(kept, is_taken)) {
                kept.push_back(std::move(scored));
            }
        }
        return kept;
    }

    void flag_retrocopies(std::span<Model> models) const {
        for (Model& copy : models) {
            const auto is_parent = [&](const Model& parent) { return has_lost_intron(copy, parent); };
            if (may_have_introns_ && std::ranges::any_of(models, is_parent)) copy.flags |= DULSE_FLAG_RETROCOPY;
        }
    }

private:
    const ModelSettings& limits_;
    bool may_have_introns_;
};

}  // namespace

void rank_models(std::vector<ScoredModel> scored_models, const io::Query& query, const io::Genome& genome,
                 const Settings& settings, Outcome& outcome) {
    if (scored_models.empty()) return;
    const ModelSettings& limits = settings.models;
    const Ranker ranker(query, settings);
    std::ranges::stable_sort(scored_models, std::greater{}, [&](const ScoredModel& one) { return ranker.merit(one); });
    const std::string too_weak =
        fmt::format("the best match is too weak: {:.0f} bits over {:.0f}% of the query",
                    scored_models.front().matched_bits(), 100 * scored_models.front().model.alignment->coverage);
    std::vector<ScoredModel> others = ranker.select(std::move(scored_models));
    const auto is_too_short = [&](const ScoredModel& scored) {
        return scored.model.alignment->coverage < limits.min_coverage;
    };
    const auto best = std::ranges::find_if_not(others, is_too_short);
    if (best == others.end()) {
        outcome.reason = too_weak;
        return;
    }
    const double best_merit = ranker.merit(*best);
    std::vector<Model>& kept = outcome.models;
    kept = take_parts(others, best - others.begin(), genome, settings);

    std::erase_if(others, [&](const ScoredModel& scored) {
        return is_too_short(scored) || ranker.merit(scored) < limits.min_share * best_merit;
    });
    const std::int64_t copies = 1 + std::ranges::count_if(others, [&](const ScoredModel& scored) {
                                    return ranker.merit(scored) >= link_tuning::least_copy_share * best_merit;
                                });
    const std::int64_t most =
        std::ssize(kept) - 1 + std::clamp(copies, limits.most_models(false), limits.most_models(true));
    const double lead = best_merit - (others.empty() ? 0 : ranker.merit(others.front()));
    // A placed read was aligned at one locus only, so what its aligner knew of the others stands.
    const double surest = query.placement ? query.placement->mapping_quality : most_mapping_quality;
    kept.front().alignment->mapping_quality = static_cast<std::int32_t>(std::clamp(lead, 0.0, surest));
    for (ScoredModel& scored : others) kept.push_back(std::move(scored.model));
    ranker.flag_retrocopies(kept);

    const bool has_more = std::ssize(kept) > most;
    if (has_more) kept.resize(most);
    for (std::int32_t rank = 1; Model & model : kept) {
        model.rank = rank++;
        if (has_more) model.flags |= DULSE_FLAG_MORE_COPIES;
    }
}

}  // namespace dulse::align
