#include <dulse/align/assemble/assemble.hpp>

#include <limits>
#include <numeric>

#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

/// The bases that candidates cover, side by side: the core never sees an intron's inside.
class Text {
public:
    Text(const Locus& locus, std::span<const core::Candidate> exons, std::int32_t word_length, bool bounded) {
        for (const core::Candidate& exon : exons) pieces_.push_back(exon.text);
        merge(pieces_);
        for (const Interval piece : pieces_) {
            // Two spacers part the pieces. The position between them has a bound that meets both its neighbours'.
            const std::size_t spacer = bounds.size();
            if (!symbols.empty()) {
                symbols.resize(symbols.size() + 2);
                if (bounded) bounds.emplace_back();
            }
            starts_.push_back(static_cast<Position>(symbols.size()));
            append_symbols(std::span(locus.bases).first(piece.end), piece.begin, word_length, symbols);
            if (!bounded) continue;
            append_bounds(locus.trunks, piece, locus.oriented.length(), bounds);
            if (spacer > 0) bounds[spacer] = {bounds[spacer - 1].first, bounds[spacer + 1].last};
        }
    }

    /// Nothing for a position that no candidate touches.
    [[nodiscard]] std::optional<Position> place(Position position) const {
        const auto piece = std::ranges::lower_bound(pieces_, position, {}, &Interval::end);
        if (piece == pieces_.end() || piece->begin > position) return std::nullopt;
        return starts_[piece - pieces_.begin()] + position - piece->begin;
    }

    std::vector<core::Symbol> symbols;
    std::vector<Bound> bounds;

private:
    std::vector<Interval> pieces_;
    std::vector<Position> starts_;
};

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
    const Text text(locus, candidates.exons, table.word_length, settings.assemble.bounded);

    std::vector<core::Candidate> exons;
    exons.reserve(candidates.exons.size());
    for (const auto& [span, weight] : candidates.exons) {
        exons.push_back({{*text.place(span.begin), *text.place(span.end)}, weight * per_point});
    }
    std::vector<core::Junction> junctions;
    for (const WeightedIntron& intron : candidates.introns) {
        const std::optional donor = text.place(intron.span.begin);
        const std::optional acceptor = text.place(intron.span.end);
        if (donor && acceptor) junctions.push_back({*donor, *acceptor, intron.weight * per_point});
    }

    const Position length = locus.oriented.length();
    std::vector<core::Score> rewards;
    if (locus.query.reference) {
        for (const Points reward : intron_rewards.first(length + 1)) rewards.push_back(reward * per_point);
    }
    const core::Score loose_base = assemble_tuning::loose_base_cost * per_point;
    std::vector<core::Score> opening(length + 1);
    for (Position column = 0; column <= length; ++column) opening[column] = -column * loose_base;
    opening[0] = to_points(settings.end_reward) * per_point;
    const std::vector<core::Score> closing(opening.rbegin(), opening.rend());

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
