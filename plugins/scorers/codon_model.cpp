// A codon becomes another with odds that are a product: a factor for each base that changes, and one for the change
// of amino acid, if there is one. The first stands for mutation and the second for selection.
#include "codon_model.hpp"

#include <algorithm>
#include <cmath>

#include <dulse/sdk/blosum62.hpp>

namespace dulse::scorers {
namespace {

/// The odds that selection lets one amino acid become another, against a silent change.
double acceptance(char from, char to) {
    if (from == to) return 1;
    if (from == '*' || to == '*') return 0.01;
    return 0.2 * std::exp2(blosum62::half_bits(blosum62::letters.find(from), blosum62::letters.find(to)) / 2.0);
}

/// How one codon differs from another.
struct Change {
    int transitions = 0;
    int transversions = 0;
    double acceptance = 1;
};

using Changes = std::array<std::array<Change, codon_count>, codon_count>;

Changes list_changes(const sdk::Host& host) {
    const auto translate = [&](int codon) {
        return host.translate(base_of(codon, 0), base_of(codon, 1), base_of(codon, 2));
    };
    Changes changes;
    for (int from = 0; from < codon_count; ++from) {
        for (int to = 0; to < codon_count; ++to) {
            Change& change = changes[from][to];
            change.acceptance = acceptance(translate(from), translate(to));
            for (int place = 0; place < 3; ++place) {
                const int difference = base_of(from, place) ^ base_of(to, place);  // 2 for A-G and for C-T
                change.transitions += difference == 2 ? 1 : 0;
                change.transversions += difference % 2;
            }
        }
    }
    return changes;
}

/// Fills in the probability of each change at a rate of transitions from 0 to 1. Returns the expected identity.
double mutate(const Changes& changes, double rate, CodonScores& probabilities) {
    // Transversions are half as common, until both saturate.
    const double other = rate * (1 + rate * rate) / 2;
    const std::array by_transitions{1.0, rate, rate * rate, rate * rate * rate};
    const std::array by_transversions{1.0, other, other * other, other * other * other};
    double changed = 0;
    for (int from = 0; from < codon_count; ++from) {
        double total = 0;
        for (int to = 0; to < codon_count; ++to) {
            const Change& change = changes[from][to];
            total += probabilities[from][to] =
                change.acceptance * by_transitions[change.transitions] * by_transversions[change.transversions];
        }
        for (int to = 0; to < codon_count; ++to) {
            probabilities[from][to] /= total;
            changed += probabilities[from][to] * (changes[from][to].transitions + changes[from][to].transversions);
        }
    }
    return 1 - changed / (3 * codon_count);
}

}  // namespace

CodonScores codon_scores(double identity, const sdk::Host& host) {
    const Changes changes = list_changes(host);
    CodonScores scores;
    double rate = 0.5;
    for (int halving = 2; halving < 11; ++halving) {
        rate += std::ldexp(mutate(changes, rate, scores) > identity ? 1 : -1, -halving);
    }
    // Some codons of every gene change far faster than the rest.
    CodonScores fast;
    mutate(changes, 0.9, fast);
    const double share = 0.3 * (1 - identity);
    for (int from = 0; from < codon_count; ++from) {
        for (int to = 0; to < codon_count; ++to) {
            scores[from][to] = std::log2(codon_count * ((1 - share) * scores[from][to] + share * fast[from][to]));
        }
    }
    return scores;
}

}  // namespace dulse::scorers
