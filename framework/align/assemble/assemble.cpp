#include <dulse/align/assemble/assemble.hpp>

#include <limits>
#include <numeric>

#include <dulse/align/assemble/excerpt.hpp>
#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

/// Puts the table over a denominator that points share too, where its range allows. Returns that denominator.
std::int64_t share_denominator(Table& table) {
    const std::int32_t factor = points_per_bit / std::gcd(table.denominator, points_per_bit);
    for (std::int32_t& score : table.scores) score *= factor;
    table.insertion *= factor;
    table.deletion *= factor;
    return std::int64_t{table.denominator} * factor;
}

}  // namespace

Assembly assemble(const Locus& locus, const Candidates& candidates, Table table, std::span<const Points> intron_rewards,
                  const Settings& settings, core::ChainSolver& solver) {
    if (candidates.exons.empty()) return {};
    const std::int64_t denominator = share_denominator(table);
    const core::Score per_point = denominator / points_per_bit;
    const Excerpt text(locus.bases, settings.assemble.bounded ? locus.trunks : std::span<const Trunk>{},
                       candidates.exons, table);

    std::vector<core::Candidate> exons;
    exons.reserve(candidates.exons.size());
    for (const auto& [span, weight] : candidates.exons) {
        exons.push_back(text.place({span, weight * per_point}));
    }
    std::vector<core::Junction> junctions;
    for (const WeightedIntron& intron : candidates.introns) {
        const std::optional donor = text.place(intron.span.begin);
        const std::optional acceptor = text.place(intron.span.end);
        if (donor && acceptor) junctions.push_back({*donor, *acceptor, intron.weight * per_point});
    }

    std::vector<core::Score> rewards;
    if (locus.query.reference) {
        for (const Bound position : text.query_positions) rewards.push_back(intron_rewards[position.first] * per_point);
    }
    const auto [opening, closing] =
        text.score_ends(to_points(settings.end_reward) * per_point, assemble_tuning::loose_base_cost * per_point);

    core::Margins margins;
    core::Chain chain;
    try {
        chain = solver.solve({text.symbols, table.view(), exons, junctions, rewards, text.bounds, opening, closing},
                             margins);
    } catch (const core::ProblemTooLarge& refusal) {
        throw LocusTooHard(refusal.what());
    }

    const auto in_bits = [denominator](core::Score margin) {
        return margin >= -core::impossible / 2 ? std::numeric_limits<double>::infinity()
                                               : static_cast<double>(margin) / static_cast<double>(denominator);
    };
    Assembly assembly;
    for (const std::size_t index : chain.candidates) {
        const core::Candidate& exon = candidates.exons[index];
        if (!assembly.exons.empty()) {
            const Interval intron{assembly.exons.back().end, exon.text.begin};
            assembly.margins.push_back(in_bits(margins.junctions[assembly.introns.size()]));
            assembly.introns.push_back(
                *std::ranges::lower_bound(candidates.introns, intron, {}, &WeightedIntron::span));
        }
        assembly.exons.push_back(exon.text);
        assembly.exon_weight += static_cast<Points>(exon.weight);
    }
    for (std::size_t index = 0; index < exons.size() && !chain.candidates.empty(); ++index) {
        const Rival rival{candidates.exons[index].text, in_bits(margins.candidates[index])};
        if (std::isfinite(rival.margin) && !std::ranges::binary_search(assembly.exons, rival.exon)) {
            assembly.rivals.push_back(rival);
        }
    }
    std::ranges::stable_sort(assembly.rivals, {}, &Rival::margin);
    return assembly;
}

}  // namespace dulse::align
