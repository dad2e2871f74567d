#include <dulse/align/locus/diagonal_scan.hpp>

#include <utility>

namespace dulse::align {

DiagonalScan::DiagonalScan(Position column_count, Position row_count, Position symbol_count)
    : width(column_count),
      rows(row_count + 2 * (width + padding), {.line = padding}),
      profile(line_of(symbol_count), zero) {}

std::vector<ScoredDiagonal> find_best_diagonals(const DiagonalScan& scan, Points least, std::size_t most) {
    constexpr Position block = DiagonalScan::padding;
    const Position diagonals = scan.diagonal_count();
    std::vector<std::int8_t> best((diagonals + block - 1) / block * block);
    best_on_diagonals(scan, best);

    std::vector<ScoredDiagonal> found;
    const int threshold = DiagonalScan::zero + half_bits(least);
    for (Position first = 0; first < diagonals; first += block) {
        // Most blocks have nothing, which a loop without branches tells at once.
        std::int8_t peak = DiagonalScan::zero;
        for (const std::int8_t score : std::span(best).subspan(first).first<block>()) peak = std::max(peak, score);
        for (Position diagonal = first; peak >= threshold && diagonal < std::min(first + block, diagonals);
             ++diagonal) {
            if (best[diagonal] >= threshold)
                found.push_back({diagonal, (best[diagonal] - DiagonalScan::zero) * points_per_bit / 2});
        }
    }
    most = std::min(found.size(), most);
    std::ranges::partial_sort(found, found.begin() + static_cast<std::ptrdiff_t>(most), {},
                              [](ScoredDiagonal one) { return std::pair(-one.score, one.diagonal); });
    found.resize(most);
    return found;
}

DiagonalMatch trace_match(const DiagonalScan& scan, Position diagonal) {
    const DiagonalScan::Row* const rows = &scan.rows[diagonal];
    const std::int8_t* const first_column = &scan.profile[scan.width - 1];
    Interval best;
    Position begin = 0;
    int score = 0;
    int peak = 0;
    for (Position column = 0; column < scan.width; ++column) {
        const DiagonalScan::Row& row = rows[column];
        const int entry = row.entry - DiagonalScan::zero;
        begin += (column - begin) & -static_cast<int>(entry >= score);  // a branch here would be a coin toss
        score = std::max(score, entry) + first_column[row.line - column];
        if (score + row.exit > peak) {
            peak = score + row.exit;
            best = {begin, column + 1};
        }
    }
    return {{diagonal + best.begin - scan.width, diagonal + best.end - scan.width}, best.begin};
}

}  // namespace dulse::align
