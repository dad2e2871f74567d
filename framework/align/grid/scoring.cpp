#include <dulse/align/grid/scoring.hpp>

#include <dulse/align/grid/tuning.hpp>

namespace dulse::align {
namespace {

using namespace grid_tuning;

/// Related genes often begin or end a few codons apart, so the reward fades and does not vanish at once.
Points codon_reward(Position distance, const Settings& settings) {
    return to_points(end_codon_reward + (distance == 0 ? settings.end_reward : -std::log2(distance / 3.0)));
}

void reward_ends(const Locus& locus, const Settings& settings, const GeneticCode& code, Scoring& scoring) {
    const OrientedQuery& oriented = locus.oriented;
    const Position length = oriented.length();
    scoring.opening.assign(scoring.columns.size(), never);
    std::fill_n(scoring.opening.begin(), length + 1, 0);
    scoring.closing = scoring.opening;
    scoring.opening[0] = scoring.closing[length] = to_points(settings.end_reward);
    scoring.opening_at_start = scoring.opening;
    scoring.closing_at_stop = scoring.closing;
    if (!oriented.is_cds()) return;
    const bool starts = oriented.coding.begin == 0 && oriented.has_start;
    const bool stops = oriented.coding.end == length && oriented.has_stop;
    // A protein's M does not tell its codon, but a gene's own protein does tell where the gene starts.
    if (!locus.query.residues.empty() && locus.is_own_gene()) {
        scoring.starts = code.starts();
    }
    scoring.starts.insert(GeneticCode::usual_start.data());
    if (starts) scoring.starts.insert(oriented.bases.data());
    scoring.stops = code.ends();
    for (Position distance = 0; distance < std::min(end_codon_reach, length / 2); distance += 3) {
        if (starts) scoring.opening_at_start[distance] = codon_reward(distance, settings);
        if (stops) scoring.closing_at_stop[length - distance] = codon_reward(distance, settings);
    }
}

/// The codons around the one at `codon` that no stop parts from it.
Interval open_frame_around(Position codon, const io::Bases& bases, const GeneticCode& code) {
    Interval open{codon, codon};
    while (open.begin >= 3 && !code.is_stop(&bases[open.begin - 3])) open.begin -= 3;
    while (open.end + 3 <= std::ssize(bases) && !code.is_stop(&bases[open.end])) open.end += 3;
    return open;
}

/// Gives gaps in the query's frame their cost for breaking it. If its longest open frame gives way to another long
/// one, the query may itself be shifted where both are open. A shift there would mend it, and is likelier than
/// elsewhere.
void charge_for_frameshifts(Points cost, const Locus& locus, const GeneticCode& code, Scoring& scoring) {
    const OrientedQuery& query = locus.oriented;
    const Interval coding = query.coding;
    const auto charge = [&](Position begin, Position end, Points points) {
        std::fill(scoring.frameshift.begin() + begin, scoring.frameshift.begin() + std::max(begin, end), points);
    };
    charge(coding.begin, coding.end, cost);
    const bool is_clean = locus.is_own_gene();
    if (!query.frame_is_guessed || (cost == 0 && !is_clean)) return;
    const Points mending = is_clean ? -static_cast<Points>(mending_gap_discount * scoring.gap_opening) : 0;
    for (const Position shift : {1, 2}) {
        const Interval before = open_frame_around(coding.begin + shift, query.bases, code);
        if (coding.begin - before.begin >= least_rival_frame) {
            charge(open_frame_around(coding.begin, query.bases, code).begin, before.end, mending);
        }
        const Interval after = open_frame_around(coding.end - 3 - shift, query.bases, code);
        if (after.end - coding.end >= least_rival_frame) charge(after.begin, coding.end, mending);
    }
}

LongGap long_gap(Points base_cost, double surcharge, double long_base_cost) {
    return {to_points(surcharge), 3 * std::max(base_cost - to_points(long_base_cost), 0)};
}

void correct_split_words(Scoring& scoring) {
    if (scoring.word_length == 1) return;
    const auto scores_of = [&](io::Base first, io::Base second, io::Base third) {
        const int word = (first * DULSE_BASE_COUNT + second) * DULSE_BASE_COUNT + third;
        const int symbol = scoring.word_length == 3 ? word : word % (DULSE_BASE_COUNT * DULSE_BASE_COUNT);
        return std::span(scoring.scores).subspan(std::size_t{1} * symbol * scoring.column_count, scoring.column_count);
    };
    const auto append = [](std::span<const Points> right, std::span<const Points> seen, std::vector<Points>& to) {
        to.resize(to.size() + right.size());
        std::ranges::transform(right, seen, to.end() - std::ssize(right), std::minus{});
    };
    for (io::Base first = 0; first < DULSE_BASE_COUNT; ++first) {
        append(scores_of(DULSE_N, DULSE_N, first), scores_of(DULSE_A, DULSE_G, first), scoring.first_base_corrections);
        for (io::Base second = 0; second < DULSE_BASE_COUNT; ++second) {
            append(scores_of(DULSE_N, first, second), scores_of(DULSE_G, first, second),
                   scoring.second_base_corrections);
        }
    }
}

/// With free gaps, as under plain LCS, no intron would ever pay, and the second piece of a gap's cost can only lower
/// it. Such scores get costs to match their best reward.
void charge_for_edits(Scoring& scoring) {
    const Points best = scoring.best_score;
    for (Points& score : scoring.scores) score = score > 0 ? score : std::min(score, -imposed_mismatch * best);
    scoring.deletion = best / imposed_gap_bases_per_reward;
    scoring.insertion = std::max(scoring.insertion, scoring.deletion);
    scoring.gap_opening = imposed_gap_opening * best;
}

}  // namespace

std::optional<std::array<const Points*, 2>> Scoring::corrections_at(std::span<const io::Base> genome,
                                                                    Position acceptor) const {
    if (first_base_corrections.empty() || acceptor < 2 || acceptor + 2 > std::ssize(genome)) return std::nullopt;
    const io::Base* const after = &genome[acceptor];
    if (after[-2] != DULSE_A || after[-1] != DULSE_G) return std::nullopt;
    const std::size_t width = column_count;
    return std::array{&first_base_corrections[after[0] * width],
                      &second_base_corrections[(after[0] * DULSE_BASE_COUNT + after[1]) * width]};
}

Points Scoring::arrival(std::span<const io::Base> genome, Cell cell) const {
    const std::optional corrections = corrections_at(genome, cell.genome);
    return intron_reward[cell.query] +
           (corrections ? (*corrections)[0][columns[cell.query + 1]] + (*corrections)[1][columns[cell.query + 2]] : 0);
}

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
                    .gap_opening = convert(table.gap_opening)};
    if (table.denominator != points_per_bit) std::ranges::transform(scoring.scores, scoring.scores.begin(), convert);
    const Points limit = to_points(DULSE_MAX_SCORE);
    Points best = 0;
    for (Points& score : scoring.scores) {
        score = std::min(std::max(score, -limit), limit);
        best = std::max(best, score);
    }
    scoring.best_score = best;
    if (scoring.deletion == 0 && scoring.gap_opening == 0) charge_for_edits(scoring);
    scoring.long_insertion =
        long_gap(scoring.insertion, long_insertion_surcharge, long_insertion_share * to_bits(scoring.insertion));
    scoring.long_deletion = long_gap(scoring.deletion, long_deletion_surcharge, long_deletion_base);
    correct_split_words(scoring);

    const std::size_t padded = round_up_to_block(oriented.length() + 1);
    scoring.columns.resize(padded + block_width);
    std::ranges::copy(table.columns, scoring.columns.begin() + 1);
    std::vector<core::Symbol> own_symbols;
    append_symbols(oriented.bases, 0, table.word_length, own_symbols);
    scoring.ideal.resize(padded);
    std::int64_t ideal = 0;
    for (Position end = 1; end <= oriented.length(); ++end) {
        scoring.ideal[end] = ideal += scoring.score(own_symbols[end - 1], end);
    }
    scoring.frameshift.resize(padded);
    charge_for_frameshifts(convert(table.frameshift), locus, code, scoring);
    scoring.intron_reward.resize(padded);
    if (locus.query.reference) {
        for (const Position intron : locus.query.reference->introns) {
            scoring.intron_reward[oriented.reversed ? oriented.length() - intron : intron] =
                to_points(settings.reference_intron_reward);
        }
    }
    reward_ends(locus, settings, code, scoring);
    return scoring;
}

}  // namespace dulse::align
