// What the formats hold for the genes of `predict` and `lift`.
#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

std::vector<Sketch> two_genes() {
    return {{.picture = "ccATGAAA CCCTAA", .query = "p1", .gene_name = "abc1"},
            {.picture = "ATGAAA CCCTAAGGGCCCTAA", .start = 102, .query = "p2", .isoform = true},
            {.picture = "acgtacgt", .start = 500, .strand = DULSE_REVERSE, .query = "p3"}};
}

struct Predicted : Workbench {
    Predicted() {
        annotation.predict();
        annotation.genes[1].type = "pseudogene";
        annotation.model(0).support |= DULSE_SUPPORT_READS;
        annotation.model(0).reads = 12.5;
        annotation.model(1).support = 0;
        annotation.model(1).supporter_count = 0;
    }

    Annotation annotation{{"chr1"}, two_genes()};
};

struct Lifted : Workbench {
    Lifted() {
        annotation.add_unplaced("lost", "locus taken: by g1");
        annotation.lift();
    }

    Annotation annotation{{"chr1"}, two_genes()};
};

}  // namespace

BOOST_AUTO_TEST_SUITE(gene_sets)

BOOST_FIXTURE_TEST_CASE(a_predicted_gene_tells_its_evidence_and_no_alignment, Predicted) {
    write(annotation, "genes.gff3");
    const std::string best =
        "best_query=p1;best_query_identity=0.7500;description=Alcohol dehydrogenase 2;queries=p1,other";
    BOOST_TEST(shell("cut -s -f 3,9 genes.gff3 | head -n 5") ==
               "gene\tID=g1;Name=abc1;confidence=0.900;support=both;" + best + "\n" +
                   "mRNA\tID=g1.t1;Parent=g1;confidence=0.900;support=both;" + best + ";reads=12.5\n" +
                   "exon\tParent=g1.t1\nexon\tParent=g1.t1\nintron\tParent=g1.t1;motif=GT-AG;reads=0\n");
    BOOST_TEST(contains(read("genes.gff3"), "ID=g1.t2;Parent=g1;confidence=0.800;support=none\n"));
    BOOST_TEST(shell("cut -s -f 3 genes.gff3 | tail -n 3") == "pseudogene\npseudogenic_transcript\nexon\n");
    BOOST_TEST(shell("gt gff3validator genes.gff3") == "input is valid GFF3\n");

    BOOST_TEST(contains(
        columns_of(annotation, "genes.gtf", "9"),
        R"(transcript_id "g1.t2"; gene_name "abc1"; confidence "0.800"; support "none"; transcript_biotype "protein_coding";)"));
    BOOST_TEST(columns_of(annotation, "genes.bed", "4,5") == "g1.t1 900\ng1.t2 800\ng2.t1 700\n");
    BOOST_TEST(columns_of(annotation, "genes.sam", "1,2,5,6") ==
               "g1.t1 0 255 8M50N6M\ng1.t2 0 255 6M50N15M\ng2.t1 16 255 8M\n");
    write(annotation, "genes.jsonl");
    BOOST_TEST(shell("jq -c '[.status, .type, .primary, .confidence, .support, .reads, .queries[0].name, .cigar]' "
                     "genes.jsonl") ==
               R"(["predicted","mRNA",true,0.9,"both",12.5,"p1",null]
["predicted","mRNA",false,0.8,"none",0,null,null]
["predicted","pseudogenic_transcript",true,0.7,"homology",0,"p3",null]
)");
}

BOOST_FIXTURE_TEST_CASE(the_table_of_a_prediction_has_a_row_for_each_transcript, Predicted) {
    write(annotation, "genes.tsv");
    BOOST_TEST(shell("tr '\\t' '|' < genes.tsv") ==
               "gene|transcript|type|primary|sequence|start|end|strand|exons|cds_length|confidence|support|reads|"
               "supported_introns|flags|best_query|best_query_file|best_query_identity|description|product\n"
               "g1|g1.t1|mRNA|yes|chr1|101|164|+|2|12|0.900|both|12.5|0||p1||0.7500|Alcohol dehydrogenase 2|\n"
               "g1|g1.t2|mRNA|no|chr1|103|173|+|2|21|0.800|none||0||||||\n"
               "g2|g2.t1|pseudogenic_transcript|yes|chr1|501|508|-|1|0|0.700|homology||0||p3||0.7500|Alcohol "
               "dehydrogenase 2|\n");
}

