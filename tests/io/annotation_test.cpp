// GFF3, GTF and BED, as reference genes, candidate exons and regions.
#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <set>

#include <dulse/io/annotation/bed.hpp>
#include <dulse/io/annotation/exons.hpp>
#include <dulse/io/annotation/location.hpp>
#include <dulse/io/annotation/regions.hpp>

#include "files.hpp"

namespace dulse::test {
namespace {

using namespace io;

constexpr int sequence_length = 400;

/// A gene of three exons, 11-40, 101-130 and 201-240, whose CDS runs from 21 to a stop codon at 208-210. It lies on
/// the forward strand of "plus", and on the reverse strand of "minus", which is "plus" turned round.
struct Annotation : Files {
    /// A line for each of the two strands; "@" in the attributes becomes the sequence's name.
    static std::string line(std::string_view type, int from, int to, const std::string& attributes, char phase = '.') {
        return fmt::format("plus\tsrc\t{}\t{}\t{}\t.\t+\t{}\t{}\n", type, from, to, phase,
                           replaced(attributes, "@", "plus")) +
               fmt::format("minus\tsrc\t{}\t{}\t{}\t.\t-\t{}\t{}\n", type, sequence_length + 1 - to,
                           sequence_length + 1 - from, phase, replaced(attributes, "@", "minus"));
    }
    static std::string exons(const std::string& attributes) {
        return line("exon", 11, 40, attributes) + line("exon", 101, 130, attributes) +
               line("exon", 201, 240, attributes);
    }
    static std::string coding(const std::string& attributes, int end = 210) {
        return line("CDS", 21, 40, attributes, '0') + line("CDS", 101, 130, attributes, '1') +
               line("CDS", 201, end, attributes, '1');
    }

    [[nodiscard]] std::string spliced(int from, int to) const {
        return letters.substr(from - 1, 41 - from) + letters.substr(100, 30) + letters.substr(200, to - 200);
    }

    std::vector<Query> transcripts(const std::string& text) {
        return drain(open_reference_queries(fasta, write("genes", text), warn));
    }

    /// Checks that both strands give `expected`, with "@" in its names standing for the sequence's.
    void check_transcripts(const std::string& text, const Query& expected) {
        std::vector<Query> both;
        for (const char* name : {"plus", "minus"}) {
            Query& query = both.emplace_back(expected);
            query.name = replaced(query.name, "@", name);
            query.reference->gene_id = replaced(query.reference->gene_id, "@", name);
        }
        BOOST_CHECK_MESSAGE(transcripts(text) == both, text);
    }

    [[nodiscard]] Query whole(const char* id = "t@", const char* gene_id = "g@", const char* gene_name = "Abc") const {
        return {
            .name = id, .bases = encode(spliced(11, 240)), .reference = {{gene_id, gene_name, {30, 60}, Span{10, 70}}}};
    }
    [[nodiscard]] Query coding_only(const char* id = "t@", const char* gene_id = "g@",
                                    const char* gene_name = "Abc") const {
        return {
            .name = id, .bases = encode(spliced(21, 210)), .reference = {{gene_id, gene_name, {20, 50}, Span{0, 60}}}};
    }

    std::vector<Exon> candidates(const std::string& text, Region region = {0, {0, sequence_length}}) {
        return ExonSet(std::vector{write("exons", text)}, genome, warn).overlapping(region);
    }

