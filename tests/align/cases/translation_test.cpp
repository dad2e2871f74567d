// Proteins: frameshifts, genetic codes, and what a reference's annotation says of its codons.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

constexpr const char* with_protein = " -o out.faa ";

std::string line(const std::string& type, Span span, const std::string& attributes, char strand = '+') {
    return fmt::format("r\t.\t{}\t{}\t{}\t.\t{}\t{}\t{}\n", type, span.begin + 1, span.end, strand,
                       type == "CDS" ? '0' : '.', attributes);
}

/// Ends the genome, and gives it as a reference with one gene of one exon.
std::string reference_with(Lab& lab, Span gene, const std::string& note) {
    lab.add("CC" + lab.bases(500));
    return lab.as_reference(line("mRNA", gene, "ID=t") + line("CDS", gene, "Parent=t" + note)) + with_protein;
}

DULSE_GENE_CASE(phases_and_protein_follow_the_frame_across_a_frameshift) {
    const std::string cds = lab.cds(900).replace(447, 9, "CATGGATTC");
    const std::string protein = translate(cds);
    for (const auto& [gene, expected, odd_bases] :
         {std::tuple{std::string(cds).insert(450, "C"), protein, 1},
          std::tuple{std::string(cds).erase(452, 1), std::string(protein).erase(150, 1), 2}}) {
        lab.genome = lab.bases(500);
        const Spans exons = lab.add_gene(gene, {200, 500}, {lab.intron(90), lab.intron(90)});
        lab.add(lab.bases(500));
        const Found model = lab.best(cds, with_protein);
        const long shift = exons[1].begin + 250;
        BOOST_TEST(model.exons == exons);
        BOOST_TEST(model.coding ==
                   (Spans{exons[0], {exons[1].begin, shift}, {shift + odd_bases, exons[1].end}, exons[2]}));
        BOOST_TEST(model.phases == (std::vector{0, 1, 0, odd_bases == 1 ? 0 : 1}), boost::test_tools::per_element());
        BOOST_TEST(model.flags() == "frameshift");
        BOOST_TEST(lab.protein() == expected);
    }
}

DULSE_GENE_CASE(a_base_inserted_in_the_query_is_flagged_and_costs_no_codon) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(cds, {200}, {lab.intron(90)});
    lab.add(lab.bases(500));
    std::vector<std::string> queries;
    for (std::size_t at = 40; at < 880; at += 70) queries.push_back(std::string(cds).insert(at, "A"));
    const std::vector<Found> models = lab.annotate(queries);
    BOOST_TEST(models.size() == queries.size());
    for (const Found& model : models) BOOST_TEST((model.coding == exons && model.flags() == "frameshift"));
}

DULSE_GENE_CASE(an_intron_may_split_the_start_or_the_stop_codon_of_a_bare_cds) {
    for (const long cut : {1, 2, 598, 599}) {
        lab.genome = std::string(100, 'C');
        const std::string cds = lab.cds(600).replace(597, 3, "TGA");
        const Spans exons = lab.add_gene(cds, {cut}, {"GTAAGT" + std::string(80, 'C') + "TTTCTTTTTCAG"});
        lab.add(std::string(100, 'C'));
        const Found model = lab.best(cds);
        BOOST_TEST(model.coding == exons);
        BOOST_TEST(model.flags() == "");
    }
}

DULSE_GENE_CASE(a_codon_that_has_a_sense_inside_ends_a_cds) {
    for (const auto& [code, stop] : {std::pair{27, "TGA"}, {28, "TAG"}, {31, "TAA"}}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(600).replace(300, 3, stop).replace(597, 3, stop);
        const Spans exons = lab.add_gene(cds, {200}, {lab.intron(90)});
        lab.add(std::string(40, 'C') + lab.bases(500));
        for (const std::string& query : {cds, cds + std::string(40, 'C')}) {
            const Found model = lab.best(query, fmt::format("--set genetic_code={}{}", code, with_protein));
            BOOST_TEST(model.coding == exons);
            BOOST_TEST(model.flags() == "");
            BOOST_TEST(lab.protein().size() == 199);
        }
    }
}

DULSE_GENE_CASE(a_sequence_has_its_own_code_and_starts) {
    lab.second_contig = std::ssize(lab.genome);
    lab.add(lab.bases(500));
    std::string cds = "ATA";
    for (int repeat = 0; repeat < 30; ++repeat) cds += "TGAC" + lab.bases(2) + "G" + lab.bases(2) + "C" + lab.bases(2);
    const Span gene = lab.add(cds += "AGA");
    lab.add(lab.bases(500));
    const Found model = lab.best(cds, std::string("--set 'genetic_codes={two: 2}'") + with_protein);
    BOOST_TEST(model.coding == Spans{gene});
    BOOST_TEST(model.flags() == "");
    BOOST_TEST((lab.protein().starts_with("MW") && lab.protein().size() == 121));
}

