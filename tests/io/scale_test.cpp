// Inputs that are large in one way each.
#include <fmt/format.h>

#include <boost/test/unit_test.hpp>

#include <dulse/io/annotation/annotation.hpp>
#include <dulse/io/annotation/regions.hpp>
#include <dulse/io/reads/evidence.hpp>

#include "files.hpp"

namespace dulse::test {
namespace {

using namespace io;

BOOST_FIXTURE_TEST_SUITE(scale, Files)

BOOST_AUTO_TEST_CASE(a_hundred_thousand_scaffolds) {
    const std::string letters = random_letters(100'100);
    std::string text;
    for (int i = 0; i < 100'000; ++i) text += fmt::format(">s{}\n{}", i, wrapped(letters.substr(i, 1 + i % 100), 60));
    const Path file = write("genome.fa", text);
    const Genome genome(file, warn);
    BOOST_REQUIRE(genome.sequences().size() == 100'000);
    for (int i = 0; i < 100'000; i += 997) {
        BOOST_REQUIRE(genome.find(fmt::format("s{}", i)) == i);
        BOOST_TEST(letters_of(genome, {i, {0, genome.sequences()[i].length}}) == letters.substr(i, 1 + i % 100));
    }
    BOOST_TEST(drain(open_queries(file, genome, {}, warn)).size() == 100'000);
    check_refused([&] { std::ignore = drain(open_queries(write("twice.fa", text + ">s5\nA\n"), genome, {}, warn)); },
                  R"(two queries are named "s5")");
}

BOOST_AUTO_TEST_CASE(two_hundred_thousand_transcripts_of_one_id) {
    constexpr int count = 100'000;
    std::string genes;
    for (int index = 0; index < count; ++index) {
        genes += fmt::format("chr1\tx\texon\t1\t90\t.\t+\t.\tgene_id \"g{}\"; transcript_id \"t1\";\n", index);
        genes += fmt::format("contig{}\tx\texon\t1\t90\t.\t+\t.\tParent=t1\n", index);
    }
    LineReader lines(write("genes", genes));
    const Annotation annotation = read_annotation(lines);
    BOOST_TEST_REQUIRE(annotation.genes.size() == 2 * count);
    BOOST_TEST(annotation.genes.back().transcripts.at(0).id == "t1_200000");
}

BOOST_AUTO_TEST_CASE(a_sequence_longer_than_two_to_the_31) {
    // Joined bgzip files are a bgzip file, so one small block can be repeated.
    constexpr std::int64_t block_bases = 64'000;
    constexpr std::int64_t blocks = 33'600;
    const std::string block = read_file(write_compressed("part", wrapped(std::string(block_bases, 'N'), 1000), "w"));
    std::string bytes = read_file(write_compressed("part", ">long\n", "w"));
    for (std::int64_t i = 0; i < blocks; ++i) bytes += block;
    bytes += read_file(write_compressed("part", "GATTACA\n>after\nCAT\n", "w"));

    const Genome genome(write("genome.fa.gz", bytes), warn);
    constexpr std::int64_t unknown = blocks * block_bases;
    static_assert(unknown > std::int64_t{1} << 31);
    BOOST_TEST(genome.sequences()[0].length == unknown + 7);
    BOOST_TEST(letters_of(genome, {0, {unknown - 2, unknown + 7}}) == "NNGATTACA");
    BOOST_TEST(letters_of(genome, {1, {0, 3}}) == "CAT");
    BOOST_CHECK((read_regions("long:2,150,400,001", genome, warn) == std::vector<Region>{{0, {unknown, unknown + 7}}}));
}

BOOST_AUTO_TEST_CASE(reads_past_two_to_the_29) {
    // A sparse file: with its index, only the first line and the end are read.
    constexpr std::int64_t far = 600'000'000;
    const Path fasta = write("genome.fa", ">long\n" + wrapped(std::string(100, 'A'), 100));
    resize_file(fasta, 6 + far / 100 * 101);
    std::ofstream(fasta, std::ios::app) << wrapped(
        std::string(20, 'C') + "GT" + std::string(46, 'C') + "AG" + std::string(30, 'C'), 100);
    write("genome.fa.fai", fmt::format("long\t{}\t6\t100\t101\n", far + 100));
    const Genome genome(fasta, warn);
    const Path bam = write_alignments(
        "reads.bam", fmt::format("@SQ\tSN:long\tLN:{}\nr\t0\tlong\t{}\t60\t20M50N10M\t*\t0\t0\t{}\t*\n", far + 100,
                                 far + 1, std::string(30, 'C')));
    const Region region{0, {far, far + 100}};
    for (const bool indexed : {false, true}) {
        if (indexed) index_alignments(bam, 14);
        Evidence evidence;
        ReadEvidence(std::vector{bam}, genome, {}, warn).collect(region, evidence);
        BOOST_CHECK((evidence.junctions == std::vector<ReadJunction>{{{far + 20, far + 70}, Strand::forward, 1}}));
        BOOST_TEST(evidence.coverage[79] == 1);
        const std::vector<Query> queries = drain(open_queries(bam, genome, std::vector{region}, warn));
        BOOST_CHECK((queries.at(0).placement->blocks == std::vector<Block>{{far, 0, 20}, {far + 70, 20, 10}}));
    }
}

BOOST_AUTO_TEST_CASE(a_hundred_thousand_reads_and_ten_thousand_junctions_in_one_locus) {
    const Genome genome(write("genome.fa", ">c\n" + random_letters(2000)), warn);
    std::string sam = "@SQ\tSN:c\tLN:2000\n";
    for (int i = 0; i < 100'000; ++i) {
        sam += fmt::format("r\t0\tc\t{}\t60\t20M{}N20M\t*\t0\t0\t*\t*\n", 1 + i / 1000, 500 + i % 100);
    }
    Evidence evidence;
    ReadEvidence(std::vector{write_alignments("reads.bam", sam)}, genome, {}, warn).collect({0, {0, 2000}}, evidence);
    BOOST_TEST(evidence.junctions.size() == 10'000);
    BOOST_TEST(evidence.junctions.back().reads == 10);
    BOOST_TEST(evidence.coverage[50] == 20'000);
}

BOOST_AUTO_TEST_CASE(evidence_is_the_same_after_it_has_left_the_cache) {
    // The depth changes at every base, so the tiles of one pass come to several times what the cache keeps.
    constexpr std::int64_t length = 30'000'000;
    const Genome genome(write("genome.fa", ">c\n" + std::string(length, 'A')), warn);
    std::string cigar;
    for (int i = 0; i < 50; ++i) cigar += "1M1D";
    std::string sam = fmt::format("@SQ\tSN:c\tLN:{}\n", length);
    for (std::int64_t at = 0; at < length; at += 1000) {
        sam += fmt::format("r\t0\tc\t{}\t60\t{}50N9M\t*\t0\t0\t*\t*\n", at + 1, cigar);
    }
    const ReadEvidence reads(std::vector{write_alignments("reads.bam", sam)}, genome, {}, warn);
    Evidence evidence;
    for (std::int64_t at = 0; at < 2 * length; at += 500'000) {
        const std::int64_t begin = at % length;
        reads.collect({0, {begin, begin + 1000}}, evidence);
        BOOST_REQUIRE(evidence.junctions.size() == 1 && evidence.junctions[0].intron == Span(begin + 100, begin + 150));
        BOOST_REQUIRE(evidence.coverage[98] == 1 && evidence.coverage[99] == 0);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
