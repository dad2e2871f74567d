// Gene structures that spliced aligners are known to get wrong.
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

constexpr const char* presets[] = {" --preset homology ", " --preset transcripts "};

/// Ends the genome, and requires these exons under the presets for accurate queries.
void expect_exons(Lab& lab, const std::string& query, const Spans& exons, const std::string& flags = "") {
    if (flags.empty()) lab.add(lab.bases(500));
    for (const char* preset : presets) {
        const Spans found = lab.best(query, preset + flags).exons;
        BOOST_TEST(found == exons, preset << "gives " << found << "for " << exons);
    }
}

DULSE_GENE_CASE(a_diverged_gene_is_exact_under_every_kernel) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(cds, {100, 250, 71}, {lab.intron(80), lab.intron(3000), lab.intron(60)});
    lab.add(lab.bases(500));
    const std::string query = lab.diverge(cds, 0.12);
    const Found model = lab.best(query);
    BOOST_TEST(model.exons == exons);
    BOOST_TEST(model.coding == exons);
    BOOST_TEST(model.flags() == "");
    const std::string output = lab.output();
    for (const char* flags : {"--kernel seaweed", "--kernel sweep"}) {
        lab.best(query, flags);
        BOOST_TEST(lab.output() == output);
    }
    BOOST_TEST(lab.best(query, "--set assemble.bounded=false").exons == exons);
}

DULSE_GENE_CASE(short_inner_exons) {
    const std::string cds = lab.cds(900);
    const std::vector<long> lengths{200, 6, 200, 9, 200, 21};
    expect_exons(lab, cds,
                 lab.add_gene(cds, lengths,
                              {lab.intron(300), lab.intron(200), lab.intron(90), lab.intron(700), lab.intron(1500),
                               lab.intron(400)}));
}

DULSE_GENE_CASE(an_exon_of_three_bases_with_reads) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300, 3}, {"GT" + lab.bases(400) + "AG", "GT" + lab.bases(600) + "AG"});
    lab.add(lab.bases(500));
    expect_exons(lab, cds, exons, lab.reads_for(exons));
}

DULSE_GENE_CASE(short_outer_exons) {
    const std::string cds = lab.cds(600);
    expect_exons(lab, cds, lab.add_gene(cds, {13, 574}, {lab.intron(400), lab.intron(700)}));
}

DULSE_GENE_CASE(an_inserted_base_makes_no_exon) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300}, {lab.intron(100) + "C" + lab.intron(100)});
    expect_exons(lab, cds.substr(0, 300) + "C" + cds.substr(300), exons);
}

DULSE_GENE_CASE(short_introns_are_told_from_a_deletion) {
    const std::string cds = lab.cds(900);
    Spans exons =
        lab.add_gene(cds, {200, 200, 200}, {lab.intron(30), lab.intron(45), "CCCACCCTCCACCTCACCCCTCACCATCCC"});
    exons[2].end = exons[3].end;
    exons.pop_back();
    expect_exons(lab, cds, exons);
    BOOST_TEST(lab.best(cds, "--preset reads").exons == exons);
}

DULSE_GENE_CASE(a_short_gc_ag_intron_needs_its_signals) {
    const std::string cds = lab.cds(900).replace(198, 3, "AAG");
    Spans exons = lab.add_gene(cds, {201, 300}, {lab.intron(36, "GC"), "GCCACCCTCCAGGTGAGGGAGGAGGATAAG"});
    exons[1].end = exons[2].end;
    exons.pop_back();
    expect_exons(lab, cds, exons);
}

DULSE_GENE_CASE(gc_ag_and_at_ac_introns) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(
        cds, {200, 200, 200}, {lab.intron(150, "GC"), "AT" + lab.bases(200) + "AC", "ATATCCTT" + lab.bases(90) + "AC"});
    expect_exons(lab, cds, exons);
    BOOST_TEST(lab.best(lab.diverge(cds, 0.04)).exons == exons);
    BOOST_TEST(lab.best(cds).flags() == "");
}

