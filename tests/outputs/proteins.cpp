// What the formats hold for proteins as queries, and for queries of several files.
#include <random>
#include <sstream>

#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

/// MKPGFKPGF, with an intron after the first base of a codon and one after the second.
constexpr const char* three_exons = "ATGAAACCCG GGTTTAAACC CGGGTTTTAA";

struct Proteins : Workbench {
    std::string columns(const Sketch& sketch, const std::string& name, const std::string& wanted) {
        Annotation annotation({"chr1"}, {sketch});
        annotation.translate_queries();
        return columns_of(annotation, name, wanted);
    }

    std::string cigar(const char* picture, std::int32_t strand) {
        return columns({.picture = picture, .strand = strand}, "genes.paf", "14,18");
    }
};

/// Codons, with introns and gaps of a few bases anywhere but in the first and the last two.
std::string random_picture(std::mt19937& random) {
    std::string picture = "ATG";
    for (int left = 60; left > 0; --left) {
        const std::size_t dice = random() % 30;
        if (dice == 0) picture += ' ';
        for (std::size_t count = 1 + random() % 4; dice == 1 && count > 0; --count) picture += "-C";
        picture += dice == 2 || (picture.back() == '+' && dice % 2 == 0) ? '+' : 'C';
    }
    return picture + "CCCTAA";
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(proteins, Proteins)

BOOST_AUTO_TEST_CASE(positions_on_the_query_count_residues) {
    const Sketch sketch{.picture = three_exons};
    BOOST_TEST(
        contains(columns(sketch, "genes.gff3", "9"),
                 "Target=query 1 9;rank=1;identity=1.0000;coverage=1.0000\n"
                 "Parent=g1.t1;Target=query 1 3\nParent=g1.t1;Target=query 4 6\nParent=g1.t1;Target=query 7 9\n"));
    BOOST_TEST(contains(columns({.picture = "ATGAAA TAA"}, "genes.gff3", "9"), "Target=query 1 2\nParent=g1.t1\n"));
    BOOST_TEST(columns(sketch, "genes.tsv", "2,13,14") == "query_length query_start query_end\n9 1 9\n");
    columns(sketch, "genes.jsonl", "1");
    BOOST_TEST(shell("jq -c '[.query_is_protein, .query_length, .query_end, .exons[].query_end]' genes.jsonl") ==
               "[true,9,9,3,6,9]\n");
}

BOOST_AUTO_TEST_CASE(sam_has_the_residues_in_a_tag_and_no_bases) {
    BOOST_TEST(
        columns({.picture = three_exons, .leader = "GGG"}, "genes.sam", "1-") ==
        "query 0 chr1 101 60 3S10M50N10M50N10M * 0 0 * * aa:Z:GMKPGFKPGF id:f:1 AS:i:45 XS:A:+ ts:A:+ tr:Z:g1.t1\n");
}

BOOST_AUTO_TEST_CASE(paf_follows_miniprot) {
    BOOST_TEST(columns({.picture = three_exons}, "genes.paf", "1-9,12-") ==
               "query 9 0 9 + chr1 2000 100 227 60 AS:i:45 fs:i:0 st:i:0 tp:A:P tr:Z:g1.t1 cg:Z:3M53U2M53V2M\n");
    BOOST_TEST(columns({.picture = three_exons, .strand = DULSE_REVERSE}, "genes.paf", "5,8,9") == "- 103 230\n");
    BOOST_TEST(columns({.picture = "gAAACCCTAA", .leader = "AT"}, "genes.paf", "3,4,8,9,14,18") ==
               "1 3 101 107 fs:i:0 cg:Z:2M\n");
    BOOST_TEST(columns({.picture = "ATGTAACCCTAA"}, "genes.paf", "15") == "st:i:1\n");
    for (const std::int32_t strand : {DULSE_FORWARD, DULSE_REVERSE}) {
        BOOST_TEST(cigar("ATGAAA CCC TAA", strand) == "fs:i:0 cg:Z:2M50N1M\n");
        BOOST_TEST(cigar("ATGA A ACCCTAA", strand) == "fs:i:0 cg:Z:1M103U1M\n");
        BOOST_TEST(cigar("ATG+++AAA-C-C-CGGGTAA", strand) == "fs:i:0 cg:Z:1M1I1M1D1M\n");
        BOOST_TEST(cigar("ATGA+++AAG-C-C-CGGTAA", strand) == "fs:i:0 cg:Z:2M1I1M1D\n");
        BOOST_TEST(cigar("ATGAAA-CGGGTAA", strand) == "fs:i:1 cg:Z:2M1F1M\n");
        BOOST_TEST(cigar("ATGA+AGGGTAA", strand) == "fs:i:1 cg:Z:1M2G1M\n");
    }
}

BOOST_AUTO_TEST_CASE(a_protein_cigar_consumes_its_residues_and_its_bases) {
    std::mt19937 random(1);
    std::vector<Sketch> sketches;
    for (std::int64_t index = 0; index < 300; ++index) {
        const std::int32_t strand = index % 2 == 0 ? DULSE_FORWARD : DULSE_REVERSE;
        sketches.push_back({.picture = random_picture(random), .start = 1000 * index, .strand = strand});
    }
    Annotation annotation({"chr1"}, sketches);
    annotation.translate_queries();
    std::istringstream lines(columns_of(annotation, "genes.paf", "18"));
    for (const dulse_gene& gene : annotation.genes) {
        std::string line;
        BOOST_TEST_REQUIRE(static_cast<bool>(lines >> line));
        std::istringstream cigar(line.substr(std::string_view("cg:Z:").size()));
        std::int64_t residues = 0;
        std::int64_t bases = 0;
        char letter = 0;
        for (std::int64_t count = 0; cigar >> count >> letter;) {
            residues += contains("MI", {&letter, 1}) ? count : contains("GUV", {&letter, 1}) ? 1 : 0;
            bases += contains("MD", {&letter, 1}) ? 3 * count : letter == 'I' ? 0 : count;
        }
        BOOST_TEST(residues == 22, line);
        BOOST_TEST(bases == gene.span.end - gene.span.begin - 3, line);
    }
}

BOOST_AUTO_TEST_CASE(each_format_tells_a_query_s_file_if_there_are_several) {
    Annotation annotation({"chr1"}, {{.picture = three_exons}, {.picture = three_exons, .start = 500}});
    annotation.add_unplaced("query", "no locus");
    annotation.name_files();
    const auto files = [&](const std::string& name) {
        write(annotation, name);
        return shell("grep -Eo '(RG.ID:|RG:Z:|qf:Z:|query_file[=\" :]*|\\s)[ab].fa' " + name + " | paste -s -d ' '");
    };
    BOOST_TEST(files("genes.gff3") == "query_file=a.fa query_file=b.fa\n");
    BOOST_TEST(files("genes.faa") == "query_file=a.fa query_file=b.fa\n");
    BOOST_TEST(files("genes.gtf") == "query_file \"a.fa query_file \"b.fa\n");
    BOOST_TEST(files("genes.jsonl") == "query_file\":\"a.fa query_file\":\"b.fa query_file\":\"a.fa\n");
    BOOST_TEST(files("genes.paf") == "qf:Z:a.fa qf:Z:b.fa\n");
    BOOST_TEST(files("genes.sam") == "RG\tID:a.fa RG\tID:b.fa RG:Z:a.fa RG:Z:b.fa RG:Z:a.fa\n");
    BOOST_TEST(columns_of(annotation, "genes.tsv", "22-") == "reason query_file\n a.fa\n b.fa\nno locus a.fa\n");
}

BOOST_AUTO_TEST_SUITE_END()