DULSE_GENE_CASE(a_references_code_and_its_stop_of_one_base_carry_over) {
    std::string cds = "ATG";
    for (int repeat = 0; repeat < 30; ++repeat) cds += "TGAC" + lab.bases(2) + "G" + lab.bases(2) + "C" + lab.bases(2);
    const Span gene = lab.add(cds + 'T');
    const std::vector<Found> models = lab.annotate(
        {}, reference_with(lab, gene, fmt::format(";transl_table=2;transl_except=(pos:{}%2Caa:TERM)", gene.end)));
    BOOST_REQUIRE_EQUAL(models.size(), 1);
    BOOST_TEST(models[0].coding == Spans{gene});
    BOOST_TEST(models[0].flags() == "");
    BOOST_TEST((lab.protein().starts_with("MW") && lab.protein().size() == 121));
}

DULSE_GENE_CASE(a_start_other_than_atg_is_kept) {
    const std::string cds = lab.cds(600).replace(0, 3, "CTG").replace(45, 3, "ATG");
    lab.add("TAGATG" + std::string(90, 'C'));
    const Span gene = lab.add(cds);
    const std::string protein = 'M' + translate(cds).substr(1);
    lab.files.write("protein.faa", ">p\n" + protein + '\n');
    for (const std::string& flags :
         {reference_with(lab, gene, ""), std::string("--proteins protein.faa") + with_protein}) {
        const std::vector<Found> models = lab.annotate({}, flags);
        BOOST_REQUIRE_EQUAL(models.size(), 1);
        BOOST_TEST((models[0].coding == Spans{gene} && models[0].flags().empty()), flags);
        BOOST_TEST(lab.protein() == protein);
    }
}

DULSE_GENE_CASE(selenocysteine_is_no_stop) {
    for (const long residue : {12, 100, 198}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(603).replace(3 * residue, 3, "TGA");
        const Span gene = lab.add(cds);
        const std::string protein = translate(cds).replace(residue, 1, "U");
        lab.files.write("protein.faa", ">p\n" + protein + '\n');
        const long at = gene.begin + 3 * residue;
        for (const std::string& flags :
             {reference_with(lab, gene, fmt::format(";transl_except=(pos:{}..{}%2Caa:Sec)", at + 1, at + 3)),
              std::string("--proteins protein.faa") + with_protein}) {
            const std::vector<Found> models = lab.annotate({}, flags);
            BOOST_REQUIRE_EQUAL(models.size(), 1);
            BOOST_TEST((models[0].flags().empty() && models[0].attribute("identity") == "1.0000"), flags);
            BOOST_TEST(lab.protein() == protein);
        }
    }
}

DULSE_GENE_CASE(a_references_rna_gene_gets_no_cds) {
    const Span gene = lab.add(lab.bases(200) + lab.cds(450) + lab.bases(200));
    lab.add(lab.bases(500));
    const std::vector<Found> models =
        lab.annotate({}, lab.as_reference(line("lnc_RNA", gene, "ID=t") + line("exon", gene, "Parent=t")));
    BOOST_REQUIRE_EQUAL(models.size(), 1);
    BOOST_TEST((models[0].exons == Spans{gene} && models[0].coding.empty()));
}

DULSE_GENE_CASE(a_reference_without_strands_takes_them_from_signals_and_frames) {
    const Spans spliced = lab.add_gene(lab.bases(500), {200}, {lab.intron(100)});
    lab.add(lab.bases(500));
    const Span coding = lab.add(lab.cds(600));
    lab.add(lab.bases(500));
    lab.genome = reverse_complement(lab.genome);
    const auto turn = [&](Span span) {
        return Span{std::ssize(lab.genome) - span.end, std::ssize(lab.genome) - span.begin};
    };
    const std::vector<Found> models =
        lab.annotate({}, lab.as_reference(line("exon", turn(spliced[0]), "Parent=a", '.') +
                                          line("exon", turn(spliced[1]), "Parent=a", '.') +
                                          line("exon", turn(coding), "Parent=b", '?')));
    BOOST_REQUIRE_EQUAL(models.size(), 2);
    BOOST_TEST((models[0].strand == '-' && models[1].strand == '-'));
    BOOST_TEST(models[0].exons == (Spans{turn(spliced[1]), turn(spliced[0])}));
    BOOST_TEST(models[1].coding == Spans{turn(coding)});
}

}  // namespace
}  // namespace dulse::test
