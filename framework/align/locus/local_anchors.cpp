#include <dulse/align/locus/local_anchors.hpp>

#include <optional>

#include <dulse/align/locus/diagonal_scan.hpp>
#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

struct Match {
    Diagonal diagonal;
    double bits = 0;
};

/// The anchors on either side of a gap. At an end of the gene, one is missing.
struct Sides {
    std::optional<Diagonal> left;
    std::optional<Diagonal> right;
};

/// The best matches between some bases of the locus and some residues.
std::vector<Match> find_matches(Interval bases, Interval residues, const TranslatedPair& pair) {
    const Position codons = bases.length() / 3;
    if (std::min(codons, residues.length()) < tuning::least_local_residues) return {};
    // The three frames follow each other, with a row between them that nothing matches.
    DiagonalScan scan(residues.length(), 3 * (codons + 1), amino_acid_count);
    for (AminoAcid found = 0; found < amino_acid_count; ++found) {
        std::int8_t* score = &scan.profile[scan.line_of(found)];
        for (Position residue = residues.end; residue-- > residues.begin;)
            *score++ = half_bits(pair.peptide.score(residue, found));
    }
    std::vector<AminoAcid> translation;
    for (Position frame = 0; frame < 3; ++frame) {
        translation.resize((bases.length() - frame) / 3);
        pair.codons.translate(&pair.genome[bases.begin + frame], translation);
        DiagonalScan::Row* row = scan.inner_rows() + frame * (codons + 1);
        for (const AminoAcid found : translation) row++->line = scan.line_of(found);
    }
    const double area_bits = std::log2(static_cast<double>(bases.length()) * residues.length());
    const Points least = to_points(std::max(tuning::least_local_bits, area_bits - tuning::local_chance_bits));
    std::vector<Match> matches;
    for (const auto [diagonal, score] : find_best_diagonals(scan, least, tuning::most_local_matches)) {
        const auto [rows, column] = trace_match(scan, diagonal);
        const Cell begin{bases.begin + rows.begin / (codons + 1) + 3 * (rows.begin % (codons + 1)),
                         pair.peptide.base_of(residues.begin + column)};
        if (rows.length() > 0) matches.push_back({{begin, 3 * rows.length()}, to_bits(score)});
    }
    return matches;
}

/// By how many bits a match outweighs the choice of places that it had, given the gap's anchors. Nothing if it does not
/// fit between them.
std::optional<double> significance(const Match& match, const Sides& sides, Position longest_intron) {
    double cost = INFINITY;
    double bits = match.bits;
    for (const auto& [first, second] : {std::pair(sides.left, std::optional(match.diagonal)),
                                        std::pair(std::optional(match.diagonal), sides.right)}) {
        if (!first || !second) continue;
        const Position query_gap = second->begin.query - first->end().query;
        const Position overlap = -std::min({0, query_gap, second->begin.genome - first->end().genome});
        if (2 * overlap >= std::min(first->length, second->length)) return {};
        bits -= match.bits * overlap / match.diagonal.length;
        const Position shift = second->offset() - first->offset();
        if (shift > longest_intron) continue;
        cost = std::min(cost, std::log2(2 + std::abs(query_gap) / 3.0) + std::log2(2.0 + std::abs(shift)));
    }
    return bits - cost;
}

/// Takes the surest match, then does the same on either side of it.
void choose(std::span<const Match> matches, const Sides& sides, Position longest_intron,
            std::vector<Diagonal>& chosen) {
    const Match* best = nullptr;
    double best_lead = 0;
    const double needed = sides.left && sides.right ? tuning::inner_lead_bits : tuning::outer_lead_bits;
    for (const Match& match : matches) {
        const double lead = significance(match, sides, longest_intron).value_or(0) - needed;
        if (lead <= best_lead) continue;
        best = &match;
        best_lead = lead;
    }
    if (best == nullptr) return;
    choose(matches, {sides.left, best->diagonal}, longest_intron, chosen);
    chosen.push_back(best->diagonal);
    choose(matches, {best->diagonal, sides.right}, longest_intron, chosen);
}

/// Where in the locus and in the peptide a gap's matches may lie.
std::pair<Interval, Interval> room_of(const Sides& sides, const TranslatedPair& pair) {
    const auto& [left, right] = sides;
    const auto length = static_cast<Position>(pair.genome.size());
    Interval residues{left ? pair.peptide.residue_from(left->end().query) : 0,
                      right ? pair.peptide.residue_from(right->begin.query) : pair.peptide.length()};
    if (!left) residues.begin = std::max(residues.begin, residues.end - max_loose_end / 3);
    if (!right) residues.end = std::min(residues.end, residues.begin + max_loose_end / 3);
    Interval bases{left ? left->end().genome : 0, right ? right->begin.genome : length};
    const auto reach = static_cast<Position>(
        std::min<std::int64_t>(tuning::most_local_cells / std::max(residues.length(), 1), length));
    if (!left) bases.begin = std::max(bases.begin, bases.end - reach);
    bases.end = std::min(bases.end, bases.begin + reach);
    return {bases, residues};
}

}  // namespace

std::vector<Diagonal> add_local_anchors(std::span<const Diagonal> anchors, const TranslatedPair& pair,
                                        Position longest_intron) {
    std::vector<Diagonal> all;
    for (std::size_t next = 0; next <= anchors.size(); ++next) {
        Sides sides;
        if (next > 0) sides.left = anchors[next - 1];
        if (next < anchors.size()) sides.right = anchors[next];
        const auto [bases, residues] = room_of(sides, pair);
        choose(find_matches(bases, residues, pair), sides, longest_intron, all);
        if (sides.right) all.push_back(*sides.right);
    }
    return all;
}

}  // namespace dulse::align
