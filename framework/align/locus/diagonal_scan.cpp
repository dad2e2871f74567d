#include <dulse/align/locus/diagonal_scan.hpp>

#include <array>
#include <utility>

namespace dulse::align {

DiagonalScan::DiagonalScan(Position column_count, Position row_count, Position symbol_count)
    : width(column_count),
      rows(row_count + 2 * width + padding + batch, {.line = padding}),
      profile(line_of(symbol_count), zero) {}

std::vector<ScoredDiagonal> find_best_diagonals(const DiagonalScan& scan, Points least, std::size_t most) {
    constexpr Position band = DiagonalScan::band;
    constexpr Position batch = DiagonalScan::batch;
    const Position diagonals = scan.diagonal_count();
    std::vector<std::int8_t> best((diagonals + batch - 1) / batch * batch);
    best_on_diagonals(scan, best);

    std::vector<ScoredDiagonal> found;
    const int threshold = DiagonalScan::zero + half_bits(least);
    for (Position first = 0; first < diagonals; first += band) {
        // Most bands have nothing, which a loop without branches tells at once.
        std::int8_t peak = DiagonalScan::zero;
        for (const std::int8_t score : std::span(best).subspan(first).first<band>()) peak = std::max(peak, score);
        if (peak < threshold) continue;
        for (Position diagonal = first; diagonal < std::min(first + band, diagonals); ++diagonal) {
            if (best[diagonal] < (scan.slip != 0 ? peak : threshold)) continue;
            found.push_back({diagonal, (best[diagonal] - DiagonalScan::zero) * points_per_bit / 2});
            if (scan.slip != 0) break;
        }
    }
    most = std::min(found.size(), most);
    std::ranges::partial_sort(found, found.begin() + static_cast<std::ptrdiff_t>(most), {},
                              [](ScoredDiagonal one) { return std::pair(-one.score, one.diagonal); });
    found.resize(most);
    return found;
}

void best_on_diagonals_plainly(const DiagonalScan& scan, std::span<std::int8_t> best) {
    constexpr Position band = DiagonalScan::band;
    const auto add = [](int score, int gain) { return std::clamp(score + gain, 0, int{UINT8_MAX}); };
    const int slip = scan.slip != 0 ? scan.slip : -UINT8_MAX;
    for (Position first = 0; first < std::ssize(best); first += band) {
        std::array<int, band + 2> scores{};  // with a lane of nothing on either side
        std::array<int, band> peaks{};
        for (Position step = 0; step < scan.width + band - 1; ++step) {
            const DiagonalScan::Row& row = scan.rows[first + step];
            const std::int8_t* const gains = &scan.profile[row.line + scan.width - 1 - step];
            const std::array<int, band + 2> above = scores;
            for (Position lane = 0; lane < band; ++lane) {
                const int before = std::max({above[lane + 1], above[lane + 2] + slip, row.entry - DiagonalScan::zero});
                const int paired = add(before, gains[lane]);
                peaks[lane] = std::max(peaks[lane], add(paired, row.exit));
                scores[lane + 1] = std::max(paired, above[lane] + slip);
            }
        }
        for (Position lane = 0; lane < band; ++lane) {
            best[first + lane] = static_cast<std::int8_t>(DiagonalScan::zero + peaks[lane]);
        }
    }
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
