#include <tbb/task_arena.h>

#include <dulse/genes/isoforms/shape/tuning.hpp>

#include "planted.hpp"

using namespace dulse;
using namespace dulse::test;

BOOST_AUTO_TEST_SUITE(long_reads)

BOOST_AUTO_TEST_CASE(give_each_isoform_its_frame_and_reads) {
    for (const bool as_queries : {false, true}) {
        on_both_strands([&](Experiment& experiment) {
            experiment.as_queries = as_queries;
            experiment.add_long_reads(whole, 30);
            experiment.add_long_reads(skipping, 10);
            experiment.run();
            check_chains(experiment, {whole, skipping});
            BOOST_TEST_REQUIRE(experiment.genes.size() == 1);
            const Gene& gene = experiment.genes[0];
            const Model& model = representative(gene);
            BOOST_TEST(text_of(experiment.exons_of(model)) == text_of(whole));
            BOOST_TEST(text_of(experiment.coding_of(model)) == text_of(clipped(whole, frame)));
            BOOST_TEST(model.reads == 30);
            BOOST_TEST(model.introns.front().reads == 40);
            BOOST_TEST(model.support == DULSE_SUPPORT_READS);
            BOOST_TEST(gene.coverage.front() == 40);
            BOOST_TEST(gene.read_junctions.size() == 5);
            BOOST_TEST(experiment.notes.find("long reads of 1850 bases") != std::string::npos);
        });
    }
}

BOOST_AUTO_TEST_CASE(that_are_cut_count_for_the_whole) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_long_reads(whole, 20);
        for (std::int64_t cut = 1710; cut < 1990; cut += 10) experiment.add_long_reads(clipped(whole, {cut, 4200}), 1);
        experiment.add_long_reads(clipped(whole, {2800, 4200}), 100);
        experiment.add_long_reads(clipped(whole, {1000, 2900}), 100);
        experiment.run();
        check_chains(experiment, {whole});
        BOOST_TEST(representative(experiment.genes.at(0)).reads == 248);
    });
}

BOOST_AUTO_TEST_CASE(that_begin_at_one_place_are_a_shorter_isoform) {
    on_both_strands([](Experiment& experiment) {
        experiment.write(1800, "TAACTAACTAA");
        experiment.plant(whole, {1850, 3800});
        experiment.add_long_reads(whole, 20);
        experiment.add_long_reads(clipped(whole, {1780, 4200}), 20);
        experiment.run();
        check_chains(experiment, {whole, clipped(whole, {1780, 4200})});
    });
}

BOOST_AUTO_TEST_CASE(that_end_in_an_intron_are_an_isoform_unless_it_has_a_run_of_adenines) {
    const Exons early{whole[0], whole[1], whole[2], {2800, 3300}};
    for (const bool is_primed : {false, true}) {
        on_both_strands([&](Experiment& experiment) {
            if (is_primed) experiment.write(3300, "AAAAAAAGAAAAAAAA");
            experiment.add_long_reads(whole, 20);
            experiment.add_long_reads(early, 30);
            experiment.run();
            check_chains(experiment, is_primed ? std::vector<Exons>{whole} : std::vector<Exons>{whole, early});
        });
    }
}

BOOST_AUTO_TEST_CASE(have_misplaced_introns_corrected) {
    on_both_strands([](Experiment& experiment) {
        Exons slipped = whole;
        slipped[2].begin -= 12;
        experiment.plant(slipped);
        experiment.add_long_reads(whole, 20);
        experiment.add_long_reads(slipped, 12, "1I");
        experiment.run();
        check_chains(experiment, {whole});
        BOOST_TEST(representative(experiment.genes.at(0)).reads == 32);
        experiment.add_long_reads(slipped, 12);
        experiment.run();
        check_chains(experiment, {whole, slipped});
    });
}

BOOST_AUTO_TEST_CASE(get_back_a_small_exon_that_the_aligner_missed) {
    on_both_strands([](Experiment& experiment) {
        const Exons small{whole[0], {1700, 1718}, whole[2], whole[3], whole[4]};
        experiment.plant(small, frame);
        experiment.add_long_reads(small, 15);
        experiment.add_long_reads({whole[0], whole[2], whole[3], whole[4]}, 10, "18I");
        experiment.run();
        check_chains(experiment, {small});
    });
}

