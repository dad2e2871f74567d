// BAM, CRAM and SAM, as evidence and as queries.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <boost/test/unit_test.hpp>
#include <map>

#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/reads/library.hpp>

#include "files.hpp"

// htslib 1.16 does not free the header of an unsorted file that it fails to index.
extern "C" __attribute__((visibility("default"))) const char* __lsan_default_suppressions() { return "leak:libhts.so"; }

namespace dulse::test {
namespace {

using namespace io;

constexpr int chromosome_length = 100'000;
constexpr Region start{0, {0, 1000}};
const std::string header = "@SQ\tSN:chr2\tLN:500\n@SQ\tSN:chr1\tLN:100000\n";

/// The genome has a GT-AG intron at [100, 200) of chr1, a CT-AC one at [300, 400), and no signal at [500, 600).
struct Alignments : Files {
    static std::string with_introns(std::string text) {
        for (const auto& [at, motif] : {std::pair{100, "GT"}, {198, "AG"}, {300, "CT"}, {398, "AC"}, {500, "AA"}}) {
            text.replace(at, 2, motif);
        }
        return text;
    }

    /// A read without bases, at a 0-based position.
    static std::string read(int position, std::string_view cigar, int flag = 0, std::string_view tag = "NH:i:1",
                            int quality = 60) {
        return fmt::format("r\t{}\tchr1\t{}\t{}\t{}\t*\t0\t0\t*\t*\t{}\n", flag, position + 1, quality, cigar, tag);
    }

    Evidence collect(const Path& file, const EvidenceSettings& settings = {}, Region region = start) {
        Evidence evidence;
        ReadEvidence(std::vector{file}, genome, settings, warn).collect(region, evidence);
        return evidence;
    }

    std::vector<ReadJunction> junctions(const std::string& reads, const EvidenceSettings& settings = {}) {
        return collect(write_alignments("reads.bam", header + reads), settings).junctions;
    }

