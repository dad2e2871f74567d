#include <dulse/genes/fit/loss.hpp>

#include <cmath>
#include <numbers>
#include <utility>

namespace dulse::genes::fitting {
namespace {

using decoding::Arc;
using decoding::Posteriors;
using Piece = Example::Piece;

Vector scores_of(const Example& example, const Vector& weights) {
    Vector scores(example.pieces.size());
    for (std::size_t piece = 0; piece < scores.size(); ++piece) {
        for (const auto [term, amount] : example.amounts_of(piece)) scores[piece] += weights[term] * amount;
    }
    return scores;
}

/// The ends of a gene count besides their exons, so a small gene is worth finding too.
double merit_of(const Piece& piece) {
    constexpr double end_merit = 2;
    if (piece.truth == Piece::unknown) return 0;
    return piece.truth == Piece::right ? 1 + end_merit * piece.ends : -1;
}

void add_amounts(const Example& example, std::size_t piece, double factor, Vector& sums) {
    constexpr double negligible = 1e-9;
    if (std::abs(factor) < negligible) return;
    for (const auto [term, amount] : example.amounts_of(piece)) sums[term] += factor * amount;
}

/// A part ends at a node that no piece passes on which the weights and the answer disagree.
void add_spread(const Example& example, Vector surplus, double share, Matrix& spread) {
    constexpr double settled = 0.01;
    Vector gradient(spread.size());
    Vector arriving(example.graph.node_count);
    double open = 0;  // the surplus of the pieces that pass the current node
    bool has_any = false;
    const auto end_part = [&] {
        for (std::size_t row = 0; row < gradient.size(); ++row) {
            if (gradient[row] == 0) continue;
            const double factor = share * std::numbers::ln2 * gradient[row];
            for (std::size_t column = 0; column < gradient.size(); ++column)
                spread[row][column] += factor * gradient[column];
        }
        gradient.assign(gradient.size(), 0);
        has_any = false;
    };
    for (std::int32_t node = 0; const Arc& arc : example.graph.arcs) {
        if (node < arc.from) {
            while (node < arc.from) open -= arriving[++node];
            if (has_any && open < settled) end_part();
        }
        if (arc.piece == Arc::free) continue;
        const double factor = std::exchange(surplus[arc.piece], 0);
        add_amounts(example, arc.piece, factor, gradient);
        open += std::abs(factor);
        arriving[arc.to] += std::abs(factor);
        has_any |= std::abs(factor) > settled;
    }
    end_part();
}

}  // namespace

Slope loss_of(const Example& example, const Manner& manner, const Vector& weights, Matrix* spread, double share) {
    Vector misled = scores_of(example, weights);
    Vector guided = misled;
    for (std::size_t index = 0; index < guided.size(); ++index) {
        const double merit = merit_of(example.pieces[index]);
        guided[index] = manner.sharpness * guided[index] + manner.certainty * merit;
        misled[index] = manner.sharpness * misled[index] - manner.margin * merit;
    }
    const Posteriors unaided(example.graph, misled);
    const Posteriors answered(example.graph, guided);
    Vector surplus = unaided.of_pieces();
    Slope slope{unaided.total() - answered.total(), Vector(weights.size())};
    for (std::size_t piece = 0; const double chance : answered.of_pieces()) {
        surplus[piece] -= chance;
        add_amounts(example, piece, manner.sharpness * surplus[piece], slope.gradient);
        ++piece;
    }
    if (spread != nullptr)
        add_spread(example, std::move(surplus), share * manner.sharpness * manner.sharpness, *spread);
    return slope;
}

void GeneCounts::add(const Example& example, const Vector& weights) {
    known += example.known_genes;
    int ends = 0;
    bool has_wrong = false;
    bool has_unknown = false;
    for (const Arc& arc : example.graph.best_path(scores_of(example, weights))) {
        const Piece& piece = example.pieces[arc.piece];
        has_wrong |= piece.truth == Piece::wrong;
        has_unknown |= piece.truth == Piece::unknown;
        ends += piece.ends;
        if (ends < 2) continue;
        chosen += has_unknown ? 0 : 1;
        right += has_unknown || has_wrong ? 0 : 1;
        ends = 0;
        has_wrong = has_unknown = false;
    }
}

}  // namespace dulse::genes::fitting
