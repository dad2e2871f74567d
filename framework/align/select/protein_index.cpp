#include <dulse/align/select/protein_index.hpp>

#include <algorithm>
#include <array>

#include <dulse/align/locate/extension.hpp>
#include <dulse/align/select/tuning.hpp>
#include <dulse/sdk/blosum62.hpp>

namespace dulse::align {
namespace {

using namespace select_tuning;

constexpr auto substitution_scores = [] {
    std::array<std::array<std::int8_t, amino_acid_count>, amino_acid_count> table{};
    for (std::size_t one = 0; one < amino_acid_count; ++one) {
        for (std::size_t other = 0; other < amino_acid_count; ++other) {
            const bool is_known = std::max(one, other) < unknown_amino_acid;
            table[one][other] = static_cast<std::int8_t>(is_known ? blosum62::half_bits(one, other) : -1);
        }
    }
    return table;
}();

/// `gap` differs between the two sides, so that what lies beyond their ends never matches.
void list_seeds(std::span<const AminoAcid> protein, const TranslatedShape& shape, Letter gap,
                std::vector<QuerySeed>& seeds) {
    std::vector<Letter> padded(protein.size() + 2 * std::size_t{TranslatedShape::flank}, gap);
    Letter* const letters = &padded[TranslatedShape::flank];
    std::ranges::transform(protein, letters, [&](AminoAcid residue) { return letter_of(residue, gap); });
    seeds.reserve(protein.size());
    for (Position begin = 0; begin + shape.span() <= std::ssize(protein); ++begin) {
        unsigned seen = 0;
        unsigned repeats = 0;
        for (int offset = 0; offset < shape.span(); ++offset) {
            if (!shape.must_match(offset)) continue;
            repeats += seen >> letters[begin + offset] & 1U;
            seen |= 1U << letters[begin + offset];
        }
        if (repeats > most_repeated_letters || seen >> letter_count != 0) continue;
        seeds.push_back({{shape.hash(letters + begin)}, shape.context(letters + begin), begin});
    }
}

struct Hit {
    std::uint32_t target = 0;
    Position diagonal = 0;  ///< The position in the target, less that in the protein.
    Position position = 0;

    friend auto operator<=>(const Hit&, const Hit&) = default;
};

ProteinMatch extend(const Hit& hit, std::span<const AminoAcid> protein, std::span<const AminoAcid> target) {
    const Position in_target = hit.position + hit.diagonal;
    const AminoAcid* const one = &protein[hit.position];
    const AminoAcid* const other = &target[in_target];
    const auto room =
        static_cast<Position>(std::min(std::ssize(protein) - hit.position, std::ssize(target) - in_target));
    const Extension right =
        extend_while_good(room, x_drop, [&](Position step) { return substitution_scores[one[step]][other[step]]; });
    const Extension left = extend_while_good(std::min(hit.position, in_target), x_drop, [&](Position step) {
        return substitution_scores[one[-1 - step]][other[-1 - step]];
    });
    return {hit.target, hit.position - left.length, in_target - left.length, left.length + right.length,
            left.score + right.score};
}

/// Two runs of glutamines match as well with one of them backwards. Unrelated proteins then lose a point for each pair.
int score_of_composition(std::span<const AminoAcid> one, std::span<const AminoAcid> other) {
    auto score = static_cast<int>(one.size() / 2);
    for (std::size_t at = 0; at < one.size(); ++at) score += substitution_scores[one[at]][other[one.size() - 1 - at]];
    return std::max(score, 0);
}

}  // namespace

Residues residues_of(std::string_view letters) {
    Residues residues(letters.size());
    std::ranges::transform(letters, residues.begin(), amino_acid_of);
    return residues;
}

std::span<const std::int8_t, amino_acid_count> scores_against(AminoAcid residue) {
    return substitution_scores[residue];
}

ProteinIndex::ProteinIndex(std::vector<Residues> targets, std::string_view pattern)
    : targets_(std::move(targets)),
      shape_(pattern),
      seeds_(targets_.size(), [this](std::size_t target, std::vector<QuerySeed>& seeds) {
          list_seeds(targets_[target], shape_, genome_gap_letter, seeds);
      }) {}

std::vector<ProteinMatch> ProteinIndex::find_matches(std::span<const AminoAcid> protein) const {
    std::vector<QuerySeed> probes;
    list_seeds(protein, shape_, query_gap_letter, probes);
    std::vector<Hit> hits;
    seeds_.look_up(std::span<const QuerySeed>(probes), [&](const QuerySeed& probe, auto entries) {
        if (entries.size() > most_seed_copies) return;
        for (const SeedIndex::Entry& entry : entries) {
            const int alike = 2 * TranslatedShape::flank - count_unequal_letters(entry.context, probe.context);
            if (alike < least_context_matches || entry.tag != SeedIndex::tag(probe.seed.hash)) continue;
            hits.push_back({entry.query, static_cast<Position>(entry.position) - probe.position, probe.position});
            prefetch(&targets_[entry.query]);
        }
    });
    for (const Hit& hit : hits) prefetch(&targets_[hit.target][hit.position + hit.diagonal]);
    std::ranges::sort(hits);

    std::vector<ProteinMatch> matches;
    Hit covered{.target = UINT32_MAX};
    for (const Hit& hit : hits) {
        if (hit.target == covered.target && hit.diagonal == covered.diagonal && hit.position < covered.position)
            continue;
        const std::span<const AminoAcid> target = targets_[hit.target];
        ProteinMatch match = extend(hit, protein, target);
        covered = {hit.target, hit.diagonal, match.begin + match.length};
        if (match.score < least_match_score) continue;
        match.score -= score_of_composition(protein.subspan(match.begin, match.length),
                                            target.subspan(match.target_begin, match.length));
        if (match.score >= least_match_score) matches.push_back(match);
    }
    return matches;
}

}  // namespace dulse::align