DULSE_GENE_CASE(any_motif_with_reads) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {301}, {"CAT" + lab.intron(200) + "TCC"});
    lab.add(lab.bases(500));
    const std::string reads = lab.reads_for(exons);
    expect_exons(lab, cds, exons, reads);
    const Found model = lab.best(lab.diverge(cds, 0.1), reads);
    BOOST_TEST(model.exons == exons);
    BOOST_TEST(model.flags() == "noncanonical");
    BOOST_TEST(model.introns.at(0).at("reads") == "8");
}

DULSE_GENE_CASE(the_longest_intron_is_exact) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300}, {lab.intron(2000)});
    lab.add(lab.bases(500));
    expect_exons(lab, cds, exons, "--max-intron 2000");
    BOOST_TEST(lab.best(cds, "--max-intron 1999").introns.empty());
}

DULSE_GENE_CASE(tandem_copies_borrow_no_exon) {
    const std::string cds = lab.cds(900);
    std::vector<Spans> copies;
    for (std::size_t perfect = 0; perfect < 3; ++perfect) {
        const std::string copy = lab.diverge(cds, 0.045).replace(300 * perfect, 300, cds, 300 * perfect, 300);
        copies.push_back(lab.add_gene(copy, {300, 300}, {lab.intron(200), lab.intron(200)}));
        lab.add(lab.bases(600));
    }
    for (const char* preset : presets) {
        std::vector<Spans> found;
        for (const Found& model : lab.annotate({cds}, preset)) found.push_back(model.exons);
        std::ranges::sort(found);
        BOOST_TEST(found == copies, boost::test_tools::per_element());
    }
}

DULSE_GENE_CASE(sixty_copies_give_the_stated_number) {
    const std::string cds = lab.cds(450);
    const std::string intron = lab.intron(90);
    for (int copy = 0; copy < 60; ++copy) {
        lab.add_gene(cds, {200}, {intron});
        lab.add(lab.bases(300));
    }
    const std::vector<Found> models = lab.annotate({cds});
    BOOST_TEST(models.size() == 5);
    for (const Found& model : models) BOOST_TEST((model.exons.size() == 2 && model.flags() == "more_copies"));
    BOOST_TEST(lab.annotate({cds}, "--set models.max_per_query=100").size() == 60);
}

DULSE_GENE_CASE(a_retrocopy_is_flagged) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(lab.diverge(cds, 0.01), {300, 300}, {lab.intron(200), lab.intron(900)});
    lab.add(lab.bases(5000));
    const Spans copy{lab.add(cds)};
    lab.add(lab.bases(500));
    for (const char* preset : presets) {
        const std::vector<Found> models = lab.annotate({cds}, preset);
        BOOST_REQUIRE_EQUAL(models.size(), 2);
        for (const Found& model : models) BOOST_TEST(model.exons == (model.flags() == "retrocopy" ? copy : exons));
        BOOST_TEST(models[0].flags() != models[1].flags());
    }
}

DULSE_GENE_CASE(a_gene_beats_many_good_retrocopies) {
    const std::string cds = lab.cds(600);
    std::vector<std::string> introns(5);
    for (std::string& intron : introns) intron = lab.intron(3000);
    const Spans exons = lab.add_gene(cds, {100, 100, 100, 100, 100}, introns);
    for (int copy = 0; copy < 20; ++copy) {
        lab.add(lab.bases(500));
        lab.add(lab.diverge(cds, 0.015));
    }
    expect_exons(lab, cds, exons);
}

DULSE_GENE_CASE(a_tail_makes_no_exon) {
    const std::string transcript = lab.bases(60) + lab.cds(600) + lab.bases(90) + "CTCTCTG";
    const Spans exons = lab.add_gene(transcript, {300}, {lab.intron(100)});
    lab.add(lab.intron(200) + std::string(40, 'A'));
    expect_exons(lab, transcript + std::string(30, 'A'), exons);
    BOOST_TEST(lab.best(reverse_complement(transcript + std::string(30, 'A'))).exons == exons);
    const std::string read = lab.diverge(transcript, 0.05) + std::string(14, 'A') + "CGC" + std::string(16, 'A');
    BOOST_TEST(lab.best(read, "--preset reads").exons.size() == exons.size());
}