BOOST_AUTO_TEST_CASE(lose_a_gap_that_an_intron_can_take_up) {
    const Exons bent{{7000, 7400}, {7696, 8200}};
    const Exons straight{{7000, 7400}, {7700, 8200}};
    Experiment experiment;
    experiment.plant(bent);
    experiment.plant(straight);
    experiment.add_long_reads(bent, 10, "4D");
    experiment.run();
    check_chains(experiment, {straight});
}

BOOST_AUTO_TEST_CASE(beyond_the_sample_still_count) {
    Experiment experiment;
    experiment.plant(whole, frame);
    experiment.add_long_reads(whole, 3 * genes::isoforms::tuning::sampled_long_reads);
    experiment.add_long_reads(skipping, genes::isoforms::tuning::sampled_long_reads);
    experiment.run();
    check_chains(experiment, {whole, skipping});
    BOOST_TEST(representative(experiment.genes.at(0)).reads == 3.0 * genes::isoforms::tuning::sampled_long_reads,
               boost::test_tools::tolerance(0.05));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(short_reads)

BOOST_AUTO_TEST_CASE(tell_their_library_and_give_the_same_gene_in_each) {
    for (const auto& [strandedness, words] : {std::pair{io::Strandedness::unstranded, "paired, unstranded"},
                                              {io::Strandedness::forward, "paired, stranded forward"},
                                              {io::Strandedness::reverse, "paired, stranded reverse"}}) {
        on_both_strands([&, kind = strandedness, said = words](Experiment& experiment) {
            experiment.strandedness = kind;
            experiment.add_short_reads(whole, 40);
            experiment.add_short_reads(skipping, 20);
            experiment.run();
            BOOST_TEST(experiment.notes.find(std::string("short reads of 100 bases, ") + said) != std::string::npos);
            check_chains(experiment, {whole, skipping});
            const Model& model = representative(experiment.genes.at(0));
            BOOST_TEST(text_of(experiment.coding_of(model)) == text_of(clipped(whole, frame)));
            BOOST_TEST(model.reads == 40 * 18.5, boost::test_tools::tolerance(0.1));
        });
    }
}

BOOST_AUTO_TEST_CASE(phase_two_choices_by_their_mates) {
    const Exons usual{{7000, 7300}, {7800, 7910}, {8200, 8600}};
    const Exons other{{7400, 7600}, {7800, 7910}, {8800, 9200}};
    on_both_strands([&](Experiment& experiment) {
        experiment.plant(usual);
        experiment.plant(other);
        experiment.add_short_reads(usual, 60);
        experiment.add_short_reads(other, 30);
        experiment.run();
        check_chains(experiment, {usual, other});
    });
}

BOOST_AUTO_TEST_CASE(of_overlapping_neighbours_are_split_by_their_frames) {
    on_both_strands([](Experiment& experiment) {
        experiment.plant(neighbour, neighbour_frame);
        experiment.add_short_reads({whole[0], whole[1], whole[2], whole[3], {3500, 4400}}, 30);
        experiment.add_short_reads(neighbour, 30);
        experiment.run();
        check_chains(experiment, {whole, neighbour});
        BOOST_TEST(experiment.genes.size() == 2);
    });
}

BOOST_AUTO_TEST_CASE(make_an_unspliced_gene_only_of_a_frame) {
    on_both_strands([](Experiment& experiment) {
        experiment.plant({{7000, 8400}}, {7200, 8100});
        experiment.add_short_reads({{7000, 8400}}, 20);
        experiment.add_short_reads({{9000, 10400}}, 20);
        experiment.run();
        check_chains(experiment, {{{7000, 8400}}});
        BOOST_TEST_REQUIRE(experiment.genes.size() == 1);
        BOOST_TEST(text_of(experiment.coding_of(representative(experiment.genes[0]))) == "7200-8100");
    });
}

BOOST_AUTO_TEST_CASE(complete_long_reads_of_another_file) {
    on_both_strands([](Experiment& experiment) {
        experiment.add_short_reads(whole, 20);
        experiment.file = "long.sam";
        experiment.add_long_reads(clipped(whole, {2350, 4200}), 20);
        experiment.run();
        check_chains(experiment, {whole});
        BOOST_TEST(experiment.notes.find("long.sam: long reads") != std::string::npos);
        BOOST_TEST(experiment.notes.find("reads.sam: short reads") != std::string::npos);
    });
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(either_kind)

BOOST_AUTO_TEST_CASE(makes_nothing_of_pre_mrna_and_read_through_at_any_depth) {
    for (const auto add : {+[](Experiment& to, const Exons& exons, int reads) { to.add_long_reads(exons, reads); },
                           +[](Experiment& to, const Exons& exons, int reads) { to.add_short_reads(exons, reads); }}) {
        for (const int depth : {1, 5}) {
            on_both_strands([&](Experiment& experiment) {
                const Exons through{whole[0], whole[1], whole[2], whole[3], neighbour[1], neighbour[2]};
                experiment.plant(neighbour, neighbour_frame);
                add(experiment, whole, 40 * depth);
                add(experiment, neighbour, 20 * depth);
                add(experiment, {{1000, 4200}}, 6 * depth);
                add(experiment, {whole[0], {1700, 2450}, whole[3], whole[4]}, 8 * depth);
                add(experiment, through, 10 * depth);
                experiment.run();
                check_chains(experiment, {whole, neighbour});
            });
        }
    }
}

BOOST_AUTO_TEST_CASE(keeps_spliced_noncoding_genes_unless_told_or_faint) {
    const Exons lnc{{7000, 7400}, {7700, 8200}};
    on_both_strands([&](Experiment& experiment) {
        experiment.plant(lnc);
        experiment.add_long_reads(whole, 10);
        experiment.add_long_reads(lnc, 5);
        experiment.run();
        BOOST_TEST(experiment.genes.at(1).type == "ncRNA_gene");
        BOOST_TEST(representative(experiment.genes.at(1)).coding_parts.empty());
        experiment.settings.noncoding = false;
        experiment.run();
        check_chains(experiment, {whole});
        experiment.settings.noncoding = true;
        experiment.add_long_reads(whole, 1000);
        experiment.run();
        check_chains(experiment, {whole});
    });
}

BOOST_AUTO_TEST_CASE(obeys_its_settings) {
    const auto found_with = [](const genes::IsoformSettings& settings) {
        Experiment experiment;
        experiment.plant(whole, frame);
        experiment.add_long_reads(whole, 30);
        experiment.add_long_reads(skipping, 10);
        experiment.settings = settings;
        experiment.run();
        return experiment.chains().size();
    };
    BOOST_TEST(found_with({}) == 2);
    BOOST_TEST(found_with({.min_reads = 11}) == 1);
    BOOST_TEST(found_with({.min_share = 0.5}) == 1);
    BOOST_TEST(found_with({.max_isoforms = 1}) == 1);
    BOOST_TEST(found_with({.min_length = 1800}) == 1);
}

BOOST_AUTO_TEST_CASE(finds_genes_across_tiles_on_any_number_of_threads) {
    constexpr std::int64_t width = genes::isoforms::tuning::tile_width;
    constexpr std::int64_t tiles = genes::isoforms::tuning::tiles_for_each_thread + 1;
    Experiment experiment(io::Strand::forward, tiles * width);
    std::vector<Exons> planted;
    for (std::int64_t tile = 1; tile < tiles; ++tile) {
        Exons& exons = planted.emplace_back(whole);
        const std::int64_t shift = tile * width - 1000 - 350 * tile;
        for (Span& exon : exons) exon = {exon.begin + shift, exon.end + shift};
        experiment.plant(exons, {frame.begin + shift, frame.end + shift});
        experiment.add_short_reads(exons, 10);
    }
    std::vector<std::vector<double>> reads;
    for (const int threads : {1, 3}) {
        tbb::task_arena(threads).execute([&] { experiment.run(); });
        check_chains(experiment, planted);
        reads.emplace_back();
        for (const Gene& gene : experiment.genes) reads.back().push_back(representative(gene).reads);
    }
    BOOST_TEST(reads[0] == reads[1], boost::test_tools::per_element());
}

BOOST_AUTO_TEST_SUITE_END()