BOOST_FIXTURE_TEST_CASE(fasta_can_hold_one_record_for_each_gene, Predicted) {
    const std::string first =
        ">g1.t1 gene=g1 gene_name=abc1 location=chr1:101-164 strand=+ confidence=0.900 support=both\nMKP\n";
    BOOST_TEST(columns_of(annotation, "genes.primary.faa", "1") == first);
    BOOST_TEST(contains(columns_of(annotation, "genes.faa", "1"), ">g1.t2"));
    settings["primary"] = "true";
    BOOST_TEST(columns_of(annotation, "genes.faa", "1") == first);
    write(annotation, "genes.fna");
    BOOST_TEST(shell("grep -o '^>[^ ]*' genes.fna") == ">g1.t1\n>g2.t1\n");

    annotation.model(0).protein = "";
    BOOST_TEST(columns_of(annotation, "genes.faa", "1").starts_with(">g1.t2 "));
}

BOOST_FIXTURE_TEST_CASE(a_lifted_gene_keeps_its_own_lines, Lifted) {
    write(annotation, "genes.gff3");
    BOOST_TEST(shell("grep -v '^#[#!]' genes.gff3 | sed 7,11d | tr '\\t' '|'") ==
               R"(chr1|ref|gene|101|173|.|+|.|ID=g1;Note=a%2Cb,c
chr1|ref|mRNA|101|164|.|+|.|ID=g1.t1;Parent=g1
chr1|ref|exon|101|108|.|+|.|Parent=g1.t1
chr1|ref|exon|159|164|.|+|.|Parent=g1.t1
chr1|ref|CDS|103|108|.|+|0|Parent=g1.t1;product=Actin
chr1|ref|CDS|159|164|.|+|0|Parent=g1.t1;product=Actin
chr1|ref|gene|501|508|.|-|.|ID=g2;Note=a%2Cb,c
chr1|ref|mRNA|501|508|.|-|.|ID=g2.t1;Parent=g2
chr1|ref|exon|501|508|.|-|.|Parent=g2.t1
# unplaced|lost|locus taken: by g1
)");
}

BOOST_FIXTURE_TEST_CASE(the_table_of_a_lift_has_a_row_for_each_gene, Lifted) {
    static constexpr dulse_attribute attributes[] = {{"lift_note", "a new start"}, {"extra_copy_number", "0"}};
    annotation.genes[0].attributes = std::data(attributes);
    annotation.genes[0].attribute_count = std::size(attributes);
    write(annotation, "genes.tsv");
    BOOST_TEST(shell("tr '\\t' '|' < genes.tsv") ==
               "gene|gene_name|type|status|reference_sequence|reference_start|reference_end|reference_strand|sequence|"
               "start|end|strand|transcripts|identity|coverage|protein_identity|extra_copy_number|note\n"
               "g1|abc1|gene|intact|old|1101|1173|+|chr1|101|173|+|2|1.0000|1.0000|0.9000|0|a new start\n"
               "g2||gene|intact|old|1501|1508|+|chr1|501|508|-|1|1.0000|1.0000|0.9000||\n"
               "lost||tRNA|locus taken|old|11|80|||||||||||by g1\n");
    write(annotation, "genes.jsonl");
    BOOST_TEST(
        shell("jq -c '[.status, .gene, .reference_begin, .gene_attributes.lift_note, .reason]' genes.jsonl | uniq") ==
        R"(["intact","g1",1100,["a new start"],null]
["intact","g2",1500,null,null]
["unplaced","lost",10,null,"locus taken: by g1"]
)");
}

BOOST_AUTO_TEST_SUITE_END()
