// Coding sequences: their phases, ends and faults.
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

DULSE_GENE_CASE(phases_follow_the_pieces) {
    const std::string transcript = lab.bases(100) + "TAA" + lab.cds(330) + lab.bases(100) + "CC";
    const Spans exons = lab.add_gene(transcript, {113, 10, 10}, {lab.intron(90), lab.intron(90), lab.intron(90)});
    lab.add(lab.bases(500));
    const Found model = lab.best(transcript, "--preset transcripts");
    BOOST_TEST(model.exons == exons);
    BOOST_TEST(model.phases == (std::vector{0, 2, 1, 0}), boost::test_tools::per_element());
}

DULSE_GENE_CASE(a_last_coding_exon_of_one_to_three_bases) {
    for (const long last : {1, 2, 3}) {
        const std::string transcript = lab.cds(450) + lab.bases(150) + "CC";
        const Spans exons = lab.add_gene(transcript, {450 - last}, {lab.intron(120)});
        lab.add(lab.bases(500));
        const Found model = lab.best(transcript);
        BOOST_TEST(model.coding == (Spans{exons[0], {exons[1].begin, exons[1].begin + last}}));
        BOOST_TEST(model.flags() == "");
    }
}

DULSE_GENE_CASE(faults_are_flagged_and_make_no_intron) {
    const std::string cds = lab.cds(900);
    for (const auto& [gene, flag] : {std::pair{std::string(cds).insert(450, "C"), "frameshift"},
                                     std::pair{std::string(cds).erase(450, 1), "frameshift"},
                                     std::pair{std::string(cds).insert(60, "C"), "frameshift"},
                                     std::pair{std::string(cds).replace(450, 3, "TGA"), "inframe_stop"},
                                     std::pair{std::string(cds).replace(825, 3, "TGA"), "inframe_stop"}}) {
        lab.genome = lab.bases(500);
        const Spans exons = lab.add_gene(gene, {200}, {lab.intron(90)});
        lab.add(lab.bases(500));
        for (const char* preset : {"--preset homology", "--preset transcripts"}) {
            const Found model = lab.best(cds, preset);
            BOOST_TEST(model.exons == exons);
            BOOST_TEST(model.flags() == flag);
        }
    }
}

DULSE_GENE_CASE(the_frame_is_followed_to_its_own_start_and_stop) {
    const std::string body = lab.codons(600);
    const Spans exons = lab.add_gene("ATGCCCCCACCG" + body + "CCCCCACCGCCTCCCTGA", {300}, {lab.intron(90)});
    lab.add(lab.bases(500));
    const Found model = lab.best("ATG" + body + "TAA");
    BOOST_TEST(model.coding == exons);
    BOOST_TEST(model.flags() == "");
}

DULSE_GENE_CASE(the_genetic_code_decides_what_a_stop_is) {
    const std::string cds = lab.cds(900).replace(897, 3, "TGA");
    const Spans exons = lab.add_gene(std::string(cds).replace(450, 3, "TAA"), {200}, {lab.intron(90)});
    lab.add(lab.bases(500));
    const Found model = lab.best(cds, "--set genetic_code=6");
    BOOST_TEST(model.coding == exons);
    BOOST_TEST(model.flags() == "");
    BOOST_TEST(lab.run({cds}, "--set genetic_code=7") == 2);
}

DULSE_GENE_CASE(a_noisy_read_takes_its_frame_from_the_genome) {
    const std::string transcript = lab.bases(80) + "TAA" + lab.cds(600) + lab.bases(100);
    const Spans exons = lab.add_gene(transcript, {283, 200}, {lab.intron(400), lab.intron(90)});
    lab.add(lab.bases(500));
    std::string read = transcript;
    for (std::size_t at = 30; at + 30 < read.size(); at += 37) read.erase(at, 1);
    const Found model = lab.best(read, "--preset reads");
    BOOST_TEST(model.coding ==
               (Spans{{exons[0].begin + 83, exons[0].end}, exons[1], {exons[2].begin, exons[2].end - 100}}));
    BOOST_TEST(model.flags() == "");
}

}  // namespace
}  // namespace dulse::test
