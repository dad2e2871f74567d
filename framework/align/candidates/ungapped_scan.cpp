#include <dulse/align/candidates/ungapped_scan.hpp>

#include <dulse/align/candidates/tuning.hpp>
#include <dulse/align/locus/diagonal_scan.hpp>

namespace dulse::align {
namespace {

using namespace tuning;

DiagonalScan lay_out(Interval stretch, Interval query, const LocusFilters& filters, const Scoring& scoring) {
    const auto symbol_count = static_cast<Position>(scoring.scores.size() / scoring.column_count);
    DiagonalScan scan(query.length(), stretch.length(), symbol_count);
    for (Position symbol = 0; symbol < symbol_count; ++symbol) {
        std::int8_t* score = &scan.profile[scan.line_of(symbol)];
        for (Position end = query.end; end > query.begin; --end) {
            const Points reward = end == 1 || end == scoring.query_length ? query_end_reward : 0;
            *score++ = half_bits(scoring.score(static_cast<core::Symbol>(symbol), end) + reward);
        }
    }

    std::vector<core::Symbol> symbols;
    append_symbols(std::span(filters.locus.bases).first(stretch.end), stretch.begin, scoring.word_length, symbols);
    DiagonalScan::Row* const rows = scan.inner_rows();
    for (Position at = 0; at < stretch.length(); ++at) rows[at].line = scan.line_of(symbols[at]);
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

std::vector<Interval> find_ungapped_matches(Interval stretch, Interval query, const LocusFilters& filters,
                                            const Scoring& scoring) {
    const DiagonalScan grid = lay_out(stretch, query, filters, scoring);
    // Past the few best, a match is taken only if chance cannot explain it.
    const Points sure = to_points(std::log2(static_cast<double>(grid.diagonal_count()) * grid.width) + sure_find_bits);
    std::vector<Interval> matches;
    for (const auto& [rows, column, score] : find_best_matches(grid, least_find, most_sure_finds)) {
        if (matches.size() >= most_finds && score < sure) break;
        matches.push_back({stretch.begin + rows.begin, stretch.begin + rows.end});
    }
    return matches;
}

}  // namespace dulse::align