    /// Sorted spliced reads with real bases and distinct names, and their evidence counted base by base.
    std::string simulate(int count) {
        std::string sam = header;
        for (int i = 0; i < count; ++i) {
            const int begin = static_cast<int>(std::int64_t{i} * 60'000 / count);
            const int first = pick(6, 40);
            const int intron = i % 50 == 0 ? pick(20, 39'000) : 50 * pick(1, 2);
            const int resume = begin + first + intron;
            std::string qualities(first + 40, '!');
            for (char& quality : qualities) quality = static_cast<char>(pick('+', '~'));
            sam +=
                fmt::format("r{}\t{}\tchr1\t{}\t60\t{}M{}N20M3D20M\t*\t0\t0\t{}{}{}\t{}\tXS:A:{}\n", i, 16 * pick(0, 1),
                            begin + 1, first, intron, letters.substr(begin, first), letters.substr(resume, 20),
                            letters.substr(resume + 23, 20), qualities, i % 3 == 0 ? '-' : '+');
            ++junction_reads[{{begin + first, resume}, i % 3 == 0 ? Strand::reverse : Strand::forward}];
            for (int at = 0; at < first; ++at) ++depths[begin + at];
            for (int at = 0; at < 43; ++at) depths[resume + at] += at < 20 || at >= 23 ? 1 : 0;
        }
        return sam;
    }

    [[nodiscard]] bool is_as_simulated(const Evidence& evidence, Span span, std::uint32_t copies = 1) const {
        Evidence expected;
        for (auto each = junction_reads.lower_bound({{span.begin, 0}, Strand::reverse});
             each != junction_reads.end() && each->first.first.begin < span.end; ++each) {
            const auto& [intron, strand] = each->first;
            if (intron.end <= span.end) expected.junctions.push_back({intron, strand, copies * each->second});
        }
        for (auto at = span.begin; at < span.end; ++at) expected.coverage.push_back(copies * depths[at]);
        return evidence.junctions == expected.junctions && evidence.coverage == expected.coverage;
    }

    void check_simulated(const Path& file) {
        const Span whole{0, chromosome_length};
        BOOST_CHECK_MESSAGE(is_as_simulated(collect(file, {}, {0, whole}), whole), file);
    }

    std::vector<Query> queries(const Path& file, const std::vector<Region>& regions = {}) {
        return drain(open_queries(file, genome, regions, warn));
    }

    std::string letters = with_introns(random_letters(chromosome_length));
    std::string fasta_text = ">chr1\n" + wrapped(letters, 60) + ">chr2\n" + wrapped(random_letters(500), 60);
    Path fasta = write("genome.fa", fasta_text);
    Genome genome{fasta, warn};
    std::map<std::pair<Span, Strand>, std::uint32_t> junction_reads;
    std::vector<std::uint32_t> depths = std::vector<std::uint32_t>(chromosome_length);
};

BOOST_FIXTURE_TEST_SUITE(alignments, Alignments)

BOOST_AUTO_TEST_CASE(strand_comes_from_tags_then_the_library_then_the_motif) {
    const auto strand = [&](int intron, int flag, const char* tag, Strandedness library = Strandedness::automatic) {
        const auto found = junctions(read(intron - 20, "20M100N20M", flag, tag), {.strandedness = library});
        BOOST_REQUIRE(found.size() == 1 && found[0].intron == Span(intron, intron + 100));
        return static_cast<int>(found[0].strand);
    };
    for (const int intron : {100, 300, 500}) {
        for (const auto& [flag, tag] :
             {std::pair{0, "XS:A:+"}, {16, "XS:A:+"}, {16, "TS:A:+"}, {0, "ts:A:+"}, {16, "ts:A:-"}}) {
            BOOST_TEST(strand(intron, flag, tag, Strandedness::reverse) == 1);
        }
        BOOST_TEST(strand(intron, 16, "ts:A:+") == -1);
        BOOST_TEST(strand(intron, 16, "TS:A:-\tts:A:-") == 1);  // Dorado's TS is relative to the read.
        BOOST_TEST(strand(intron, 0, "NH:i:1", Strandedness::forward) == 1);
        BOOST_TEST(strand(intron, 65, "NH:i:1", Strandedness::reverse) == -1);
        BOOST_TEST(strand(intron, 129, "NH:i:1", Strandedness::reverse) == 1);
        BOOST_TEST(strand(intron, 129 + 16, "NH:i:1", Strandedness::reverse) == -1);
    }
    BOOST_TEST(strand(100, 16, "XS:i:45") == 1);
    BOOST_TEST(strand(300, 0, "XS:A:?") == -1);
    BOOST_TEST(strand(500, 0, "NH:i:1") == 0);
    BOOST_CHECK((junctions(read(80, "20M100N20M", 0, "XS:A:+") + read(90, "10M100N20M")) ==
                 std::vector<ReadJunction>{{{100, 200}, Strand::forward, 2}}));
}

BOOST_AUTO_TEST_CASE(a_library_believes_the_motifs_of_short_reads_before_their_tags) {
    std::string sam = header;
    for (const char* tag : {"XS:A:-", "TS:A:-", "ts:A:+"}) sam += read(80, "20M100N20M", 16, tag);
    sam += read(480, "20M100N20M", 16, "TS:A:-\tts:A:-");
    const IndexedReads file(write_alignments("tagged.bam", sam), genome, 1, warn);
    const EvidenceSettings settings;
    int forward = 0;
    Library(file, genome, settings, 20).for_each({0, {0, 600}}, [&](const AlignedRead& each) {
        forward += each.strand == Strand::forward ? 1 : 0;
    });
    BOOST_TEST(forward == 4);
}

BOOST_AUTO_TEST_CASE(a_library_tells_its_strandedness_only_if_none_is_given) {
    std::string sam = header;
    for (int copy = 0; copy < 30; ++copy) sam += read(80, "20M100N20M", 16);
    const IndexedReads file(write_alignments("against.bam", sam), genome, 1, warn);
    const auto taken_for = [&](const EvidenceSettings& settings) {
        return Library(file, genome, settings, 20).kind().strandedness;
    };
    BOOST_TEST((taken_for({}) == Strandedness::reverse));
    for (const Strandedness given : {Strandedness::unstranded, Strandedness::forward, Strandedness::reverse}) {
        BOOST_TEST((taken_for({.strandedness = given}) == given));
    }
}

BOOST_AUTO_TEST_CASE(settings_choose_the_reads) {
    const std::string reads = read(80, "20M100N20M", 256) + read(80, "20M100N20M", 3) +
                              read(80, "20M100N20M", 0, "NH:i:9", 0) + read(94, "6M100N20M") + read(95, "9S5M100N20M");
    const auto count = [&](const EvidenceSettings& settings) { return junctions(reads, settings).at(0).reads; };
    BOOST_TEST(count({}) == 2);
    BOOST_TEST(count({.min_mapping_quality = 0}) == 3);
    BOOST_TEST(count({.required_flags = 2}) == 1);
    BOOST_TEST(count({.excluded_flags = 0}) == 3);
    BOOST_TEST(count({.min_overhang = 5}) == 3);
    // The overhang counts past a micro-exon.
    BOOST_TEST(junctions(read(80, "20=100N1X2M97N20M")).size() == 2);
}

BOOST_AUTO_TEST_CASE(evidence_equals_a_plain_count_whatever_the_order_and_thread) {
    const std::string sam = simulate(20'000);
    const std::vector files{write_alignments("reads.bam", sam), write_alignments("reads.cram", sam, fasta)};
    for (const Path& file : files) index_alignments(file);
    const ReadEvidence reads(files, genome, {}, warn);
    std::atomic<int> wrong = 0;
    std::vector<std::jthread> threads(4);
    for (std::jthread& thread : threads) {
        thread = std::jthread([&, own = std::mt19937(random())]() mutable {
            Evidence evidence;
            for (int trial = 0; trial < 25; ++trial) {
                // Tiles are multiples of 2^14 wide, so many spans begin and end beside such a place.
                const auto place = [&] {
                    return static_cast<int>(own() % 4 * 16'384 + own() % (trial % 2 == 0 ? 3 : 9999));
                };
                const auto [begin, end] = std::minmax({std::max(place() - 1, 0), place()});
                reads.collect({0, {begin, end}}, evidence);
                if (!is_as_simulated(evidence, {begin, end}, 2)) ++wrong;
            }
        });
    }
    threads.clear();
    BOOST_TEST(wrong == 0);
    BOOST_TEST(warnings == "");

    // An index that a copy has left moments older is verified and used; one that is much older is not.
    const Path index = path() / "reads.bam.bai";
    last_write_time(index, last_write_time(files[0]) - std::chrono::seconds(1));
    check_simulated(files[0]);
    BOOST_TEST(warnings == "");
    backdate(index);
    check_simulated(files[0]);
    check_says(warnings, "reads.bam: its index is missing or out of date");
}

BOOST_AUTO_TEST_CASE(every_form_of_the_reads_gives_the_same_evidence) {
    const std::string sam = simulate(1500) + "u\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\t*\n";
    const Path bam = write_alignments("réads 1.bam", sam);
    const Path cram = write_alignments("reads.cram", sam, fasta);
    const Path text = write("reads.sam", sam);
    const auto entries = [&] { return std::distance(std::filesystem::directory_iterator(path()), {}); };
    const auto before = entries();
    for (const Path& file : {bam, cram, text}) {
        check_simulated(file);
        check_simulated(Pipe(read_file(file)).path());
    }
    BOOST_TEST(entries() == before);

    index_alignments(bam, 14);
    check_simulated(bam);
    write("réads 1.bam.csi", "not an index");
    check_simulated(bam);
    for (const std::string& other : {header + read(80, "20M"), sam + sam.substr(sam.rfind("u\t4"))}) {
        index_alignments(write_alignments("other.bam", replaced(other, "XS:A:", "ZZ:Z:longer")));
        write("réads 1.bam.bai", read_file(path() / "other.bam.bai"));
        check_simulated(bam);
    }
    BOOST_TEST(warnings == "");
}

BOOST_AUTO_TEST_CASE(unusable_reads_are_refused_with_their_cause) {
    const std::string spliced = read(80, "20M100N20M");
    const auto refused = [&](const Path& file, std::string_view cause) {
        check_refused([&] { collect(file); }, cause);
        check_refused([&] { queries(file); }, cause);
    };
    refused(write_alignments("a.bam", replaced(header + spliced, "chr", "")),
            R"(a.bam names its sequences "2", "1" but )" + fasta.string() + R"( has "chr1", "chr2"; were the reads)");
    refused(write_alignments("a.bam", replaced(header, "500", "501") + spliced),
            R"(sequence "chr2" has 501 bases here, but 500 in)");
    check_refused([&] { collect(fasta); }, "genome.fa: is not a BAM, CRAM or SAM file");
    check_refused([&] { collect(write_alignments("a.bam", "@HD\tVN:1.6\n")); }, "the reads must be aligned first");

    const std::string sam = simulate(1500);
    for (const char* name : {"a.bam", "a.cram"}) {
        const std::string bytes = read_file(write_alignments(name, sam, fasta));
        const std::size_t end_marker = name == std::string("a.bam") ? 28 : 38;
        for (const std::size_t size : {bytes.size() / 2, bytes.size() - end_marker}) {
            refused(write(name, bytes.substr(0, size)), "truncated");
            check_refused([&] { queries(Pipe(bytes.substr(0, size)).path()); }, "truncated");
        }
        check_refused([&] { queries(write(name, std::string(bytes).replace(bytes.size() / 2, 9, "scribbled"))); },
                      "damaged");
        const Path unsorted = write_alignments(name, sam + read(5, "20M"), fasta);
        check_refused([&] { collect(unsorted); },
                      "not sorted by position (record 1501 is out of order); run \"samtools sort\"");
        BOOST_TEST(queries(unsorted).size() == 1501);
    }
}

BOOST_AUTO_TEST_CASE(doubtful_reads_get_a_warning_and_are_used) {
    const Path unspliced = write_alignments("dna.bam", header + read(0, "20M"));
    BOOST_TEST(collect(unspliced).coverage[19] == 1);
    check_says(take_warnings(), "dna.bam: no spliced read among its 1 records");
    BOOST_TEST(junctions("@SQ\tSN:spike\tLN:9\n" + read(80, "20M100N20M")).size() == 1);
    check_says(take_warnings(), R"(lacks 1 of its 3 sequences ("spike"))");

    Evidence evidence;
    ReadEvidence(std::vector{unspliced, path() / "." / "dna.bam"}, genome, {}, warn).collect(start, evidence);
    BOOST_TEST(evidence.coverage[0] == 1);
    check_says(warnings, "is given twice");

    const Path overhanging = write_alignments("end.bam", header + read(chromosome_length - 10, "8M100N20M"));
    evidence = collect(overhanging, {}, {0, {chromosome_length - 4, chromosome_length}});
    BOOST_CHECK((evidence.junctions.empty() && evidence.coverage == std::vector<std::uint32_t>{1, 1, 0, 0}));
}

BOOST_AUTO_TEST_CASE(records_become_queries_as_they_were_sequenced) {
    const std::string sam = header +
                            "fwd\t0\tchr1\t11\t60\t5H1S2=1X1I2M50N1M2D1M\t*\t0\t0\tAACCGGTTN\tABCDEFGHI\n"
                            "fwd\t2048\tchr1\t12\t60\t2M\t*\t0\t0\tAA\t*\n"
                            "rev\t16\tchr2\t499\t0\t1S4M\t*\t0\t0\tAACCG\tABCDE\n"
                            "rev\t256\tchr1\t5\t0\t5M\t*\t0\t0\t*\t*\n"
                            "same\t0\tchr1\t101\t60\t3M\t*\t0\t0\t==A\t*\n"
                            "pair\t69\tchr1\t9\t0\t*\t*\t0\t0\tAC\t*\n"
                            "pair\t141\t*\t0\t0\t*\t*\t0\t0\tGR\t*\n"
                            "bare\t0\tchr1\t5\t0\t5M\t*\t0\t0\t*\t*\n";
    const std::vector<Query> expected{
        {"fwd", encode("AACCGGTTN"), "ABCDEFGHI",
         Placement{0, Strand::forward, {{10, 1, 3}, {13, 5, 2}, {65, 7, 1}, {68, 8, 1}}}},
        {"rev", encode("CGGTT"), "EDCBA", Placement{1, Strand::reverse, {{498, 1, 2}}, 0}},
        {"same", encode("GTA"), "", Placement{0, Strand::forward, {{100, 0, 3}}}},
        {"pair/1", encode("AC")},
        {"pair/2", encode("GN")},
        {.name = "bare", .defect = "has no bases"}};
    BOOST_CHECK(queries(write("q.sam", sam)) == expected);
    BOOST_CHECK(queries(write_alignments("q.bam", sam)) == expected);
    BOOST_CHECK(queries(Pipe(read_file(path() / "q.bam")).path()) == expected);

    const std::string unaligned = "@HD\tVN:1.6\nu\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\t*\n";
    BOOST_TEST(queries(write_alignments("u.bam", unaligned), {start}).size() == 1);
    check_refused([&] { queries(write_alignments("q.bam", header)); }, "q.bam: the file is empty");
    const std::vector<Query> repeated =
        queries(write_alignments("q.bam", sam + "pair\t77\t*\t0\t0\t*\t*\t0\t0\tAC\t*\n"));
    BOOST_CHECK(repeated == expected);
    check_says(warnings, R"(q.bam: "pair/1" is skipped)");
}

BOOST_AUTO_TEST_CASE(regions_choose_the_same_queries_with_and_without_an_index) {
    const std::string sam = simulate(3000);
    const std::vector<Query> all = queries(write("q.sam", sam));
    const std::vector<Region> regions{
        {0, {5000, 5001}}, {0, {5010, 5400}}, {0, {20'000, 20'020}}, {0, {70'000, 70'100}}, {1, {0, 9}}};
    std::vector<Query> expected = all;
    std::erase_if(expected, [&](const Query& query) {
        const std::vector<Block>& blocks = query.placement->blocks;
        const Span span{blocks.front().genome_begin, blocks.back().genome_begin + blocks.back().length};
        return std::none_of(regions.begin(), regions.end() - 1,
                            [&](const Region& region) { return region.span.overlaps(span); });
    });
    BOOST_REQUIRE(expected.size() > 20);
    for (const char* name : {"q.bam", "q.cram"}) {
        const Path file = write_alignments(name, sam, fasta);
        BOOST_CHECK(queries(file) == all);
        BOOST_CHECK(queries(file, regions) == expected);
        index_alignments(file);
        BOOST_CHECK(queries(file, regions) == expected);

        // Damage elsewhere goes unseen, so only the region was read.
        const std::string bytes = read_file(file);
        const auto written = last_write_time(file);
        last_write_time(write(name, std::string(bytes).replace(bytes.size() / 2, 9, "scribbled")), written);
        BOOST_TEST(queries(file, {{0, {0, 21}}}).size() == 2);
        check_refused([&] { queries(file); }, "damaged");
    }
}

BOOST_AUTO_TEST_CASE(cram_decodes_against_the_genome_in_any_form_and_nothing_else) {
    const std::string sam = simulate(600);
    const std::vector<Query> expected = queries(write("q.sam", sam));
    // Its header names this reference, which stays where htslib could find it.
    const Path cram = write_alignments("q.cram", sam, fasta);
    const auto decoded = [&](const Path& file) { return drain(open_queries(cram, Genome(file, warn), {}, warn)); };
    BOOST_CHECK(decoded(write_compressed("bgzip.fa.gz", fasta_text, "w")) == expected);
    BOOST_CHECK(decoded(write_compressed("gzip.fa.gz", fasta_text, "wg")) == expected);
    BOOST_CHECK(decoded(write("crlf.fa", replaced(replaced(fasta_text, "\n", "\r\n"), "A", "a"))) == expected);
    BOOST_CHECK(decoded(write("utf16.fa", as_utf16(fasta_text))) == expected);
    BOOST_CHECK(decoded(write("rna.fa", replaced(fasta_text, "T", "U"))) == expected);
    check_refused([&] { decoded(write("other.fa", replaced(fasta_text, "ACG", "AAG"))); }, "made against other bases");
    check_refused([&] { decoded(write("part.fa", fasta_text.substr(fasta_text.find(">chr2")))); },
                  R"(cannot be decoded without "chr1")");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