DULSE_GENE_CASE(splice_signals_give_the_strand) {
    const std::string coding = lab.bases(57) + "TAA" + lab.cds(600) + lab.bases(90) + "CC";
    const std::string noncoding = lab.bases(500) + "CC";
    const Spans first = lab.add_gene(coding, {300}, {lab.intron(100)});
    lab.add(lab.bases(500));
    const Spans second = lab.add_gene(noncoding, {200}, {lab.intron(100)});
    lab.add(lab.bases(500));
    for (const char* preset : presets) {
        const std::vector<Found> models =
            lab.annotate({reverse_complement(coding), reverse_complement(noncoding)}, preset);
        BOOST_REQUIRE_EQUAL(models.size(), 2);
        BOOST_TEST((models[0].strand == '+' && models[1].strand == '+'));
        BOOST_TEST(models[0].exons == first);
        BOOST_TEST(models[0].coding ==
                   (Spans{{first[0].begin + 60, first[0].end}, {first[1].begin, first[1].end - 92}}));
        BOOST_TEST(models[1].exons == second);
        BOOST_TEST(models[1].coding.empty());
    }
}

DULSE_GENE_CASE(nested_and_opposite_genes_stay_apart) {
    const std::string outer = lab.cds(600);
    const std::string inner = lab.cds(300);
    lab.add_gene(outer, {300}, {"GTAAGT" + lab.bases(200) + inner + lab.intron(200)});
    const std::string start = lab.cds(303).substr(0, 300);
    const std::string opposite = start + reverse_complement(outer.substr(570));
    lab.add(reverse_complement(start + lab.intron(100)) + lab.bases(500));
    const std::vector<Found> models = lab.annotate({outer, inner, opposite});
    BOOST_REQUIRE_EQUAL(models.size(), 3);
    BOOST_TEST((models[0].strand == '+' && models[1].strand == '+' && models[2].strand == '-'));
    BOOST_TEST(models[2].exons.front().begin < models[0].exons.back().end);
    BOOST_TEST(models[0].attributes.at("Parent") != models[1].attributes.at("Parent"));
    BOOST_TEST(models[0].attributes.at("Parent") != models[2].attributes.at("Parent"));
}

DULSE_GENE_CASE(genes_at_the_ends_of_a_sequence) {
    lab.genome.clear();
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300}, {lab.intron(100)});
    const Found whole = lab.best(cds);
    BOOST_TEST(whole.exons == exons);
    BOOST_TEST(whole.flags() == "");

    lab.genome = lab.genome.substr(100, 500);
    const Found cut = lab.best(cds);
    BOOST_TEST(cut.exons == (Spans{{0, 200}, {300, 500}}));
    BOOST_TEST(cut.flags() == "partial");
}

DULSE_GENE_CASE(a_slightly_cut_gene_is_partial_and_takes_no_inner_start) {
    const std::string cds = lab.cds(900).replace(60, 3, "ATG");
    lab.genome = cds.substr(39) + lab.bases(500);
    const Found model = lab.best(cds);
    BOOST_TEST(model.coding == (Spans{{0, 861}}));
    BOOST_TEST(model.flags() == "partial");
}

DULSE_GENE_CASE(an_exon_lost_to_a_run_of_n_takes_no_other_with_it) {
    const std::string transcript = lab.bases(60) + lab.cds(600) + lab.bases(60) + "CC";
    Spans exons = lab.add_gene(transcript, {150, 120, 200}, {lab.intron(200), lab.intron(200), lab.intron(100)});
    lab.genome.replace(exons[1].begin - 30, 180, 180, 'N');
    exons.erase(exons.begin() + 1);
    expect_exons(lab, transcript, exons);
    BOOST_TEST(lab.best(transcript, "--preset reads").exons == exons);
}

