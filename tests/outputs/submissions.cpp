// The formats of GenBank and ENA, read by NCBI's validator and by Biopython.
#include <boost/test/unit_test.hpp>

#include <dulse/sdk/product_names.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

constexpr const char* whole_gene = "ccATGAAACCCAAAGGG AAACCCAAAGGGAAATAAcc";

struct Submissions : Workbench {
    Submissions() { settings["locus_tag"] = "AB1"; }

    /// Of the table and of the GFF3.
    std::string errors_of(const Annotation& annotation) {
        folder.write("genome.fa", annotation.fasta());
        for (const char* name : {"genes.tbl", "genes.ncbi.gff3"}) write(annotation, name);
        return ncbi_errors_in("genes.tbl") + ncbi_errors_in("genes.ncbi.gff3");
    }

    [[nodiscard]] std::string table() const { return shell("tr '\\t' ' ' < genes.tbl | grep -v -e _id -e locus_tag"); }
};

void give(auto& owner, const std::vector<dulse_attribute>& attributes) {
    owner.attributes = attributes.data();
    owner.attribute_count = attributes.size();
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(submissions, Submissions)

BOOST_AUTO_TEST_CASE(the_table_runs_from_5_to_3_and_marks_open_ends) {
    Annotation annotation(
        {"chr1"}, {{.picture = whole_gene},
                   {.picture = "GGAAACCCAAAGGGAAAC CCTGAcc", .start = 500, .strand = DULSE_REVERSE, .phase = 2}});
    annotation.predict();
    const std::vector<dulse_attribute> functions{{"product", "Alcohol dehydrogenase"},
                                                 {"ec_number", "1.1.1.1"},
                                                 {"Dbxref", "PFAM:PF00107"},
                                                 {"Dbxref", "GeneID:7"}};
    give(annotation.model(0), functions);
    BOOST_TEST(errors_of(annotation) == "");
    BOOST_TEST(table() == R"(>Feature chr1
101 187 gene
101 117 mRNA
168 187
   product alcohol dehydrogenase
103 117 CDS
168 185
   product alcohol dehydrogenase
   EC_number 1.1.1.1
   db_xref PFAM:PF00107
   codon_start 1
<575 501 gene
<575 558 mRNA
507 501
   product alcohol dehydrogenase 2
<575 558 CDS
507 503
   product alcohol dehydrogenase 2
   codon_start 3
)");
}

BOOST_AUTO_TEST_CASE(no_feature_begins_or_ends_in_a_gap) {
    Annotation annotation({"chr1"},
                          {{.picture = "ATGAAACCCAAAGGGAAACCCAAAGGGAANNNNNNNNNNNNN"},
                           {.picture = "NNNNNNNNNNNACCCAAAGGGAAACCCAAAGGGTAAcc", .start = 300, .strand = DULSE_REVERSE},
                           {.picture = "nnnnnnnnnnccATGAAACCCAAAGGGAAACCCAAAGGGTAA", .start = 500},
                           {.picture = "ATGNNNNNNNNNNNNNNNNNNAAATAA", .start = 700},
                           {.picture = "nnnnnnnnnnnn", .start = 900}});
    annotation.predict();
    annotation.open_genome();
    BOOST_TEST(errors_of(annotation) == "");
    BOOST_TEST(shell("grep -e gene -e CDS -e codon_start -e pseudo genes.tbl | tr -s '\\t\\n' ' '") ==
               "101 >129 gene 101 >129 CDS codon_start 1 <327 301 gene <327 303 CDS codon_start 2 "
               "511 542 gene 513 542 CDS codon_start 1 701 727 gene pseudo ");
    BOOST_TEST(shell("awk '$3 == \"mRNA\" { print $4, $5 }' genes.ncbi.gff3") == "101 129\n301 327\n511 542\n");
    BOOST_TEST(warnings.back().ends_with("are left out: 1"));
    write(annotation, "genes.gbk");
    const std::string features = flat_features_in("genes.gbk");
    BOOST_TEST(contains(features, "translation=PKGKPKG\n"));
    BOOST_TEST(contains(features, "chr1 gap [129:142](+) estimated_length=13\n"));
}

BOOST_AUTO_TEST_CASE(what_only_refseq_may_say_is_not_submitted) {
    Annotation annotation({"chr1"}, {{.picture = whole_gene},
                                     {.picture = whole_gene, .start = 300, .intron_length = 4},
                                     {.picture = "acgtacgtacgtacgtacgt", .start = 500},
                                     {.picture = "acgtacgtacgtacgtacgt", .start = 700, .gene_name = "tRNA-Gly-1"},
                                     {.picture = "acgtacgtacgtacgtacgt", .start = 900}});
    annotation.predict();
    const std::vector<dulse_attribute> exception{{"exception", "unclassified translation discrepancy"}};
    give(annotation.model(0), exception);
    annotation.model(2).type = annotation.model(3).type = "tRNA";
    annotation.model(4).type = "rRNA";
    BOOST_TEST(errors_of(annotation) == "");
    BOOST_TEST(shell("grep -e exception -e 'product.*RNA' genes.tbl | cut -f 5") ==
               "low-quality sequence region\nlow-quality sequence region\ntRNA-Xxx\ntRNA-Gly\nribosomal RNA\n");
}

BOOST_AUTO_TEST_CASE(an_update_keeps_its_tags_and_a_copy_gets_a_new_one) {
    Annotation annotation({"chr1"}, {{.picture = whole_gene}, {.picture = whole_gene, .start = 300}});
    annotation.lift();
    const std::vector<dulse_attribute> tag{{"locus_tag", "AB1_0420"}, {"Dbxref", "GeneID:7"}};
    const std::vector<dulse_attribute> terms{{"Ontology_term", "GO:0005524"}};
    for (const std::size_t index : {0, 1}) give(annotation.genes[index], tag);
    give(annotation.model(0), terms);
    BOOST_TEST(!contains(columns_of(annotation, "genes.ncbi.gff3", "9"), "GO:"));
    settings["keep_ids"] = "true";
    const std::string lines = columns_of(annotation, "genes.ncbi.gff3", "9");
    BOOST_TEST(lines.starts_with("ID=AB1_0420;Name=g1;locus_tag=AB1_0420;Dbxref=GeneID:7\n"));
    BOOST_TEST(contains(lines, "product=actin;Ontology_term=GO:0005524\n"));
    BOOST_TEST(contains(lines, "ID=AB1_g2;Name=g2;locus_tag=AB1_g2;"));
}

BOOST_AUTO_TEST_CASE(biopython_reads_both_flat_files_alike) {
    Annotation annotation(
        {"empty", "a_name_that_is_longer_than_the_format_foresaw", "last"},
        {{.picture = whole_gene, .sequence = 1},
         {.picture = "GGAAAC CCTGAcc", .start = 500, .strand = DULSE_REVERSE, .sequence = 1, .phase = 2}});
    annotation.predict();
    annotation.open_genome();
    const std::vector<dulse_attribute> product{
        {"product", "protein with a \"quoted\" name that is far too long to fit on one line of the table"}};
    give(annotation.model(0), product);
    folder.write("genome.fa", annotation.fasta());
    settings["organism"] = "Palmaria palmata";
    for (const char* name : {"genes.gbk", "genes.embl"}) write(annotation, name);
    const std::string features = flat_features_in("genes.gbk");
    BOOST_TEST(features == flat_features_in("genes.embl"));
    BOOST_TEST(contains(features, "organism=Palmaria palmata mol_type=genomic DNA\n"));
    BOOST_TEST(contains(features,
                        "product=protein with a 'quoted' name that is far too long to fit on one line of the table"));
    BOOST_TEST(contains(features,
                        "CDS join{[557:>563](-),[502:507](-)} locus_tag=AB1_000020 product=alcohol "
                        "dehydrogenase 2 codon_start=3 note=ID:g2.t1 translation=KP\n"));
    BOOST_TEST(shell("awk 'length > 80' genes.embl | grep -c -v -e ^ID -e ^DE || true") == "0\n");
}

BOOST_AUTO_TEST_CASE(a_flat_file_needs_the_genome) {
    BOOST_CHECK_THROW(write(Annotation({"chr1"}, {}), "genes.embl"), std::runtime_error);
}

BOOST_AUTO_TEST_CASE(a_product_obeys_ncbi_s_rules) {
    using dulse::sdk::product_name;
    BOOST_TEST(product_name("zinc finger protein 355, pseudogene") == "zinc finger protein 355");
    BOOST_TEST(product_name("Isoform 2 of Tyrosine-protein kinase ABL1") == "tyrosine-protein kinase ABL1");
    BOOST_TEST(product_name("DUF1234 domain") == "DUF1234 domain-containing protein");
    BOOST_TEST(product_name("Vacuolar protein sorting 35 homolog (S. cerevisiae)") ==
               "vacuolar protein sorting 35-like protein");
    BOOST_TEST(product_name("Enolase (EC 4.2.1.11)") == "enolase");
    for (const char* nothing : {"chromosome 1 open reading frame 43", "Protein C1orf43", "EVM prediction ctg1.1",
                                "predicted gene 45", "Putative uncharacterized protein"}) {
        BOOST_TEST(product_name(nothing) == "hypothetical protein");
    }
}

BOOST_AUTO_TEST_SUITE_END()
