// A model has to be the query's: no reward and no preference may outweigh what its bases show.
#include <iterator>
#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

constexpr const char* presets[] = {" --preset homology ", " --preset transcripts "};

std::vector<std::string> sam_record(const Lab& lab) {
    const std::string sam = read_file(lab.files / "out.sam");
    std::istringstream line(sam.substr(sam.rfind('\n', sam.size() - 2)));
    return {std::istream_iterator<std::string>(line), {}};
}

DULSE_GENE_CASE(a_perfect_match_wins_across_an_unusual_site) {
    std::vector<std::string> queries;
    for (const long distance : {1, 2, 3, 6, 11, 16}) {
        const std::string odd(distance, 'C');
        for (const std::string& intron : {odd + lab.intron(200), lab.intron(200) + odd}) {
            queries.push_back(lab.cds(600).replace(297, 6, "GAAATT"));
            lab.add_gene(queries.back(), {300}, {intron});
            lab.add(lab.bases(500));
        }
    }
    for (const char* preset : presets) {
        const std::vector<Found> models = lab.annotate(queries, preset);
        BOOST_TEST(models.size() == queries.size());
        for (const Found& model : models) {
            BOOST_TEST(model.exons.size() == 2);
            BOOST_TEST(model.attribute("identity") == "1.0000");
            BOOST_TEST(model.flags() == "noncanonical");
        }
    }
}

DULSE_GENE_CASE(a_short_intron_with_an_unusual_site_is_no_deletion) {
    std::vector<std::string> queries;
    for (const long length : {56, 63, 88}) {
        queries.push_back(lab.cds(600).replace(24, 6, "GAAATT"));
        lab.add_gene(queries.back(), {27}, {"C" + lab.intron(length)});
        lab.add(lab.bases(500));
    }
    for (const char* preset : presets) {
        for (const Found& model : lab.annotate(queries, preset)) BOOST_TEST(model.exons.size() == 2);
    }
}

DULSE_GENE_CASE(a_motif_of_the_other_strand_near_the_junction_does_not_turn_a_read) {
    std::vector<std::string> queries;
    for (long shift = 3; shift < 12; ++shift) {
        // Moved by `shift`, the intron reads CT-AC, which is GT-AG on the other strand.
        const std::string transcript = lab.bases(600).replace(300 + shift, 2, "GG").replace(298 + shift, 2, "AC");
        lab.add_gene(transcript, {300}, {lab.intron(200).replace(shift, 2, "CT")});
        lab.add(lab.bases(500));
        queries.insert(queries.end(), {transcript, reverse_complement(transcript)});
    }
    const std::vector<Found> models = lab.annotate(queries, "--preset reads");
    BOOST_TEST(models.size() == queries.size());
    for (const Found& model : models) BOOST_TEST(model.strand == '+');
}

DULSE_GENE_CASE(six_base_exons_need_no_good_signals) {
    std::vector<std::string> queries;
    for (long gene = 0; gene < 20; ++gene) {
        queries.push_back(lab.cds(600));
        lab.add_gene(queries.back(), {280 + gene, 6},
                     {"GT" + lab.bases(100 + 50 * gene) + "AG", "GT" + lab.bases(300) + "AG"});
        lab.add(lab.bases(500));
    }
    for (const char* preset : presets) {
        const std::vector<Found> models = lab.annotate(queries, preset);
        BOOST_TEST(models.size() == queries.size());
        for (const Found& model : models) {
            BOOST_TEST((model.exons.size() == 3 && model.exons[1].end - model.exons[1].begin == 6), model.exons);
        }
    }
}

DULSE_GENE_CASE(a_perfect_first_exon_wins_over_that_of_a_paralog_in_the_intron) {
    const std::string cds = lab.cds(1200);
    const std::string paralog = lab.diverge(cds, 0.03);
    const std::string within = paralog.substr(180, 300) + lab.intron(900) + paralog.substr(0, 180);
    const Spans exons = lab.add_gene(cds, {180, 300, 400},
                                     {lab.intron(2000) + within + lab.intron(900), lab.intron(300), lab.intron(300)});
    lab.add(lab.bases(500));
    for (const char* preset : presets) BOOST_TEST(lab.best(cds, preset).exons == exons);
}

