#include <dulse/align/candidates/ungapped_scan.hpp>

namespace dulse::align {
namespace {

constexpr std::size_t most_finds = 10;
constexpr Points least_score = 17 * points_per_bit;
constexpr Points motif_reward =
    4 * points_per_bit;  // two given bases; filters weigh a site against others that have them
constexpr Points end_reward = 8 * points_per_bit;

// Below the least score, so that a lane finds nothing while it runs through the padding.
constexpr Points most_reward = 16 * points_per_bit;

std::int8_t half_bits(Points points) {
    return static_cast<std::int8_t>(std::clamp((points + points_per_bit / 4) >> 3, -127, 127));
}

UngappedScan lay_out(Interval stretch, Interval query, const LocusFilters& filters, const Scoring& scoring) {
    UngappedScan scan{.width = query.length()};
    const Position line_length = scan.width + UngappedScan::padding;
    const auto symbol_count = static_cast<Position>(scoring.scores.size() / scoring.column_count);
    // The first line is for the rows outside the stretch, and matches nothing.
    scan.profile.assign(UngappedScan::padding + (1 + symbol_count) * line_length, UngappedScan::zero);
    const auto line_of = [&](Position symbol) { return UngappedScan::padding + (1 + symbol) * line_length; };
    for (Position symbol = 0; symbol < symbol_count; ++symbol) {
        std::int8_t* score = &scan.profile[line_of(symbol)];
        for (Position end = query.end; end > query.begin; --end) {
            const Points reward = end == 1 || end == scoring.query_length ? end_reward : 0;
            *score++ = half_bits(scoring.score(static_cast<core::Symbol>(symbol), end) + reward);
        }
    }

    std::vector<core::Symbol> symbols;
    append_symbols(std::span(filters.locus.bases).first(stretch.end), stretch.begin, scoring.word_length, symbols);
    scan.rows.assign(stretch.length() + 2 * (scan.width + UngappedScan::padding), {.line = UngappedScan::padding});
    UngappedScan::Row* const rows = &scan.rows[scan.width];
    for (Position at = 0; at < stretch.length(); ++at) rows[at].line = line_of(symbols[at]);
    const Splices splices = filters.find_sites({&stretch, 1});
    const auto reward = [](Site site) { return half_bits(std::clamp(site.weight + motif_reward, 0, most_reward)); };
    for (const Site site : splices.acceptors) {
        rows[site.position - stretch.begin].entry = static_cast<std::int8_t>(UngappedScan::zero + reward(site));
    }
    for (const Site site : splices.donors) rows[site.position - stretch.begin - 1].exit = reward(site);
    return scan;
}

/// The rows of a diagonal's best match.
Interval best_match(const UngappedScan& scan, Position diagonal) {
    Interval best;
    Position begin = diagonal;
    int score = 0;
    int peak = 0;
    for (Position column = 0; column < scan.width; ++column) {
        const UngappedScan::Row& row = scan.rows[diagonal + column];
        if (row.entry - UngappedScan::zero >= score) {
            score = row.entry - UngappedScan::zero;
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

std::vector<Interval> find_ungapped_matches(Interval stretch, Interval query, const LocusFilters& filters,
                                            const Scoring& scoring) {
    const UngappedScan grid = lay_out(stretch, query, filters, scoring);
    const Position diagonals = stretch.length() + grid.width;
    std::vector<std::int8_t> best((diagonals + UngappedScan::padding - 1) / UngappedScan::padding *
                                  UngappedScan::padding);
    best_on_diagonals(grid, best);

    std::vector<std::pair<int, Position>> finds;
    const int least = UngappedScan::zero + half_bits(least_score);
    for (Position diagonal = 0; diagonal < diagonals; ++diagonal) {
        if (best[diagonal] >= least) finds.emplace_back(-best[diagonal], diagonal);
    }
    // Past the few best, a match is taken only if chance cannot explain it.
    const int sure =
        UngappedScan::zero + half_bits(to_points(std::log2(static_cast<double>(diagonals) * grid.width) + 10));
    const std::size_t most = std::min(finds.size(), 5 * most_finds);
    std::ranges::partial_sort(finds, finds.begin() + static_cast<std::ptrdiff_t>(most));
    std::vector<Interval> matches;
    for (const auto& [negated, diagonal] : std::span(finds).first(most)) {
        if (matches.size() >= most_finds && -negated < sure) break;
        const Interval rows = best_match(grid, diagonal);
        matches.push_back({stretch.begin + rows.begin - grid.width, stretch.begin + rows.end - grid.width});
    }
    return matches;
}

}  // namespace dulse::align