DULSE_GENE_CASE(tandem_copies_borrow_no_short_exon) {
    const std::string cds = lab.cds(360);
    std::vector<Spans> copies;
    for (const auto& [begin, length] : {std::pair{0, 30}, std::pair{30, 300}, std::pair{330, 30}}) {
        const std::string copy = lab.diverge(cds, 0.05).replace(begin, length, cds, begin, length);
        copies.push_back(lab.add_gene(copy, {30, 300}, {lab.intron(200), lab.intron(200)}));
        lab.add(lab.bases(600));
    }
    std::vector<Spans> found;
    for (const Found& model : lab.annotate({cds})) found.push_back(model.exons);
    std::ranges::sort(found);
    BOOST_TEST(found == copies, boost::test_tools::per_element());
}

DULSE_GENE_CASE(an_inner_exon_is_told_from_its_near_copy) {
    const std::string cds = lab.cds(450);
    const std::string twin = lab.diverge(cds, 0.06).substr(60, 90);
    expect_exons(lab, cds, lab.add_gene(cds, {60, 90}, {lab.intron(300), lab.intron(300) + twin + lab.intron(300)}));
}

DULSE_GENE_CASE(an_exact_query_needs_no_good_signals) {
    const std::string cds = lab.cds(900);
    const auto plain = [&](long length) { return "GT" + lab.bases(length - 4) + "AG"; };
    expect_exons(lab, cds, lab.add_gene(cds, {200, 9, 200, 200}, {plain(200), plain(150), plain(30), plain(45)}));
}

DULSE_GENE_CASE(a_long_outer_exon_beyond_a_broken_chain_is_whole) {
    const std::string cds = lab.cds(1500);
    const Spans exons = lab.add_gene(cds, {900, 12}, {lab.intron(500), lab.intron(500)});
    lab.add(lab.bases(500));
    BOOST_TEST(lab.best(cds, "--max-intron 500").exons == exons);
}

DULSE_GENE_CASE(a_scorer_without_gap_costs_still_finds_introns) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300}, {lab.intron(200)});
    lab.add(lab.bases(500));
    BOOST_TEST(lab.best(cds, "--set scorer=lcs").exons == exons);
    BOOST_TEST(lab.best(cds, "--set scorer=lcs --set polish.scorer=lcs").exons == exons);
}

DULSE_GENE_CASE(unknown_bases_match_nothing) {
    const std::string cds = lab.cds(900);
    Spans exons = lab.add_gene(cds, {300, 60, 240},
                               {"GTAAGT" + std::string(500, 'N') + lab.intron(50), lab.intron(100), lab.intron(100)});
    lab.genome[exons[0].begin + 50] = 'R';
    lab.genome[exons[0].begin + 90] = 'Y';
    expect_exons(lab, cds, exons);

    lab.genome.replace(exons[1].begin - 20, 100, 100, 'N');
    const std::vector<Found> models = lab.annotate({cds, std::string(300, 'N')});
    BOOST_REQUIRE_EQUAL(models.size(), 1);
    BOOST_TEST(models[0].exons.front().begin == exons.front().begin);
    BOOST_TEST((models[0].exons.back() == exons.back()));
    BOOST_TEST(lab.output().find("no similar sequence") != std::string::npos);
}

DULSE_GENE_CASE(a_margin_tells_a_doubtful_intron_from_a_sure_one) {
    // The second intron can slide by a repeat of six bases that holds both signals.
    const std::string cds = lab.cds(900).replace(594, 12, "GTACAGGTACAG");
    lab.add_gene(cds, {300, 300}, {lab.intron(100), "GTACAGGTACAG" + lab.bases(80) + "GTACAG"});
    lab.add(lab.bases(500));
    const Found model = lab.best(cds);
    BOOST_REQUIRE_EQUAL(model.introns.size(), 2);
    BOOST_TEST(std::stod(model.introns[0].at("margin")) > 10);
    BOOST_TEST(std::stod(model.introns[1].at("margin")) < 4);
}

}  // namespace
}  // namespace dulse::test
