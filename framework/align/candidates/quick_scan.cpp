#include <dulse/align/candidates/quick_scan.hpp>

#include <dulse/align/candidates/tuning.hpp>
#include <dulse/align/locus/diagonal_scan.hpp>

namespace dulse::align {
namespace {

using namespace tuning;

Points slip_cost(const Scoring& scoring) { return scoring.gap_opening + std::max(scoring.insertion, scoring.deletion); }

DiagonalScan lay_out(Interval stretch, Interval query, const LocusFilters& filters, const Scoring& scoring) {
    const auto symbol_count = static_cast<Position>(scoring.scores.size() / scoring.column_count);
    DiagonalScan scan(query.length(), stretch.length(), symbol_count);
    std::vector<core::Symbol> symbols;
    append_symbols(std::span(filters.locus.bases).first(stretch.end), stretch.begin, scoring.word_length, symbols);
    DiagonalScan::Row* const rows = scan.inner_rows();
    std::vector<std::uint8_t> occurs(symbol_count);
    for (Position at = 0; at < stretch.length(); ++at) {
        rows[at].line = scan.line_of(symbols[at]);
        occurs[symbols[at]] = 1;
    }

    std::vector<std::int8_t> by_column(scoring.column_count);
    const std::int32_t* const last_column = &scoring.columns[query.end];
    const Position width = query.length();
    for (Position symbol = 0; symbol < symbol_count; ++symbol) {
        if (occurs[symbol] == 0) continue;
        const Points* const scores = &scoring.scores[symbol * scoring.column_count];
        std::int8_t* const line = &scan.profile[scan.line_of(symbol)];
        if (scoring.column_count < width) {
            std::int8_t* const rounded = by_column.data();
            std::transform(scores, scores + scoring.column_count, rounded, half_bits);
            for (Position back = 0; back < width; ++back) line[back] = rounded[last_column[-back]];
        } else {
            for (Position back = 0; back < width; ++back) line[back] = half_bits(scores[last_column[-back]]);
        }
        for (const Position end : {1, scoring.query_length}) {
            if (end > query.begin && end <= query.end)
                line[query.end - end] = half_bits(scores[scoring.columns[end]] + query_end_reward);
        }
    }

    if (allows_slips(scoring)) scan.slip = half_bits(-slip_cost(scoring));

    const Splices splices = filters.find_sites({&stretch, 1});
    const auto reward = [](Site site) {
        return half_bits(std::clamp(site.weight + motif_reward, 0, most_site_reward));
    };
    for (const Site site : splices.acceptors) {
        rows[site.position - stretch.begin].entry = static_cast<std::int8_t>(DiagonalScan::zero + reward(site));
    }
    for (const Site site : splices.donors) rows[site.position - stretch.begin - 1].exit = reward(site);
    return scan;
}

}  // namespace

bool allows_slips(const Scoring& scoring) { return scoring.word_length == 1 && slip_cost(scoring) <= dearest_slip; }

std::vector<Find> scan_for_exons(Interval stretch, Interval query, Points least, const Aligner& aligner) {
    const DiagonalScan grid = lay_out(stretch, query, aligner.filters(), aligner.scoring());
    // Past the few best, a match is taken only if chance cannot explain it.
    const Points sure = to_points(std::log2(static_cast<double>(grid.diagonal_count()) * grid.width) + sure_find_bits);
    std::vector<Find> finds;
    for (const auto [diagonal, score] : find_best_diagonals(grid, std::max(least, least_find), most_sure_finds)) {
        if (finds.size() >= most_finds && score < sure) break;
        if (grid.slip != 0) {
            const Position end = stretch.begin + diagonal;
            finds.push_back({{std::max(end - grid.width, stretch.begin) - DiagonalScan::band,
                              std::min(end, stretch.end) + DiagonalScan::band},
                             query,
                             score,
                             true});
        } else {
            const auto [rows, column] = trace_match(grid, diagonal);
            finds.push_back({{stretch.begin + rows.begin - flank, stretch.begin + rows.end + flank},
                             {query.begin + column, query.begin + column + rows.length()},
                             score});
        }
    }
    return finds;
}

}  // namespace dulse::align
