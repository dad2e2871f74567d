// What makes noisy reads quick: following their slips, and leaving trunks out of assembly.
#include <random>
#include <set>

#include <boost/test/unit_test.hpp>

#include <dulse/align/assemble/excerpt.hpp>
#include <dulse/align/locus/slips.hpp>

namespace dulse::align {
namespace {

int between(std::mt19937& random, int least, int most) { return std::uniform_int_distribution(least, most)(random); }

void append_random(std::mt19937& random, Position count, io::Bases& bases) {
    std::generate_n(std::back_inserter(bases), count, [&] { return between(random, 0, 3); });
}

BOOST_AUTO_TEST_CASE(slips_lead_through_a_noisy_exon_and_no_further) {
    constexpr Position exon = 600;
    constexpr Position margin = 200;
    std::mt19937 random(1);
    int followed = 0;
    for (int round = 0; round < 100; ++round) {
        io::Bases genome;
        io::Bases read;
        append_random(random, exon + 2 * margin, genome);
        append_random(random, margin, read);
        std::vector<Position> true_offsets(genome.size());
        Diagonal anchor{.length = 20};
        for (Position at = margin; at < margin + exon; ++at) {
            true_offsets[at] = at - static_cast<Position>(read.size());
            if (at == margin + exon / 2) anchor.begin = {at, at - true_offsets[at]};
            const int error = std::abs(at - margin - exon / 2) <= anchor.length ? -1 : between(random, 0, 29);
            if (error != 0) read.push_back(error == 1 ? between(random, 0, 3) : genome[at]);
            if (error == 2) append_random(random, 1, read);
        }
        append_random(random, margin, read);

        const std::vector<Diagonal> anchors = follow_slips({&anchor, 1}, genome, read);
        for (Cell last; const Diagonal& match : anchors) {
            BOOST_TEST((match.begin.genome >= last.genome && match.begin.query >= last.query));
            BOOST_TEST(std::equal(&genome[match.begin.genome], &genome[match.begin.genome] + match.length,
                                  &read[match.begin.query]));
            last = match.end();
        }
        const std::vector<Trunk> trunks = find_trunks(anchors, {1, [](Cell) { return 3 * points_per_bit / 2; }});
        for (const Trunk& trunk : trunks) {
            BOOST_REQUIRE((trunk.begin.genome >= margin && trunk.end().genome <= margin + exon));
            BOOST_TEST(std::abs(trunk.offset() - true_offsets[trunk.begin.genome]) <= 3);
        }
        followed += trunks.back().end().genome - trunks.front().begin.genome > exon * 3 / 4 ? 1 : 0;
    }
    BOOST_TEST(followed >= 80);
}

struct RandomGene {
    io::Bases genome;
    Table table{.column_count = 4, .insertion = 9, .deletion = 9};
    std::vector<Trunk> trunks;
    std::vector<core::Candidate> exons;
};

RandomGene random_gene(std::mt19937& random) {
    RandomGene gene;
    for (int symbol = 0; symbol < DULSE_BASE_COUNT; ++symbol) {
        for (int base = 0; base < 4; ++base) gene.table.scores.push_back(symbol == base ? 6 : -6);
    }
    for (int count = between(random, 1, 4); count > 0; --count) {
        append_random(random, 60, gene.genome);
        const Diagonal exon{
            {static_cast<Position>(gene.genome.size()), static_cast<Position>(gene.table.columns.size())},
            between(random, 30, 120)};
        append_random(random, exon.length, gene.genome);
        gene.table.columns.insert(gene.table.columns.end(), gene.genome.end() - exon.length, gene.genome.end());
        gene.trunks.push_back({{{exon.begin.genome + 8, exon.begin.query + 8}, exon.length - 16}, exon});
        // Rival sites lie on either side of the true ones, in the trunk too, and some are worth more.
        for (int rival = between(random, 0, 3); rival >= 0; --rival) {
            const Position begin = exon.begin.genome + (rival == 0 ? 0 : between(random, -20, exon.length / 2 - 1));
            const Position end = exon.end().genome - (rival == 0 ? 0 : between(random, -20, 14));
            gene.exons.push_back({{begin, end}, between(random, -300, 100)});
        }
    }
    append_random(random, 60, gene.genome);
    return gene;
}

/// The margin of each candidate, and the length of the query that it took.
std::pair<std::vector<core::Score>, std::size_t> solve(RandomGene gene) {
    const Excerpt text(gene.genome, gene.trunks, gene.exons, gene.table);
    for (core::Candidate& exon : gene.exons) exon = text.place(exon);
    std::set<std::pair<Position, Position>> introns;
    for (const core::Candidate& one : gene.exons) {
        for (const core::Candidate& next : gene.exons) {
            if (one.text.end <= next.text.begin) introns.emplace(one.text.end, next.text.begin);
        }
    }
    std::vector<core::Junction> junctions;
    junctions.reserve(introns.size());
    for (const auto& [donor, acceptor] : introns) junctions.push_back({donor, acceptor});
    const auto [opening, closing] = text.score_ends(24, 2);
    core::Margins margins;
    const core::Chain chain = core::ChainSolver().solve({.text = text.symbols,
                                                         .query = gene.table.view(),
                                                         .candidates = gene.exons,
                                                         .junctions = junctions,
                                                         .bounds = text.bounds,
                                                         .opening = opening,
                                                         .closing = closing},
                                                        margins);
    BOOST_TEST(!chain.candidates.empty());
    return {margins.candidates, gene.table.columns.size()};
}

BOOST_AUTO_TEST_CASE(leaving_out_the_inside_of_trunks_changes_no_margin) {
    constexpr Position too_short_to_omit = 20;
    std::mt19937 random(2);
    int shortened = 0;
    for (int round = 0; round < 300; ++round) {
        const RandomGene gene = random_gene(random);
        RandomGene whole = gene;
        whole.trunks.clear();
        for (const Trunk& trunk : gene.trunks) {
            for (Position at = 0; at < trunk.length; at += too_short_to_omit) {
                whole.trunks.push_back({{{trunk.begin.genome + at, trunk.begin.query + at},
                                         std::min(too_short_to_omit, trunk.length - at)},
                                        trunk.anchor});
            }
        }
        const auto [margins, length] = solve(gene);
        const auto [whole_margins, whole_length] = solve(whole);
        BOOST_TEST(whole_length == gene.table.columns.size());
        BOOST_TEST(margins == whole_margins, "round " << round);
        shortened += length < whole_length ? 1 : 0;
    }
    BOOST_TEST(shortened > 100);
}

}  // namespace
}  // namespace dulse::align
