// Genes that cannot be written in one piece.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

std::vector<Found> in_gene_order(std::vector<Found> parts) {
    std::ranges::sort(parts, {}, [](const Found& part) { return part.attribute("query_part"); });
    return parts;
}

DULSE_GENE_CASE(an_intron_over_the_limit_gives_two_parts_and_no_other_exon) {
    for (const long length : {2001, 2012, 3500, 15'000}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(900);
        const Spans exons = lab.add_gene(cds, {200, 301}, {lab.intron(100), lab.intron(length)});
        lab.add(lab.bases(500));
        for (const auto& [query, preset] : {std::pair{cds, "transcripts"}, {lab.diverge(cds, 0.08), "homology"}}) {
            const std::vector<Found> parts =
                in_gene_order(lab.annotate({query}, fmt::format("--preset {} --max-intron 2kb", preset)));
            BOOST_REQUIRE_EQUAL(parts.size(), 2);
            BOOST_TEST(parts[0].exons == (Spans{exons[0], exons[1]}));
            BOOST_TEST(parts[1].exons == (Spans{exons[2]}));
            for (const Found& part : parts) {
                BOOST_TEST(part.flags() == "partial,long_intron,split");
                BOOST_TEST(part.attribute("max_intron") == "2000");
            }
        }
    }
}

DULSE_GENE_CASE(a_short_exon_beyond_the_limit_is_told_of_and_not_reached_by_a_false_one) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {582}, {lab.intron(2400)});
    lab.add(lab.bases(500));
    const std::vector<Found> parts = lab.annotate({cds}, "--preset transcripts --max-intron 2kb");
    BOOST_REQUIRE_EQUAL(parts.size(), 2);
    BOOST_TEST((parts[0].exons == Spans{exons[0]} && parts[1].exons == Spans{exons[1]}));
    BOOST_TEST(parts[0].flags() == "partial,long_intron,split");
}

DULSE_GENE_CASE(the_parts_of_a_gene_on_two_contigs_name_each_other) {
    const std::string cds = lab.cds(1500);
    const Spans exons = lab.add_gene(cds, {700, 550, 150}, {lab.intron(200), lab.intron(6000), lab.intron(200)});
    lab.add(lab.bases(500));
    lab.second_contig = exons[1].end + 3000;
    lab.files.write("protein.faa", ">p\n" + translate(cds) + '\n');
    for (const std::vector<Found>& models : {lab.annotate({cds}), lab.annotate({}, "--proteins protein.faa"),
                                             lab.annotate({reverse_complement(cds)}, "--preset transcripts")}) {
        const std::vector<Found> parts = in_gene_order(models);
        BOOST_REQUIRE_EQUAL(parts.size(), 2);
        BOOST_TEST(parts[0].exons == (Spans{exons[0], exons[1]}));
        BOOST_TEST(parts[1].exons == (Spans{exons[2], exons[3]}));
        BOOST_TEST((parts[0].flags() == "partial,split" && parts[1].flags() == "partial,split"));
        BOOST_TEST(parts[0].attribute("query_part") == "1/2");
        BOOST_TEST(parts[0].attribute("next_part").starts_with("two:"));
        BOOST_TEST(parts[1].attribute("previous_part").starts_with("chr:"));
    }
}

DULSE_GENE_CASE(a_piece_of_a_paralog_is_no_part) {
    const std::string cds = lab.cds(1200);
    lab.add(cds.substr(0, 900) + "TAA" + lab.bases(500));
    lab.second_contig = std::ssize(lab.genome);
    lab.add(lab.bases(3000) + lab.diverge(cds, 0.12).substr(900) + lab.bases(3000));
    const std::vector<Found> models = lab.annotate({cds}, "--max-intron 2kb");
    BOOST_REQUIRE_EQUAL(models.size(), 1);
    BOOST_TEST(models[0].flags() == "partial");
}

}  // namespace
}  // namespace dulse::test
