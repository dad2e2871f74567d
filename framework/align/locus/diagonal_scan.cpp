#include <dulse/align/locus/diagonal_scan.hpp>

namespace dulse::align {
namespace {

/// The rows of a diagonal's best match.
Interval best_match(const DiagonalScan& scan, Position diagonal) {
    Interval best;
    Position begin = diagonal;
    int score = 0;
    int peak = 0;
    for (Position column = 0; column < scan.width; ++column) {
        const DiagonalScan::Row& row = scan.rows[diagonal + column];
        if (row.entry - DiagonalScan::zero >= score) {
            score = row.entry - DiagonalScan::zero;
            begin = diagonal + column;
        }
        score += scan.profile[row.line + scan.width - 1 - column];
        if (score + row.exit > peak) {
            peak = score + row.exit;
            best = {begin, diagonal + column + 1};
        }
    }
    return best;
}

}  // namespace

DiagonalScan::DiagonalScan(Position column_count, Position row_count, Position symbol_count)
    : width(column_count),
      rows(row_count + 2 * (width + padding), {.line = padding}),
      profile(line_of(symbol_count), zero) {}

std::vector<DiagonalMatch> find_best_matches(const DiagonalScan& scan, Points least, std::size_t most) {
    const Position diagonals = scan.diagonal_count();
    std::vector<std::int8_t> best((diagonals + DiagonalScan::padding - 1) / DiagonalScan::padding *
                                  DiagonalScan::padding);
    best_on_diagonals(scan, best);

    std::vector<std::pair<int, Position>> finds;
    const int threshold = DiagonalScan::zero + half_bits(least);
    for (Position diagonal = 0; diagonal < diagonals; ++diagonal) {
        if (best[diagonal] >= threshold) finds.emplace_back(DiagonalScan::zero - best[diagonal], diagonal);
    }
    most = std::min(finds.size(), most);
    std::ranges::partial_sort(finds, finds.begin() + static_cast<std::ptrdiff_t>(most));
    std::vector<DiagonalMatch> matches;
    for (const auto& [negated, diagonal] : std::span(finds).first(most)) {
        const Interval rows = best_match(scan, diagonal);
        matches.push_back(
            {{rows.begin - scan.width, rows.end - scan.width}, rows.begin - diagonal, -negated * points_per_bit / 2});
    }
    return matches;
}

}  // namespace dulse::align
