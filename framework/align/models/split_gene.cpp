#include <dulse/align/models/split_gene.hpp>

#include <fmt/format.h>

#include <dulse/align/locate/pieces.hpp>
#include <dulse/align/models/tuning.hpp>

namespace dulse::align {
namespace {

using namespace model_tuning;

class PartJoiner {
public:
    PartJoiner(const io::Genome& genome, const Settings& settings) : genome_(genome), settings_(settings) {}

    [[nodiscard]] bool is_further_part(const Model& model, std::span<const Model> parts) const {
        const auto is_rival = [&](const Model& part) { return share_query(piece_of(part), piece_of(model)); };
        const auto leads_to = [&](const Model& part) { return between(part, model) != Break::none; };
        return model.alignment->identity >= parts.front().alignment->identity - part_identity_slack &&
               std::ranges::none_of(parts, is_rival) && std::ranges::any_of(parts, leads_to);
    }

    /// Flags the parts, and lets each name the ones before and after it in the gene.
    void introduce(std::span<Model> parts) const {
        std::vector<Model*> order;
        for (Model& part : parts) order.push_back(&part);
        std::ranges::sort(order, {}, [](const Model* part) { return part->alignment->query_span.begin; });
        if (parts.front().alignment->query_reversed) std::ranges::reverse(order);
        for (std::size_t index = 0; index < order.size(); ++index) {
            Model& part = *order[index];
            part.flags |= DULSE_FLAG_SPLIT | DULSE_FLAG_PARTIAL;
            part.attributes.push_back({"query_part", fmt::format("{}/{}", index + 1, order.size())});
            if (index > 0) point(part, "previous_part", *order[index - 1]);
            if (index + 1 < order.size()) point(part, "next_part", *order[index + 1]);
        }
    }

private:
    [[nodiscard]] QueryPiece piece_of(const Model& model) const {
        return {{model.alignment->query_span.begin, model.alignment->query_span.end},
                {model.sequence, model.span()},
                model.alignment->query_reversed ? opposite(model.strand) : model.strand,
                {0, genome_.sequences()[model.sequence].length}};
    }

    [[nodiscard]] Break between(const Model& one, const Model& other) const {
        const bool sure = std::min(one.alignment->identity, other.alignment->identity) >= sure_part_identity;
        return break_between(piece_of(one), piece_of(other), sure, settings_);
    }

    void point(Model& part, const char* key, const Model& neighbour) const {
        part.attributes.push_back({key, fmt::format("{}:{}-{}", genome_.sequences()[neighbour.sequence].name,
                                                    neighbour.span().begin + 1, neighbour.span().end)});
        if (between(part, neighbour) == Break::long_intron) flag_long_intron(part, settings_);
    }

    const io::Genome& genome_;
    const Settings& settings_;
};

}  // namespace

std::vector<Model> take_parts(std::vector<ScoredModel>& models, std::ptrdiff_t best, const io::Genome& genome,
                              const Settings& settings) {
    const PartJoiner joiner(genome, settings);
    std::vector<Model> parts;
    for (auto next = models.begin() + best; next != models.end();) {
        parts.push_back(std::move(next->model));
        models.erase(next);
        next = std::ranges::find_if(
            models, [&](const ScoredModel& scored) { return joiner.is_further_part(scored.model, parts); });
    }
    if (parts.size() > 1) joiner.introduce(parts);
    return parts;
}

}  // namespace dulse::align
