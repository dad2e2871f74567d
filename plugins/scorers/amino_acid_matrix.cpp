#include "amino_acid_matrix.hpp"

#include <cctype>
#include <cmath>
#include <limits>
#include <vector>

#include "../common/fields.hpp"

namespace dulse::scorers {
namespace {

using blosum62::frequencies;
using blosum62::letters;

/// Past the twenty for the other letters that such files have, whose scores follow from the twenty's.
std::size_t place_of(std::string_view field) {
    const auto letter = static_cast<unsigned char>(field.front());
    if (field.size() != 1 || (std::isalpha(letter) == 0 && letter != '*')) {
        throw std::runtime_error('"' + std::string(field.substr(0, 40)) +
                                 "\" is no amino acid; rows and columns are named by single letters");
    }
    return letters.find(static_cast<char>(std::toupper(letter)));
}

/// The mean of `value(score)` over pairs of unrelated amino acids.
double by_chance(const AminoAcidMatrix& scores, auto value) {
    double sum = 0;
    for (std::size_t one = 0; one < amino_acid_count; ++one) {
        for (std::size_t other = 0; other < amino_acid_count; ++other) {
            sum += frequencies[one] * frequencies[other] * value(scores[one][other]);
        }
    }
    return sum;
}

/// The bits in one unit of the matrix: at that scale the odds average to 1 (Karlin and Altschul, 1990).
double find_scale(const AminoAcidMatrix& scores) {
    constexpr double largest_scale = 64;
    constexpr int halvings = 40;
    const auto is_too_large = [&](double scale) {
        return by_chance(scores, [scale](double score) { return std::exp2(scale * score) - 1; }) > 0;
    };
    if (by_chance(scores, [](double score) { return score; }) >= 0 || !is_too_large(largest_scale)) {
        throw std::runtime_error("its scores are no log-odds: some must be positive, and their mean negative");
    }
    double scale = largest_scale / 2;
    for (int halving = 2; halving < halvings; ++halving) {
        scale += std::ldexp(is_too_large(scale) ? -largest_scale : largest_scale, -halving);
    }
    return scale;
}

}  // namespace

AminoAcidMatrix read_amino_acid_matrix(const sdk::Host& host, const std::string& path) {
    AminoAcidMatrix scores;
    for (std::size_t one = 0; one < amino_acid_count; ++one) {
        for (std::size_t other = 0; other < amino_acid_count; ++other) {
            scores[one][other] =
                path.empty() ? blosum62::half_bits(one, other) : std::numeric_limits<double>::quiet_NaN();
        }
    }
    if (path.empty()) return scores;

    std::vector<std::size_t> columns;
    plugins::read_fields(host, path, [&](const std::vector<std::string_view>& fields) {
        if (columns.empty()) {
            for (const std::string_view field : fields) columns.push_back(place_of(field));
            return;
        }
        if (fields.size() != 1 + columns.size()) {
            throw std::runtime_error("expected an amino acid and " + std::to_string(columns.size()) + " scores");
        }
        const std::size_t row = place_of(fields[0]);
        for (std::size_t index = 0; index < columns.size(); ++index) {
            const double score = plugins::to_real(fields[1 + index]);
            if (row >= amino_acid_count || columns[index] >= amino_acid_count) continue;
            double& cell = scores[columns[index]][row];
            if (!std::isnan(cell) && cell != score) throw std::runtime_error("a pair has two different scores");
            cell = score;
        }
    });
    for (std::size_t one = 0; one < amino_acid_count; ++one) {
        for (std::size_t other = 0; other < amino_acid_count; ++other) {
            if (!std::isnan(scores[one][other])) continue;
            throw std::runtime_error(path + ": it has no score for " + letters[other] + " against " + letters[one]);
        }
    }
    return scores;
}

AminoAcidMatrix to_probabilities(const AminoAcidMatrix& scores) {
    const double scale = find_scale(scores);
    AminoAcidMatrix probabilities;
    for (std::size_t one = 0; one < amino_acid_count; ++one) {
        double total = 0;
        for (std::size_t other = 0; other < amino_acid_count; ++other) {
            total += probabilities[one][other] = frequencies[other] * std::exp2(scale * scores[one][other]);
        }
        for (double& probability : probabilities[one]) probability /= total;
    }
    return probabilities;
}

}  // namespace dulse::scorers
