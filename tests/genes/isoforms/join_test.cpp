#include "planted.hpp"

using namespace dulse;
using namespace dulse::test;

BOOST_AUTO_TEST_SUITE(joining)

BOOST_AUTO_TEST_CASE(adds_utrs_and_isoforms_and_keeps_what_the_decoder_found) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_long_reads(whole, 10);
        experiment.add_long_reads(skipping, 20);
        experiment.run({{clipped(whole, frame), 0.8, 10}});
        check_chains(experiment, {whole, skipping});
        BOOST_TEST_REQUIRE(experiment.genes.size() == 1);
        const Model& model = representative(experiment.genes[0]);
        BOOST_TEST(text_of(experiment.exons_of(model)) == text_of(whole));
        BOOST_TEST(model.confidence == 0.8);
        BOOST_TEST(model.support == (DULSE_SUPPORT_HOMOLOGY | DULSE_SUPPORT_READS));
        BOOST_TEST(model.supporters.at(0).name == "relative");
    });
}

BOOST_AUTO_TEST_CASE(takes_each_utr_from_its_own_piece) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_long_reads(clipped(whole, {1000, 1900}), 10);
        experiment.add_long_reads(clipped(whole, {2850, 4200}), 10);
        experiment.run({{clipped(whole, frame)}});
        BOOST_TEST_REQUIRE(experiment.genes.size() == 1);
        BOOST_TEST_REQUIRE(experiment.genes[0].transcripts.size() == 1);
        BOOST_TEST(text_of(experiment.exons_of(representative(experiment.genes[0]))) == text_of(whole));
    });
}

BOOST_AUTO_TEST_CASE(completes_a_partial_isoform) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_long_reads(clipped(skipping, {1750, 4200}), 10);
        experiment.run({{clipped(whole, frame)}});
        check_chains(experiment, {whole, skipping});
        std::set<std::string> frames;
        for (const Transcript& each : experiment.genes.at(0).transcripts)
            frames.insert(text_of(experiment.coding_of(each.model)));
        BOOST_TEST(frames.contains(text_of(clipped(skipping, frame))));
    });
}

BOOST_AUTO_TEST_CASE(keeps_a_decoded_gene_whatever_the_reads_show) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_long_reads(whole, 20);
        experiment.run({{clipped(skipping, frame), 0.3}});
        BOOST_TEST(text_of(experiment.coding_of(representative(experiment.genes.at(0)))) ==
                   text_of(clipped(skipping, frame)));
        BOOST_TEST(experiment.genes.at(0).transcripts.size() == 2);
    });
}

BOOST_AUTO_TEST_CASE(does_not_fuse_two_genes_on_one_transcript) {
    on_both_strands([](Experiment& experiment) {
        experiment.plant(neighbour, neighbour_frame);
        experiment.add_long_reads({whole[0], whole[1], whole[2], whole[3], {3500, 4800}, neighbour[1], neighbour[2]},
                                  20);
        experiment.run({{clipped(whole, frame)}, {clipped(neighbour, neighbour_frame)}});
        check_chains(experiment, {whole, neighbour});
        BOOST_TEST(!experiment.genes.at(0).span.overlaps(experiment.genes.at(1).span));
    });
}

BOOST_AUTO_TEST_CASE(leaves_a_silent_gene_alone_and_adds_a_new_one) {
    on_both_strands([](Experiment& experiment) {
        experiment.plant(neighbour, neighbour_frame);
        experiment.add_short_reads(neighbour, 20);
        experiment.run({{clipped(whole, frame), 0.2}});
        check_chains(experiment, {whole, neighbour});
        BOOST_TEST(representative(experiment.genes.at(0)).support == DULSE_SUPPORT_HOMOLOGY);
        BOOST_TEST(representative(experiment.genes.at(1)).support == DULSE_SUPPORT_READS);
    });
}

BOOST_AUTO_TEST_SUITE_END()
