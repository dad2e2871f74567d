// What each format holds, line by line, for genes small enough to work out by hand.
#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

/// Exons at 101-113, 164-173 and 224-235, or their mirror images, with CDS pieces of 10, 10 and 10 bases.
constexpr const char* three_exons = "ccgATGAAACCCG GGT*TTAAACC CGGGTTTTAAcc";

struct Formats : Workbench {
    /// Writes one gene, and gives the file without its comments, with spaces for tabs.
    std::string lines(const Sketch& sketch, const std::string& name, const std::string& columns = "1-") {
        return columns_of(Annotation({"chr1"}, {sketch}), name, columns);
    }

    /// Type, start, end and phase of the lines that tell where the CDS lies.
    std::string coding_lines(const Sketch& sketch, const std::string& name) {
        folder.write("lines", lines(sketch, name, "3-5,8"));
        return shell("grep -E 'CDS|codon|UTR' lines | paste -s -d ,");
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(formats, Formats)

BOOST_AUTO_TEST_CASE(gff3_of_a_coding_gene) {
    Annotation annotation({"chr1", "chr2"}, {{.picture = three_exons, .tail = "AAAAA", .gene_name = "abc1"}});
    annotation.add_unplaced("lost", "no locus");
    write(annotation, "genes.gff3");
    BOOST_TEST(shell("tr '\\t' '|' < genes.gff3") == R"(##gff-version 3
#!processor dulse 1.2.3
##sequence-region chr1 1 2000
##sequence-region chr2 1 2000
chr1|dulse|gene|101|235|.|+|.|ID=g1;Name=abc1
chr1|dulse|mRNA|101|235|49.5|+|.|ID=g1.t1;Parent=g1;Name=query;Target=query 1 35;rank=1;identity=0.9714;coverage=0.8750
chr1|dulse|exon|101|113|.|+|.|Parent=g1.t1;Target=query 1 13
chr1|dulse|exon|164|173|.|+|.|Parent=g1.t1;Target=query 14 23
chr1|dulse|exon|224|235|.|+|.|Parent=g1.t1;Target=query 24 35
chr1|dulse|intron|114|163|.|+|.|Parent=g1.t1;motif=GT-AG;margin=inf;reads=0
chr1|dulse|intron|174|223|.|+|.|Parent=g1.t1;motif=GT-AG;margin=2.5;reads=7
chr1|dulse|five_prime_UTR|101|103|.|+|.|Parent=g1.t1
chr1|dulse|start_codon|104|106|.|+|0|Parent=g1.t1
chr1|dulse|CDS|104|113|.|+|0|ID=g1.t1.cds;Parent=g1.t1
chr1|dulse|CDS|164|173|.|+|2|ID=g1.t1.cds;Parent=g1.t1
chr1|dulse|CDS|224|233|.|+|1|ID=g1.t1.cds;Parent=g1.t1
chr1|dulse|stop_codon|231|233|.|+|0|Parent=g1.t1
chr1|dulse|three_prime_UTR|234|235|.|+|.|Parent=g1.t1
###
# unplaced|lost|no locus
)");
}

BOOST_AUTO_TEST_CASE(gff3_of_a_flagged_non_coding_model_of_a_reversed_query_without_reads) {
    constexpr std::uint32_t from_a_later_host = 1U << 30;
    Annotation annotation({"chr1"}, {{.picture = "acgta cgtac",
                                      .rank = 2,
                                      .flags = DULSE_FLAG_PARTIAL | DULSE_FLAG_RETROCOPY | from_a_later_host,
                                      .query_reversed = true,
                                      .leader = "GG"}});
    annotation.run.has_reads = false;
    write(annotation, "genes.gff");
    BOOST_TEST(shell("grep -v '^#' genes.gff | cut -f 3,9") ==
               "gene\tID=g1\n"
               "transcript\tID=g1.t1;Parent=g1;Name=query;Target=query 1 10 -;rank=2;identity=1.0000;coverage=0.8333;"
               "flags=partial,retrocopy\n"
               "exon\tParent=g1.t1;Target=query 6 10 -\n"
               "exon\tParent=g1.t1;Target=query 1 5 -\n"
               "intron\tParent=g1.t1;motif=GT-AG;margin=inf\n");
}

BOOST_AUTO_TEST_CASE(gtf_of_a_gene_on_the_reverse_strand) {
    const Sketch sketch{
        .picture = three_exons, .strand = DULSE_REVERSE, .flags = DULSE_FLAG_MORE_COPIES, .gene_name = "abc1"};
    BOOST_TEST(lines(sketch, "genes.gtf", "1-8") == R"(chr1 dulse transcript 101 235 49.5 - .
chr1 dulse exon 101 112 . - .
chr1 dulse exon 163 172 . - .
chr1 dulse exon 223 235 . - .
chr1 dulse 5UTR 233 235 . - .
chr1 dulse start_codon 230 232 . - 0
chr1 dulse CDS 106 112 . - 1
chr1 dulse CDS 163 172 . - 2
chr1 dulse CDS 223 232 . - 0
chr1 dulse stop_codon 103 105 . - 0
chr1 dulse 3UTR 101 102 . - .
)");
    BOOST_TEST(shell("sed -n 3,4p genes.gtf | cut -f 9") ==
               R"(gene_id "g1"; transcript_id "g1.t1"; gene_name "abc1"; query "query"; rank "1"; identity "0.9714"; )"
               R"(coverage "1.0000"; flags "more_copies";)"
               "\n"
               R"(gene_id "g1"; transcript_id "g1.t1"; gene_name "abc1"; exon_number "3";)"
               "\n");
}

BOOST_AUTO_TEST_CASE(a_split_stop_codon_is_inside_the_cds_in_gff3_and_outside_it_in_gtf) {
    Sketch sketch{.picture = "ATGAAATA Acc"};
    BOOST_TEST(coding_lines(sketch, "genes.gff3") ==
               "start_codon 101 103 0,CDS 101 108 0,CDS 159 159 1,stop_codon 107 108 0,stop_codon 159 159 1,"
               "three_prime_UTR 160 161 .\n");
    BOOST_TEST(coding_lines(sketch, "genes.gtf") ==
               "start_codon 101 103 0,CDS 101 106 0,stop_codon 107 108 0,stop_codon 159 159 1,3UTR 160 161 .\n");
    sketch.strand = DULSE_REVERSE;
    BOOST_TEST(coding_lines(sketch, "genes.gtf") ==
               "start_codon 159 161 0,CDS 156 161 0,stop_codon 103 103 1,stop_codon 154 155 0,3UTR 101 102 .\n");
}

BOOST_AUTO_TEST_CASE(an_exon_that_holds_only_the_stop_codon_has_no_cds_in_gtf) {
    BOOST_TEST(coding_lines({.picture = "ATGAAA TAA"}, "genes.gtf") ==
               "start_codon 101 103 0,CDS 101 106 0,stop_codon 157 159 0\n");
}

BOOST_AUTO_TEST_CASE(a_start_codon_may_span_three_exons) {
    BOOST_TEST(coding_lines({.picture = "cc cA T GAAA"}, "genes.gtf") ==
               "5UTR 101 102 .,5UTR 153 153 .,start_codon 154 154 0,start_codon 205 205 2,start_codon 256 256 1,"
               "CDS 154 154 0,CDS 205 205 2,CDS 256 259 1\n");
}

BOOST_AUTO_TEST_CASE(a_partial_cds_keeps_its_phase_and_has_no_start_codon) {
    const Sketch sketch{.picture = "GGAAAC CCTGA", .strand = DULSE_REVERSE, .phase = 2};
    BOOST_TEST(coding_lines(sketch, "genes.gff3") == "CDS 101 105 2,CDS 156 161 2,stop_codon 101 103 0\n");
    BOOST_TEST(lines(sketch, "genes.cds.fna").ends_with("\nAAACCCTGA\n"));
}

BOOST_AUTO_TEST_CASE(bed12) {
    BOOST_TEST(lines({.picture = three_exons}, "genes.bed") ==
               "chr1 100 235 g1.t1 971 + 103 233 0 3 13,10,12, 0,63,123,\n");
    BOOST_TEST(lines({.picture = "acgt", .start = 0, .strand = DULSE_REVERSE}, "genes.bed") ==
               "chr1 0 4 g1.t1 1000 - 0 0 0 1 4, 0,\n");
}

BOOST_AUTO_TEST_CASE(sam_and_paf_in_each_orientation) {
    Sketch sketch{.picture = "aa+cc gg-ttt", .leader = "G", .tail = "AA"};
    BOOST_TEST(lines(sketch, "genes.sam") ==
               "query 0 chr1 101 60 1S2M1I2M50N2M1D2M2S * 0 0 GAAACCGGTTAA 012345678901 NM:i:2 AS:i:9 XS:A:+ ts:A:+ "
               "tr:Z:g1.t1\n");
    BOOST_TEST(lines(sketch, "genes.paf") ==
               "query 12 1 10 + chr1 2000 100 159 8 10 60 NM:i:2 AS:i:9 tp:A:P ts:A:+ tr:Z:g1.t1 "
               "cg:Z:2M1I2M50N2M1D2M\n");

    const auto oriented = [&](std::int32_t strand, bool query_reversed) {
        sketch.strand = strand;
        sketch.query_reversed = query_reversed;
        return lines(sketch, "genes.sam", "2,6,10,11,14,15") + lines(sketch, "genes.paf", "3-5,15,16");
    };
    BOOST_TEST(oriented(DULSE_FORWARD, true) ==
               "16 1S2M1I2M50N2M1D2M2S GAAACCGGTTAA 109876543210 XS:A:+ ts:A:-\n2 11 - tp:A:P ts:A:-\n");
    BOOST_TEST(oriented(DULSE_REVERSE, false) ==
               "16 2S2M1D2M50N2M1I2M1S TTAACCGGTTTC 109876543210 XS:A:- ts:A:+\n1 10 - tp:A:P ts:A:+\n");
    sketch.rank = 2;
    BOOST_TEST(oriented(DULSE_REVERSE, true) ==
               "256 2S2M1D2M50N2M1I2M1S TTAACCGGTTTC 012345678901 XS:A:- ts:A:-\n2 11 + tp:A:S ts:A:-\n");
}

BOOST_AUTO_TEST_CASE(sam_has_a_header_and_ends_with_the_unplaced) {
    Annotation annotation({"chr1"}, {{.picture = "acgt", .query = std::string(300, 'q')}});
    annotation.add_unplaced("*", "no locus");
    write(annotation, "genes.sam");
    const std::string text = read("genes.sam");
    BOOST_TEST(
        text.starts_with("@HD\tVN:1.6\tSO:coordinate\n@SQ\tSN:chr1\tLN:2000\n@PG\tID:dulse\tPN:dulse\tVN:1.2.3\n" +
                         std::string(252, 'q') + "~1\t0\t"));
    BOOST_TEST(text.ends_with("\n%2A\t4\t*\t0\t0\t*\t*\t0\t0\tACGTN\t01234\tCO:Z:no locus\n"));
}

BOOST_AUTO_TEST_CASE(a_query_has_one_primary_record_however_it_is_split) {
    const Annotation annotation({"chr1"}, {{.picture = "acgt", .flags = DULSE_FLAG_SPLIT},
                                           {.picture = "acgt", .start = 300, .rank = 2, .flags = DULSE_FLAG_SPLIT},
                                           {.picture = "acgt", .start = 500, .rank = 3}});
    BOOST_TEST(columns_of(annotation, "genes.sam", "2") == "0\n2048\n256\n");
}

BOOST_AUTO_TEST_CASE(sam_leaves_out_an_empty_sequence) {
    Annotation annotation({"empty", "chr1"}, {{.picture = "acgt", .sequence = 1}});
    const dulse_sequence sequences[] = {{"empty", 0}, {"chr1", 2000}};
    annotation.run.sequences = std::data(sequences);
    write(annotation, "genes.bam");
    BOOST_TEST(shell("samtools idxstats genes.bam") == "chr1\t2000\t1\t0\n*\t0\t0\t0\n");
}

BOOST_AUTO_TEST_CASE(fasta) {
    const std::string header = ">g1.t1 gene=g1 query=query rank=1 location=chr1:101-235 strand=+\n";
    BOOST_TEST(lines({.picture = three_exons}, "genes.faa") == header + "MKPGFKPGF\n");
    BOOST_TEST(lines({.picture = three_exons}, "genes.fna") == header + "CCGATGAAACCCGGGTTTAAACCCGGGTTTTAACC\n");
    BOOST_TEST(lines({.picture = std::string(61, 'a')}, "genes.fna").ends_with('\n' + std::string(60, 'A') + "\nA\n"));
    settings["cds"] = "true";
    BOOST_TEST(lines({.picture = three_exons}, "genes.fna") == header + "ATGAAACCCGGGTTTAAACCCGGGTTTTAA\n");

    for (const char* name : {"non-coding.faa", "non-coding.fna"}) {
        write(Annotation({"chr1"}, {{.picture = "acgt"}}), name);
        BOOST_TEST(read(name).empty());
    }
}

BOOST_AUTO_TEST_CASE(tsv_has_one_row_for_each_query) {
    Annotation annotation({"chr1"}, {{.picture = three_exons, .flags = DULSE_FLAG_FRAMESHIFT},
                                     {.picture = three_exons, .start = 500, .rank = 2},
                                     {.picture = "acgt", .start = 900, .query = "short"}});
    annotation.add_unplaced("lost", "no locus");
    write(annotation, "genes.tsv");
    BOOST_TEST(shell("tr '\\t' '|' < genes.tsv") ==
               "query|query_length|status|gene|gene_name|transcript|sequence|start|end|strand|exons|cds_length|"
               "query_start|query_end|score|identity|coverage|mapping_quality|least_margin|supported_introns|flags|"
               "reason\n"
               "query|35|placed|g1||g1.t1|chr1|101|235|+|3|30|1|35|49.5|0.9714|1.0000|60|2.5|1|frameshift|\n"
               "short|4|placed|g3||g3.t1|chr1|901|904|+|1|0|1|4|6.0|1.0000|1.0000|60||0||\n"
               "lost|5|unplaced|||||||||||||||||||no locus\n");
}

BOOST_AUTO_TEST_CASE(jsonl) {
    Annotation annotation({"chr1"}, {{.picture = three_exons, .flags = DULSE_FLAG_PARTIAL | DULSE_FLAG_NONCANONICAL}});
    annotation.add_unplaced("lost", "no locus");
    write(annotation, "genes.jsonl");
    BOOST_TEST(
        read("genes.jsonl") ==
        R"({"query":"query","query_length":35,"status":"placed","gene":"g1","gene_name":"","transcript":"g1.t1",)"
        R"("sequence":"chr1","begin":100,"end":235,"strand":"+","query_begin":0,"query_end":35,)"
        R"("query_reversed":false,"rank":1,"score":49.5,"identity":0.9714,"coverage":1.0000,)"
        R"("mapping_quality":60,"flags":["partial","noncanonical"],"matches":34,"edit_distance":1,)"
        R"("cigar":"13M50N10M50N12M","exons":[{"begin":100,"end":113,"query_begin":0,"query_end":13},)"
        R"({"begin":163,"end":173,"query_begin":13,"query_end":23},)"
        R"({"begin":223,"end":235,"query_begin":23,"query_end":35}],)"
        R"("introns":[{"begin":113,"end":163,"motif":"GT-AG","margin":null,"reads":0},)"
        R"({"begin":173,"end":223,"motif":"GT-AG","margin":2.5,"reads":7}],)"
        R"("cds":[{"begin":103,"end":113,"phase":0},{"begin":163,"end":173,"phase":2},)"
        R"({"begin":223,"end":233,"phase":1}],"start_codon":true,"stop_codon":true,)"
        R"("rivals":[{"begin":217,"end":235,"margin":2.5}]})"
        "\n"
        R"({"query":"lost","query_length":5,"status":"unplaced","reason":"no locus"})"
        "\n");
}

BOOST_AUTO_TEST_SUITE_END()
