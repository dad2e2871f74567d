#include <dulse/align/query/peptide.hpp>

#include <numeric>

#include <dulse/model/regions.hpp>
#include <dulse/sdk/blosum62.hpp>

namespace dulse::align {
namespace {

constexpr double kept_share = 0.15;  // of residues that never change; it takes BLOSUM62 from 33% identity to 43%
constexpr double stop_bits = -8;     // an anchor may cross a stop codon only if much lies beyond
constexpr double unknown_bits = -0.25;
constexpr double prior_residues = 100;  // of the usual composition, which a short query's own is mixed with

constexpr std::int64_t sample_count = 128;
constexpr std::int64_t sample_length = 2048;  // bases

// Low complexity is a window of so many residues, with so many pairs of equal ones. A usual window has 5.
constexpr Position complexity_window = 12;
constexpr int least_equal_pairs = 18;

void mask_low_complexity(std::vector<AminoAcid>& residues) {
    const std::vector<AminoAcid> given = residues;
    std::array<int, amino_acid_count> counts{};
    int equal_pairs = 0;
    for (Position end = 1; end <= std::ssize(given); ++end) {
        if (end > complexity_window) equal_pairs -= --counts[given[end - 1 - complexity_window]];
        equal_pairs += counts[given[end - 1]]++;
        if (equal_pairs < least_equal_pairs) continue;
        for (Position at = std::max(end - complexity_window, 0); at < end; ++at) {
            if (counts[given[at]] > 2) residues[at] = unknown_amino_acid;
        }
    }
}

/// The counts of the twenty, mixed with the usual composition.
Composition compose(const std::array<std::int64_t, amino_acid_count>& counts) {
    const double total = std::accumulate(counts.begin(), counts.begin() + unknown_amino_acid, prior_residues);
    Composition composition;
    for (std::size_t index = 0; index < composition.size(); ++index) {
        composition[index] =
            (static_cast<double>(counts[index]) + prior_residues * blosum62::frequencies[index]) / total;
    }
    return composition;
}

}  // namespace

const Peptide::Odds Peptide::odds_ = [] {
    Odds odds;
    for (std::size_t wanted = 0; wanted < amino_acid_count; ++wanted) {
        for (std::size_t found = 0; found < amino_acid_count; ++found) {
            double bits = found == stop_codon && wanted != stop_codon ? stop_bits : unknown_bits;
            if (wanted < unknown_amino_acid && found < unknown_amino_acid) {
                bits = std::log2((1 - kept_share) * std::exp2(blosum62::half_bits(wanted, found) / 2.0) +
                                 (wanted == found ? kept_share / blosum62::frequencies[found] : 0));
            }
            odds[wanted][found] = static_cast<std::int16_t>(to_points(bits));
        }
    }
    return odds;
}();

Composition sample_composition(const io::Genome& genome, std::span<const io::Region> regions, const GeneticCode& code) {
    const std::int64_t step = std::max(bases_of(regions) / sample_count, sample_length);
    const CodonTable translate(code);
    std::array<std::int64_t, amino_acid_count> counts{};
    io::Bases bases;
    for (const io::Region& piece : sample_evenly(regions, step, sample_length)) {
        genome.fetch(piece, bases);
        for (int strand = 0; strand < 2; ++strand) {
            for (std::size_t at = 0; at + 3 <= bases.size(); ++at) ++counts[translate(&bases[at])];
            io::reverse_complement(bases);
        }
    }
    return compose(counts);
}

Peptide::Peptide(const io::Query& query, const Orientation& orientation, const GeneticCode& code,
                 const Composition& genome) {
    if (query.residues.empty()) {
        const OrientedQuery oriented = orient_query(query, orientation, orientation.reversed);
        first_base_ = oriented.coding.begin;
        for (Position at = first_base_; at < oriented.coding.end; at += 3)
            residues_.push_back(amino_acid_of(code.translate(&oriented.bases[at])));
    } else {
        residues_.resize(query.residues.size());
        std::ranges::transform(query.residues, residues_.begin(), amino_acid_of);
    }
    std::array<std::int64_t, amino_acid_count> counts{};
    for (const AminoAcid residue : residues_) ++counts[residue];
    const Composition own = compose(counts);
    for (std::size_t found = 0; found < own.size(); ++found) {
        bias_[found] = static_cast<std::int16_t>(
            to_points(std::log2((own[found] + genome[found]) / 2 / blosum62::frequencies[found])));
    }
    mask_low_complexity(residues_);
}

}  // namespace dulse::align
