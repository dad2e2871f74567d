// The smaller fast paths of the stages, each against its plain form.
#include <map>
#include <random>

#include <hwy/targets.h>
#include <boost/test/unit_test.hpp>

#include <dulse/align/locus/diagonal_scan.hpp>
#include <dulse/align/locus/splices.hpp>
#include <support/scratch.hpp>

namespace dulse::align {
namespace {

int between(std::mt19937& random, int least, int most) { return std::uniform_int_distribution(least, most)(random); }

/// The best match that ends on each diagonal, a cell at a time.
std::vector<int> slow_best_on_diagonals(const DiagonalScan& scan, Position diagonals) {
    std::map<std::pair<Position, Position>, int> scores;  // by diagonal and column
    std::vector<int> peaks(diagonals);
    for (Position row = 0; row < diagonals + scan.width; ++row) {
        const auto [line, entry, exit] = scan.rows[row];
        for (Position column = std::max(row - diagonals + 1, 0); column < scan.width && column <= row; ++column) {
            const Position diagonal = row - column;
            const auto after_slip = [&](Position other, Position its_column) {
                const bool may =
                    scan.slip != 0 && other >= 0 && other / DiagonalScan::band == diagonal / DiagonalScan::band;
                return may ? scores[{other, its_column}] + scan.slip : 0;
            };
            const int before = std::max(
                {scores[{diagonal, column - 1}], after_slip(diagonal + 1, column - 2), entry - DiagonalScan::zero});
            const int paired = std::clamp(before + scan.profile[line + scan.width - 1 - column], 0, 255);
            peaks[diagonal] = std::max(peaks[diagonal], std::min(paired + exit, 255));
            scores[{diagonal, column}] = std::max(paired, after_slip(diagonal - 1, column));
        }
    }
    return peaks;
}

constexpr int most_reward = 32;

DiagonalScan random_scan(std::mt19937& random, Position width) {
    DiagonalScan scan(width, 2 * DiagonalScan::batch, 4);
    for (Position symbol = 0; symbol < 4; ++symbol) {
        std::generate_n(&scan.profile[scan.line_of(symbol)], width, [&] { return between(random, -16, 12); });
    }
    const auto reward = [&] { return between(random, 0, 9) == 0 ? between(random, 0, most_reward) : 0; };
    for (DiagonalScan::Row& row : scan.rows) {
        row = {scan.line_of(between(random, 0, 3)), static_cast<std::int8_t>(DiagonalScan::zero + reward()),
               static_cast<std::int8_t>(reward())};
    }
    return scan;
}

BOOST_AUTO_TEST_CASE(diagonals_in_lanes_equal_a_cell_at_a_time) {
    constexpr Position diagonals = 2 * DiagonalScan::batch;
    std::mt19937 random(4);
    for (const Position width : {1, 15, 63, 64, 65, 200}) {
        DiagonalScan scan = random_scan(random, width);
        for (const int slip : {0, -9}) {
            scan.slip = static_cast<std::int8_t>(slip);
            const std::vector<int> slow = slow_best_on_diagonals(scan, diagonals);
            for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
                hwy::SetSupportedTargetsForTest(target);
                std::vector<std::int8_t> best(diagonals);
                best_on_diagonals(scan, best);
                // A lane also collects rewards in the padding, so scores no higher than a reward are not told apart.
                for (Position diagonal = 0; diagonal < diagonals; ++diagonal) {
                    BOOST_REQUIRE_EQUAL(std::max(best[diagonal] - DiagonalScan::zero, +most_reward),
                                        std::max(slow[diagonal], +most_reward));
                }
            }
            hwy::SetSupportedTargetsForTest(0);
        }
    }
}

BOOST_AUTO_TEST_CASE(bounds_in_bulk_equal_bounds_one_by_one_and_never_decrease) {
    std::mt19937 random(5);
    for (int round = 0; round < 100; ++round) {
        std::vector<Diagonal> anchors{{{between(random, 0, 50), between(random, 0, 50)}, between(random, 1, 80)}};
        for (int more = between(random, 0, 8); more > 0; --more) {
            const Diagonal& last = anchors.back();
            const auto gap = [&](int most) { return std::max(between(random, -10, most), 1 - last.length); };
            anchors.push_back({{last.end().genome + gap(100), last.end().query + gap(10)}, between(random, 11, 80)});
        }
        const std::vector<Trunk> trunks = find_trunks(anchors, {1, [](Cell) { return points_per_net_match; }});
        const Position query_length = anchors.back().end().query + between(random, 0, 20);
        const Interval span{between(random, 0, 100), between(random, 100, 1200)};
        std::vector<Bound> bounds;
        append_bounds(trunks, span, query_length, bounds);
        BOOST_REQUIRE_EQUAL(bounds.size(), span.length() + 1);
        Bound last = bounds.front();
        for (Position position = span.begin; const Bound bound : bounds) {
            const Bound alone = bound_at(trunks, position++, query_length);
            BOOST_REQUIRE(bound.first == alone.first && bound.last == alone.last);
            BOOST_REQUIRE(bound.first >= last.first && bound.last >= last.last && bound.first <= last.last);
            last = bound;
        }
    }
}

BOOST_AUTO_TEST_CASE(sites_in_blocks_equal_sites_by_their_letters) {
    std::mt19937 random(6);
    std::string letters = "GT";
    while (letters.size() < 700) letters += "ACGTACGTN"[random() % 9];
    letters += "AG";
    const auto length = static_cast<Position>(letters.size());
    const test::Scratch scratch;
    const io::Genome genome(scratch.write("genome.fa", ">chr\n" + letters + '\n'), [](const std::string&) {});
    const LocatedQuery query{{.name = "query", .bases = io::encode(letters.substr(0, 40))}, {}};
    const GeneticCodes codes(*GeneticCode::find(1));
    const AnchorChain chain{.anchors = {{.length = 40}}, .room = {0, length}};
    const Settings settings;
    const Locus locus(query, false, chain, {.genome = &genome, .codes = &codes}, settings);
    const Filters filters;
    const IntronLengths lengths(settings, filters);
    const std::vector<Interval> spans{{0, 63}, {70, 70}, {100, 164}, {200, length}};
    const Splices splices = LocusFilters{locus, filters, lengths}.find_sites(spans);

    std::vector<Position> donors;
    std::vector<Position> acceptors;
    for (const Interval span : spans) {
        for (Position at = span.begin; at <= span.end; ++at) {
            if (letters.substr(at, 2) == "GT" || letters.substr(at, 2) == "GC") donors.push_back(at);
            if (at >= 2 && letters.substr(at - 2, 2) == "AG") acceptors.push_back(at);
        }
    }
    BOOST_TEST(std::ranges::equal(splices.donors, donors, {}, &Site::position));
    BOOST_TEST(std::ranges::equal(splices.acceptors, acceptors, {}, &Site::position));
}

}  // namespace
}  // namespace dulse::align