    std::string letters = random_letters(sequence_length).replace(20, 3, "GCC").replace(204, 6, "GGGTAA");
    Path fasta =
        write("genome.fa", ">plus\n" + letters + "\n>minus\n" + turned(letters) + "\n>chr1:2\nACGT\n>chr3\nAC\n");
    Genome genome{fasta, warn};
    std::string gene = line("gene", 11, 240, "ID=g@;Name=Abc");
    std::string mrna = line("mRNA", 11, 240, "ID=t@;Parent=g@");
};

BOOST_FIXTURE_TEST_SUITE(annotation, Annotation)

BOOST_AUTO_TEST_CASE(gff3_in_any_order_and_form) {
    const std::string parts = exons("Parent=t@") + coding("ID=cds@;Parent=t@");
    const std::string clean = "##gff-version 3\n" + gene + mrna + parts + "###\n";
    for (const std::string& text :
         {clean, parts + mrna + gene, clean + "##FASTA\n>plus\nACGT\n", clean + ">plus\nACGT\n", clean + parts,
          replaced(clean, "\t", "  "), replaced(clean, "\tsrc\t", "\tmy source\t"), replaced(clean, ";", " ; "),
          replaced(clean, "\n", ";  \r\n\r\n"), as_utf16(clean), "track name=genes\n" + clean,
          clean + line("cDNA_match", 9, 5, "ID=m@;Target=x 1 5") + line("intron", 41, 100, "Parent=t@")}) {
        check_transcripts(text, whole());
    }
    BOOST_TEST(warnings == "");
}

BOOST_AUTO_TEST_CASE(exons_need_no_lines_of_their_own) {
    check_transcripts(gene + mrna + coding("ID=cds@;Parent=t@"), coding_only());
    check_transcripts(gene + mrna + coding("Parent=t@") + line("five_prime_UTR", 11, 20, "Parent=t@") +
                          line("three_prime_UTR", 211, 240, "Parent=t@"),
                      whole());
    check_transcripts(gene + coding("Parent=g@"), coding_only("g@"));
    check_transcripts(coding("ID=c@"), coding_only("c@", "c@", ""));
    check_transcripts(gene + mrna,
                      {.name = "t@", .bases = encode(letters.substr(10, 230)), .reference = {{"g@", "Abc"}}});
}

BOOST_AUTO_TEST_CASE(ensembl_ncbi_and_tair_dialects) {
    check_transcripts(
        line("chromosome", 1, 400, "ID=chromosome:@") + line("gene", 11, 240, "ID=gene:g@;Name=Abc;gene_id=g@") +
            line("mRNA", 11, 240, "ID=transcript:t@;Parent=gene:g@;Name=Abc-201;transcript_id=t@") +
            exons("Parent=transcript:t@;Name=e;rank=1") + coding("ID=CDS:p@;Parent=transcript:t@;protein_id=p"),
        whole("transcript:t@", "gene:g@"));
    Query with_product = whole("rna-@", "gene-@");
    with_product.description = "a, \"b";
    check_transcripts(
        line("region", 1, 400, "ID=@:1..400;Name=1") + line("gene", 11, 240, "ID=gene-@;Name=Abc;gene=Abc") +
            line("mRNA", 11, 240, "ID=rna-@;Parent=gene-@;Name=NM_1;product=a%2C \"b;transcript_id=NM_1") +
            exons("ID=exon-@;Parent=rna-@;gene=Abc;transcript_id=NM_1") + coding("ID=cds-@;Parent=rna-@"),
        with_product);
    check_transcripts(gene + mrna + line("protein", 21, 210, "ID=t@-Protein;Derives_from=t@") + exons("Parent=t@") +
                          coding("Parent=t@,t@-Protein;"),
                      whole());
}

BOOST_AUTO_TEST_CASE(gtf_dialects_get_their_stop_codon_back) {
    const std::string ids = R"(gene_id "g@"; note "a; b=c"; transcript_id "t@"; gene_name "Abc";)";
    const std::string stop = line("stop_codon", 208, 210, ids, '0');
    check_transcripts(exons(ids) + coding(ids, 207) + stop, whole());
    check_transcripts(exons(ids) + coding(ids, 207), whole());
    check_transcripts(coding(ids, 207) + stop, coding_only());
    check_transcripts(coding('"' + replaced(ids, "\"", "\"\"") + '"'), coding_only());
    check_transcripts(coding(replaced(ids, " ", "\u00A0")), coding_only());
    check_transcripts(line("gene", 11, 240, R"(gene_id "g@"; transcript_id ""; gene "Abc";)") +
                          line("transcript", 11, 240, ids) + exons("gene_id g@; transcript_id t@ # comment") +
                          coding(ids),
                      whole());

    const std::string augustus = R"(transcript_id "g@.t1"; gene_id "g@";)";
    check_transcripts("# start gene g1\n" + line("gene", 21, 210, "g@") + line("transcript", 21, 210, "g@.t1") +
                          line("start_codon", 21, 23, augustus, '0') + line("intron", 41, 100, augustus) +
                          coding(augustus, 207) + line("stop_codon", 208, 210, augustus, '0') +
                          "# protein sequence = [M]\n",
                      coding_only("g@.t1", "g@", ""));
    check_transcripts(line("transcript", 21, 210, "g1.t1") + coding(R"(transcript_id "file_@"; gene_id "g@";)"),
                      coding_only("file_@", "g@", ""));
    check_transcripts(exons(R"(name "j@"; transcriptId 7)") + coding(R"(name "j@"; proteinId 8; exonNumber 1)"),
                      whole("j@", "j@", ""));
}

BOOST_AUTO_TEST_CASE(a_partial_cds_begins_at_its_first_whole_codon) {
    const std::string text = mrna + line("CDS", 101, 130, "Parent=t@", '1') + line("CDS", 201, 210, "Parent=t@", '1');
    for (const Query& query : transcripts(text)) BOOST_CHECK(query.reference->coding == Span(1, 40));
}

BOOST_AUTO_TEST_CASE(isoforms_share_exons_and_escaped_names_are_restored) {
    const std::vector<Query> read =
        transcripts(line("mRNA", 11, 130, "ID=b@%3B%2C%zz%0A;Parent=g@") + mrna +
                    line("exon", 11, 40, "Parent=t@,b@%3B%2C%zz%0A") + line("exon", 101, 130, "Parent=t@"));
    BOOST_REQUIRE(read.size() == 4);
    BOOST_TEST(read[0].name == "bplus;,%zz%0A");
    BOOST_TEST(read[0].bases.size() == 30);
    BOOST_TEST(read[1].bases.size() == 60);
    BOOST_TEST(read[0].reference->gene_id == read[1].reference->gene_id);
}

BOOST_AUTO_TEST_CASE(escaped_bytes_that_are_no_utf8_are_latin1) {
    for (const char* name : {"caf%E9", "caf%C3%A9", "café"}) {
        check_transcripts(replaced(gene, "Abc", name) + mrna + exons("Parent=t@") + coding("Parent=t@"),
                          whole("t@", "g@", "café"));
    }
}

BOOST_AUTO_TEST_CASE(rna_genes_and_pseudogenes_are_known_not_to_code) {
    const auto codes = [&](const std::string& text) { return !transcripts(text).at(0).reference->is_noncoding; };
    for (const char* type : {"ncRNA", "lnc_RNA", "tRNA", "pseudogenic_transcript"}) {
        BOOST_TEST(!codes(gene + line(type, 11, 240, "ID=t@;Parent=g@")));
    }
    BOOST_TEST(!codes(line("pseudogene", 11, 240, "ID=g@") + exons("Parent=g@")));
    BOOST_TEST(!codes(gene + mrna + coding("Parent=t@;pseudo=true")));
    BOOST_TEST(!codes(exons(R"(transcript_id "a@";)") + coding(R"(transcript_id "b@";)")));
    BOOST_TEST(codes(exons(R"(transcript_id "a@";)")));
    BOOST_TEST(codes(mrna + exons("Parent=t@") + coding("Parent=u@")));
}

BOOST_AUTO_TEST_CASE(a_transcript_without_a_strand_says_so) {
    for (const std::string strand : {".", "?", "+"}) {
        const Query query = transcripts("plus\ts\texon\t11\t40\t.\t" + strand + "\t.\tParent=t\n").at(0);
        BOOST_TEST(query.reference->has_strand == (strand == "+"));
    }
}

BOOST_AUTO_TEST_CASE(exceptions_to_the_code_become_positions_in_the_query) {
    const std::string text =
        exons("Parent=t@") + replaced(replaced(coding("Parent=t@;transl_table=4;transl_except=(pos:@%2Caa:Sec)"),
                                               "pos:plus", "pos:102..104"),
                                      "pos:minus", "pos:complement(297..299)");
    for (const Query& query : transcripts(text)) {
        BOOST_TEST(query.reference->genetic_code == 4);
        BOOST_CHECK((query.reference->recodings == std::vector<Recoding>{{31, 'U'}}));
    }
    for (const int shift : {-1, 1}) {
        const std::string pieces =
            line("CDS", 21, 50, "ID=c@;Parent=t@", '0') + line("CDS", 51 + shift, 80 + shift, "ID=c@;Parent=t@", '0');
        for (const Query& query : transcripts(line("exon", 11, 81, "Parent=t@") + pieces)) {
            BOOST_CHECK((query.reference->slips == std::vector<Slip>{{40, shift}}));
            BOOST_CHECK(query.reference->coding == Span(10, 70 + shift));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_recoded_codon_that_the_cds_cuts_short_is_left_out) {
    const Path other = write("other.fa", ">plus\nATGTGACCC\n");
    const Path genes = write("genes", "plus\ts\tCDS\t1\t4\t.\t+\t0\tID=c;transl_except=(pos:4..6%2Caa:Sec)");
    const Query query = drain(open_reference_queries(other, genes, warn)).at(0);
    BOOST_CHECK(query.reference->coding == Span(0, 3));
    BOOST_TEST(query.reference->recodings.empty());
}

BOOST_AUTO_TEST_CASE(a_start_need_not_be_atg_unless_the_cds_is_partial) {
    const Path other = write("other.fa", ">plus\nCTGAAACCCTAA\n");
    const auto has_start = [&](const std::string& note) {
        return drain(open_reference_queries(other, write("genes", "plus\ts\tCDS\t1\t12\t.\t+\t0\tID=c" + note), warn))
            .at(0)
            .reference->has_start;
    };
    BOOST_TEST(has_start(""));
    BOOST_TEST(has_start(";partial=true;end_range=12,."));
    BOOST_TEST(!has_start(";partial=true"));
    BOOST_TEST(!has_start(";start_range=.,1"));
}

BOOST_AUTO_TEST_CASE(parts_are_read_in_their_stated_order_and_over_the_origin) {
    const std::string parts =
        "plus\ts\tCDS\t11\t40\t.\t+\t0\tID=c;part=2\nplus\ts\tCDS\t101\t130\t.\t-\t0\tID=c;part=1\n";
    BOOST_TEST(decode(transcripts(parts).at(0).bases) == turned(letters.substr(100, 30)) + letters.substr(10, 30));
    const std::string ring =
        "plus\ts\tregion\t1\t400\t.\t+\t.\tIs_circular=true\nplus\ts\tCDS\t391\t420\t.\t+\t0\tID=c\n";
    BOOST_TEST(decode(transcripts(ring).at(0).bases) == letters.substr(390) + letters.substr(0, 20));
}

BOOST_AUTO_TEST_CASE(what_only_shares_an_id_or_a_gene_is_no_one_transcript) {
    const auto lengths = [&](const std::string& text) {
        std::string all;
        for (const Query& query : transcripts(text)) all += fmt::format("{}:{} ", query.name, query.bases.size());
        return all;
    };
    BOOST_TEST(lengths(line("CDS", 11, 40, R"(gene_id "a@"; transcript_id "unknown";)") +
                       line("CDS", 101, 160, R"(gene_id "b@"; transcript_id "unknown";)")) ==
               "unknown:30 unknown_3:60 unknown_4:60 unknown_2:30 ");
    BOOST_TEST(lengths(gene + line("CDS", 11, 40, "ID=a@;Parent=g@") + line("CDS", 101, 160, "ID=b@;Parent=g@")) ==
               "aplus:30 bplus:60 bminus:60 aminus:30 ");
    BOOST_TEST(lengths(gene + mrna + line("CDS", 11, 40, "ID=a@;Parent=t@") +
                       line("CDS", 101, 160, "ID=b@;Parent=t@")) == "tplus:90 tminus:90 ");
}

BOOST_AUTO_TEST_CASE(a_line_that_is_its_own_ancestor_is_still_read) {
    BOOST_TEST(transcripts(line("gene", 11, 240, "ID=g@;Parent=t@") + mrna + exons("Parent=t@")).size() == 2U);
}

BOOST_AUTO_TEST_CASE(locations_are_written_as_they_are_read) {
    for (const char* text :
         {"7", "5..9", "complement(5..9)", "join(5..6,90)", "complement(join(5..6,90))", "join(complement(1..2),8)"}) {
        BOOST_TEST(format_location(parse_location(text, 0)) == text);
    }
    for (const char* text : {"", "0", "9..5", "join(1..2", "x"}) BOOST_TEST(parse_location(text, 0).empty());
}

BOOST_AUTO_TEST_CASE(a_transcript_that_cannot_be_spliced_loses_no_other) {
    const std::vector<Query> read = transcripts(exons("Parent=t@") + line("exon", 50, 60, "Parent=twice") +
                                                "plus\ts\texon\t390\t401\t.\t+\t.\tParent=over\nlost\ts\texon\t1\t9\t."
                                                "\t+\t.\tParent=lost\nplus\ts\texon\t1\t9\t.\t+\t.\t.\n");
    std::string defects;
    for (const Query& query : read) defects += query.name + ": " + query.defect + '|';
    BOOST_TEST(defects ==
               "tplus: |twice: |over: ends at 401, but \"plus\" has only "
               "400 bases|tminus: |twice_2: |lost: is on \"lost\", which the reference genome lacks|");
    check_says(warnings, "genes:11: the line has no Parent or transcript_id");
    check_says(warnings, R"(genes:9: "over" is skipped)");
}

BOOST_AUTO_TEST_CASE(malformed_genes_are_refused_with_their_line) {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"##gff-version 3\n", "genes: has no exon, CDS or mRNA lines"},
        {"#\nplus\t1\t9\n", "genes:2: expected the nine columns"},
        {"plus\ts\texon\t0\t9\t.\t+\t.\tParent=t", "genes:1: the start is 0"},
        {"plus\ts\texon\t9\t8\t.\t+\t.\tParent=t", "the start, 9, is after the end, 8"},
        {"plus\ts\texon\t1\tx\t.\t+\t.\tParent=t", R"(the end is "x")"},
        {"plus\ts\texon\t1\t9\t.\tw\t.\tParent=t", R"(the strand is "w")"},
        {"plus\ts\tCDS\t1\t9\t.\t+\t3\tParent=t", R"(the phase is "3")"},
        {"plus\ts\tCDS\t1\t9\t.\t+\t0", "it is not known which exons belong together"},
        {"3\ts\texon\t1\t2\t.\t+\t.\tParent=t", R"(has no sequence "3", but it has "chr3")"}};
    for (const auto& fault : faults) check_refused([&] { transcripts(fault.first); }, fault.second);
}

BOOST_AUTO_TEST_CASE(candidate_exons_are_the_same_in_every_format) {
    const std::vector<Exon> expected{{{10, 40}, Strand::reverse, 0.5}, {{100, 130}, Strand::reverse, 0.5}};
    for (const char* text :
         {"plus\t10\t40\tan exon\t0.5\t-\nplus\t100\t130\t\t.5\t-\nplus\t10\t40\tworse\t0.1\t-\n",
          "browser position plus\ntrack name=\"a b\"\n# note\nplus 100  130 b 0.5 -\n\nplus 10 40 a 5e-1 - \r\n",
          "\"chrom\"\t\"start\"\t\"end\"\n\"plus\"\t1e+01\t40\t\"a\"\t0.5\t\"-\"\n\"plus\"\t1e+02\t130\t\"b\"\t0.5\t\"-"
          "\"\n",
          "plus\t10\t130\tt\t0.5\t-\t10\t130\t0,0,0\t2\t30,30,\t0,90,\n",
          "track name=x\nplus\ts\tmRNA\t11\t130\t9\t-\t.\tID=t\nplus\ts\texon\t11\t40\t0.5\t-\t.\tParent=t\n"
          "plus\ts\texon\t101\t130\t0.5\t-\t.\tParent=t\nplus\ts\tCDS\t21\t40\t0.9\t-\t0\tParent=t\n",
          "plus\ts\tstop_codon\t11\t13\t.\t-\t0\ttranscript_id \"t\";\nplus\ts\tCDS\t14\t40\t0.5\t-\t0\ttranscript_id "
          "\"t\";\n"
          "plus\ts\tCDS\t101\t130\t0.5\t-\t0\ttranscript_id \"t\";\n",
          "plus SNAP Eterm 11 40 0.5 - . plus-snap.1\nplus SNAP Einit 101 130 0.5 - . plus-snap.1\n",
          "plus\ts\texon\t11\t40\t0.5\t-\t.\nplus\ts\texon\t101\t130\t0.5\t-\t.\n"}) {
        BOOST_CHECK_MESSAGE(candidates(text) == expected, text);
    }
    BOOST_CHECK((candidates("plus\t10\t40\n") == std::vector<Exon>{{{10, 40}}}));
    BOOST_CHECK((candidates("plus\t10\t40\t+\n") == std::vector<Exon>{{{10, 40}, Strand::forward}}));
    BOOST_TEST(warnings == "");
    BOOST_TEST(candidates("plus\t10\t40\nother\t1\t2\n").size() == 1);
    check_says(warnings, R"(has no sequence "other")");
}

BOOST_AUTO_TEST_CASE(overlapping_exons_equal_a_plain_search) {
    std::set<Exon> all;
    std::string text;
    for (int i = 0; i < 200; ++i) {
        const int begin = pick(0, 299);
        const Exon exon{{begin, begin + pick(1, i % 20 == 0 ? 100 : 5)}};
        all.insert(exon);
        text += fmt::format("plus\t{}\t{}\n", exon.span.begin, exon.span.end);
    }
    const ExonSet set(std::vector{write("exons.bed", text)}, genome, warn);
    for (int begin = 0; begin < sequence_length; ++begin) {
        const Span span{begin, begin + pick(1, 9)};
        std::vector<Exon> expected(all.begin(), all.end());
        std::erase_if(expected,
                      [&](const Exon& exon) { return exon.span.end <= span.begin || exon.span.begin >= span.end; });
        BOOST_REQUIRE(set.overlapping({0, span}) == expected);
    }
}

BOOST_AUTO_TEST_CASE(malformed_bed_is_refused_with_its_line) {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"", "exons: the file is empty"},
        {"plus\t1\t2\nplus,3,4\n", "exons:2: expected a sequence, a start and an end"},
        {"plus\t-1\t2\n", R"(the start is "-1")"},
        {"plus\t1 200\t1 300\n", R"(the start is "1 200")"},
        {"plus\t5\t2\n", "the start, 5, is after the end, 2"},
        {"plus\t1\t2\tn\t0,5\t+\n", R"(the score is "0,5")"},
        {"plus\t1\t401\n", R"(an exon ends at 401, but "plus" has only 400 bases)"},
        {"3\t0\t1\n", R"(but it has "chr3")"},
        {"plus\t10\t50\tt\t0\t+\t10\t50\t0\t2\t5,5\t10,45\n", "a block ends after its record"},
        {"plus\t10\t50\tt\t0\t+\t10\t50\t0\t3\t5,5\t0,35\n", "the block count is 3, but 2 blocks are listed"}};
    for (const auto& fault : faults) check_refused([&] { candidates(fault.first); }, fault.second);
}