DULSE_GENE_CASE(diverged_tandem_copies_of_short_exons_borrow_none) {
    std::vector<std::string> queries;
    std::vector<Span> copies;
    for (int family = 0; family < 10; ++family) {
        queries.push_back(lab.cds(360));
        for (int copy = 0; copy < 3; ++copy) {
            const Spans exons =
                lab.add_gene(lab.diverge(queries.back(), 0.06), {60, 55, 50, 65, 60},
                             {lab.intron(200), lab.intron(90), lab.intron(300), lab.intron(120), lab.intron(150)});
            copies.push_back({exons.front().begin - 300, exons.back().end + 300});
            lab.add(lab.bases(800));
        }
    }
    const std::vector<Found> models = lab.annotate(queries);
    BOOST_TEST(models.size() >= 2 * queries.size());
    for (const Found& model : models) {
        const auto holds = [&](Span copy) {
            return copy.begin <= model.exons.front().begin && model.exons.back().end <= copy.end;
        };
        BOOST_TEST(std::ranges::any_of(copies, holds), model.exons);
    }
}

DULSE_GENE_CASE(a_read_gets_no_exon_for_a_junctions_reward) {
    // The first exon ends as the intron does, so the bases before the second fit either way.
    const Spans exons = lab.add_gene(lab.bases(197) + "CAG" + lab.bases(200), {200}, {lab.intron(59)});
    lab.add(lab.bases(500));
    const std::string flags = lab.reads_for(exons) + "--preset reads";
    for (const long before : {0, 1, 3}) {
        const Span read{exons[1].begin - before, exons[1].begin + 100};
        BOOST_TEST(lab.best(lab.genome.substr(read.begin, read.end - read.begin), flags).exons == Spans{read});
    }
}

DULSE_GENE_CASE(a_placed_read_is_no_surer_than_it_came) {
    const std::string read = lab.bases(200);
    const Span place = lab.add(read);
    lab.add(lab.bases(500));
    lab.files.write("placed.sam",
                    fmt::format("@SQ\tSN:chr\tLN:{}\nr\t0\tchr\t{}\t3\t200M\t*\t0\t0\t{}\t*\n", lab.genome.size(),
                                lab.as_given(place).begin + 1, lab.forward() == '+' ? read : reverse_complement(read)));
    BOOST_TEST(lab.annotate({}, "--preset reads --queries placed.sam -o out.sam").size() == 1);
    BOOST_TEST(sam_record(lab).at(4) == "3");
}

DULSE_GENE_CASE(the_figures_are_those_of_the_lengthened_alignment) {
    const std::string body = lab.codons(594);
    const Span gene = lab.add("ATG" + std::string(90, 'C') + body + std::string(90, 'C') + "TAA");
    lab.add(lab.bases(500));
    const Found model = lab.best("ATG" + body + "TAA", "-o out.sam");
    BOOST_TEST(model.coding == Spans{gene});
    BOOST_TEST(model.attribute("coverage") == "1.0000");
    BOOST_TEST(model.attribute("identity") == fmt::format("{:.4f}", 600.0 / 780));
    BOOST_TEST(sam_record(lab).at(5) == "3M90D594M90D3M");
    // Two for each match, 18 for the start and for the stop, less 12 and half of its length for each deletion.
    BOOST_TEST(lab.best("ATG" + body + "TAA", "--preset transcripts").score == 2 * 600 + 2 * 18 - 2 * (12 + 90 / 2));
}

DULSE_GENE_CASE(a_genes_own_stop_codon_is_told_from_a_donor_that_reads_as_one) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {599}, {lab.intron(200)});
    lab.add(lab.bases(500));
    for (const char* preset : presets) BOOST_TEST(lab.best(cds, preset).coding == exons);
}

DULSE_GENE_CASE(a_genes_own_protein_has_its_exon_of_nine_bases) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {240, 9}, {lab.intron(300), lab.intron(300)});
    lab.add(lab.bases(500));
    lab.files.write("protein.faa", ">p\n" + translate(cds) + '\n');
    BOOST_TEST(lab.annotate({}, "--proteins protein.faa").at(0).coding == exons);
}

DULSE_GENE_CASE(an_intronless_gene_is_no_retrocopy_of_a_broken_copy) {
    const std::string cds = lab.cds(900);
    const Span gene = lab.add(cds);
    lab.add(lab.bases(5000));
    lab.add_gene(lab.diverge(cds, 0.02).erase(600, 1), {400}, {lab.intron(300)});
    lab.add(lab.bases(500));
    const std::vector<Found> models = lab.annotate({cds});
    BOOST_REQUIRE_EQUAL(models.size(), 2);
    BOOST_TEST(models[0].exons == Spans{gene});
    BOOST_TEST(models[0].flags() == "");
    BOOST_TEST(models[1].flags() == "frameshift");
}

}  // namespace
}  // namespace dulse::test
