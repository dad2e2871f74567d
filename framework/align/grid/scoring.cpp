#include <dulse/align/grid/scoring.hpp>

namespace dulse::align {
namespace {

constexpr double codon_bits = 12;      // a gene all but needs its start and stop codon
constexpr Position codon_reach = 150;  // how far inside a CDS a start or a stop codon still earns something

/// Related genes often begin or end a few codons apart, so the reward fades and does not vanish at once.
Points codon_reward(Position distance, const Settings& settings) {
    return to_points(codon_bits + (distance == 0 ? settings.end_reward : -std::log2(distance / 3.0)));
}

void reward_ends(const OrientedQuery& oriented, const Settings& settings, const GeneticCode& code, Scoring& scoring) {
    const Position length = oriented.length();
    scoring.opening.assign(scoring.columns.size(), never);
    std::fill_n(scoring.opening.begin(), length + 1, 0);
    scoring.closing = scoring.opening;
    scoring.opening[0] = scoring.closing[length] = to_points(settings.end_reward);
    scoring.opening_at_start = scoring.opening;
    scoring.closing_at_stop = scoring.closing;
    if (!oriented.is_cds()) return;
    const bool starts = oriented.coding.begin == 0 && GeneticCode::is_start(oriented.bases.data());
    const bool stops = oriented.coding.end == length && code.is_stop(&oriented.bases[length - 3]);
    for (Position distance = 0; distance < std::min(codon_reach, length / 2); distance += 3) {
        if (starts) scoring.opening_at_start[distance] = codon_reward(distance, settings);
        if (stops) scoring.closing_at_stop[length - distance] = codon_reward(distance, settings);
    }
}

/// Whether unanchored query bases may belong where the assembly has only a run of N.
bool has_hole(const Locus& locus) {
    constexpr Position least_loose = 20;
    constexpr Position least_run = 20;
    for (std::size_t index = 1; index < locus.trunks.size(); ++index) {
        const Cell from = locus.trunks[index - 1].anchor.end();
        const Cell to = locus.trunks[index].anchor.begin;
        if (to.query - from.query < least_loose || to.genome <= from.genome) continue;
        const auto gap = std::span(locus.bases).subspan(from.genome, to.genome - from.genome);
        if (std::search_n(gap.begin(), gap.end(), least_run, io::unknown_base) != gap.end()) return true;
    }
    return false;
}

/// With free gaps, as under plain LCS, no intron would ever pay. Such scores get costs to match their best reward.
void charge_for_edits(Scoring& scoring) {
    for (Points& score : scoring.scores) score = score > 0 ? score : std::min(score, -2 * scoring.best_score);
    scoring.insertion = std::max(scoring.insertion, scoring.best_score / 2);
    scoring.deletion = scoring.best_score / 2;
    scoring.gap_opening = 8 * scoring.best_score;
}

}  // namespace

Scoring make_scoring(Table table, const Locus& locus, const Settings& settings, const GeneticCode& code) {
    const auto convert = [&](std::int32_t numerator) {
        return to_points(static_cast<double>(numerator) / table.denominator);
    };
    const OrientedQuery& oriented = locus.oriented;
    Scoring scoring{.query_length = oriented.length(),
                    .word_length = table.word_length,
                    .column_count = table.column_count,
                    .scores = std::move(table.scores),
                    .insertion = convert(table.insertion),
                    .deletion = convert(table.deletion),
                    .gap_opening = convert(table.gap_opening),
                    .code = &code};
    if (table.denominator != points_per_bit) std::ranges::transform(scoring.scores, scoring.scores.begin(), convert);
    const Points limit = to_points(DULSE_MAX_SCORE);
    Points best = 0;
    for (Points& score : scoring.scores) {
        score = std::min(std::max(score, -limit), limit);
        best = std::max(best, score);
    }
    scoring.best_score = best;
    if (scoring.deletion == 0 && scoring.gap_opening == 0) charge_for_edits(scoring);
    // Skipping those bases has to be cheaper than forcing them onto an intron.
    if (has_hole(locus)) scoring.insertion = 0;

    const std::size_t padded = round_up_to_block(oriented.length() + 1);
    scoring.columns.resize(padded);
    std::ranges::copy(table.columns, scoring.columns.begin() + 1);
    std::vector<core::Symbol> own_symbols;
    append_symbols(oriented.bases, 0, table.word_length, own_symbols);
    scoring.ideal.resize(padded);
    std::int64_t ideal = 0;
    for (Position end = 1; end <= oriented.length(); ++end) {
        scoring.ideal[end] = ideal += scoring.score(own_symbols[end - 1], end);
    }
    scoring.frameshift.resize(padded);
    std::fill_n(scoring.frameshift.begin() + oriented.coding.begin, oriented.coding.length(),
                convert(table.frameshift));
    scoring.intron_reward.resize(padded);
    if (locus.query.reference) {
        for (const Position intron : locus.query.reference->introns) {
            scoring.intron_reward[intron] = to_points(settings.reference_intron_reward);
        }
    }
    reward_ends(oriented, settings, code, scoring);
    return scoring;
}

}  // namespace dulse::align