BOOST_AUTO_TEST_CASE(whatever_line_would_be_a_candidate_exon_must_have_a_sound_span) {
    check_refused([&] { candidates("plus\ts\tmisc\t0\t6\t.\t+\t.\tParent=t"); },
                  "exons:1: no exon can run from 0 to 6");
    check_refused([&] { candidates("plus\ts\tmisc\t9\t6\t.\t+\t.\tParent=t"); }, "from 9 to 6");
    check_refused([&] { candidates("plus\ts\ttRNA\t0\t6\t.\t+\t.\tID=t"); }, "from 1");
}

BOOST_AUTO_TEST_CASE(plain_bed_keeps_every_interval_as_given) {
    std::string read;
    for (const BedRecord& record : read_bed(write("a.bed", "b 5 9\n#\nb 5 9\ntrack 3 3\n"))) {
        read += fmt::format("{}:{} {}-{}|", record.line, record.sequence, record.span.begin, record.span.end);
    }
    BOOST_TEST(read == "1:b 5-9|3:b 5-9|4:track 3-3|");
}

BOOST_AUTO_TEST_CASE(regions_are_sorted_merged_and_clipped) {
    using Regions = std::vector<Region>;
    const auto regions = [&](const std::string& text) { return read_regions(text, genome, warn); };
    BOOST_CHECK((regions("minus:11-20") == Regions{{1, {10, 20}}}));
    BOOST_CHECK((regions("minus plus:391") == Regions{{0, {390, 400}}, {1, {0, 400}}}));
    BOOST_CHECK((regions("chr1:2") == Regions{{2, {0, 4}}}));
    BOOST_CHECK((regions("chr1:2:2-2") == Regions{{2, {1, 2}}}));
    BOOST_CHECK((regions(write("r.bed", "minus 0 5\nplus 20 30 any thing\nplus 5 20\nplus 6 7\nplus 31 32\n")) ==
                 Regions{{0, {5, 30}}, {0, {31, 32}}, {1, {0, 5}}}));
    BOOST_TEST(warnings == "");
    BOOST_CHECK((regions("plus:301-1,000") == Regions{{0, {300, 400}}}));
    BOOST_TEST(warnings == "region \"plus:301-1,000\": \"plus\" has only 400 bases, so the region is clipped\n");

    check_refused([&] { regions("3:1-2"); }, R"(has no sequence "3", but it has "chr3")");
    check_refused([&] { regions(write("r.bed", "plus 1 2\nother 1 2\n")); }, "r.bed:2: ");
    check_refused([&] { regions(write("r.bed", "# nothing\n")); }, "there is no region in it");
    check_refused([&] { regions("missing.bed"); }, "missing.bed: cannot open");
    check_refused([&] { regions("plus:9-5\n/d"); }, "region \"plus:9-5");
    check_refused([&] { regions("two\nlines.bed"); }, R"(two\x0alines.bed: cannot open)");
    check_refused([&] { regions("plus:401-500"); }, "so no region is left");
    check_refused([&] { regions("plus:9-5"); }, "its start is after its end");
    check_refused([&] { regions("plus:0-5"); }, "positions count from 1");
    check_refused([&] { regions("plus:1..5"); }, "write it as chr:from-to");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
