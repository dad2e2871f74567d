// FASTA genomes, and FASTA and FASTQ queries.
#include <htslib/faidx.h>

#include <algorithm>
#include <atomic>
#include <boost/test/unit_test.hpp>

#include <dulse/io/sequences/fasta_index.hpp>

#include "files.hpp"

namespace dulse::test {
namespace {

using namespace io;

struct Sequences : Files {
    [[nodiscard]] std::string fasta(std::size_t width) const {
        std::string text;
        for (const auto& [name, letters] : records) text += '>' + name + '\n' + wrapped(letters, width);
        return text;
    }

    /// The clean file as other tools and people would have saved it.
    [[nodiscard]] std::vector<std::string> forms() {
        const std::string clean = fasta(60);
        std::string uneven;
        for (const auto& [name, letters] : records) {
            uneven += '>' + name + '\n';
            for (std::size_t at = 0, width = 0; at < letters.size(); at += width) {
                uneven += letters.substr(at, width = pick(1, 90)) + '\n';
            }
        }
        return {clean,
                fasta(1),
                fasta(1'000'000),
                uneven,
                clean.substr(0, clean.size() - 1),
                replaced(replaced(clean, "A", "a"), "CG", "cg"),
                replaced(clean, "T", "U"),
                replaced(clean, "N", "r"),
                replaced(clean, "\n", "\r\n"),
                replaced(clean, "\n", "\r"),
                replaced(clean, "\n", "  \n"),
                replaced(clean, "\n", "\n\n"),
                replaced(clean, ">", "\n>") + "\n\n",
                replaced(clean, "GG", "G G"),
                "\xEF\xBB\xBF" + clean,
                ";comment\n" + clean,
                as_utf16(clean),
                replaced(clean, ">", "> "),
                replaced(clean, "one\n", "one caf\xE9 >x\n"),
                replaced(clean, "one\n", "one\t" + std::string(200'000, '!') + '\n')};
    }

    void check_genome(const Path& file) {
        const Genome genome(file, warn);
        BOOST_REQUIRE(genome.sequences().size() == records.size());
        for (const auto& [name, letters] : records) {
            const int length = static_cast<int>(letters.size());
            const std::int32_t sequence = genome.find(name).value();
            BOOST_REQUIRE(records[sequence].first == name && genome.sequences()[sequence].length == length);
            BOOST_REQUIRE(letters_of(genome, {sequence, {0, length}}) == letters);
            for (int trial = 0; trial < 20; ++trial) {
                const int begin = pick(0, length);
                const int end = std::min(length, begin + pick(0, 200));
                BOOST_REQUIRE(letters_of(genome, {sequence, {begin, end}}) == letters.substr(begin, end - begin));
            }
        }
    }

    std::vector<Query> queries(const Path& file) {
        return drain(
            open_queries(file, Genome(write("target.fa", ">target\n" + std::string(9'000, 'A')), warn), {}, warn));
    }

    std::vector<std::pair<std::string, std::string>> records{{"one", random_letters(1234) + "NNN"},
                                                             {"two:2", random_letters(120)},
                                                             {"x|3", "G"},
                                                             {"four", random_letters(61)}};
};

BOOST_FIXTURE_TEST_SUITE(sequences, Sequences)

BOOST_AUTO_TEST_CASE(every_form_of_a_genome_gives_the_same_bases) {
    records.emplace_back("long", random_letters(140'000));
    int number = 0;
    for (const std::string& form : forms()) {
        BOOST_TEST_CONTEXT("form " << number++) {
            check_genome(write("genome.fa", form));
            check_genome(write_compressed("genome.fa", form, "w"));
        }
    }
    const std::string clean = fasta(60);
    check_genome(write_compressed("genome.fa", clean, "wg"));
    check_genome(write("genome.fa", read_file(write_compressed("genome.fa", clean.substr(0, 70'000), "w")) +
                                        read_file(write_compressed("genome.fa", clean.substr(70'000), "w"))));
    check_genome(Pipe(clean).path());
    BOOST_TEST(warnings == "");
    BOOST_TEST(std::distance(std::filesystem::directory_iterator(path()), {}) == 1);
}

BOOST_AUTO_TEST_CASE(the_parallel_scan_makes_the_index_that_htslib_makes) {
    // The scan's chunks are 2 MiB; the second header is moved across the end of the first.
    const std::string letters = random_letters(2'200'000);
    for (const auto& [width, line_end] : {std::pair{63, "\n"}, {62, "\r\n"}, {3'000'000, "\n"}}) {
        for (int shift = -4; shift <= 2; ++shift) {
            const std::string first = replaced(
                wrapped(letters.substr(0, width < 99 ? width * 32'767 : (2 << 20) - 65), width), "\n", line_end);
            const std::string header = ">a " + std::string(60 + shift, 'd') + '\n';
            const Path file =
                write("genome.fa", header + first + ">b\n" + replaced(wrapped(letters, width), "\n", line_end));
            const std::optional<FastaIndex> index = scan_fasta(SeekableFile(file, Compression::none));
            BOOST_REQUIRE(index && fai_build(file.c_str()) == 0);
            BOOST_TEST(format_fasta_index(*index) == read_file(path() / "genome.fa.fai"));
        }
    }
}

BOOST_AUTO_TEST_CASE(an_index_is_used_only_if_it_fits) {
    records.emplace_back("long", random_letters(140'000));
    for (const bool bgzip : {false, true}) {
        const auto save = [&](const std::string& text) {
            return bgzip ? write_compressed("g.fa", text, "w") : write("g.fa", text);
        };
        const Path file = save(fasta(60));
        const Path index = path() / "g.fa.fai";
        const auto is_used = [&] {
            check_genome(file);
            return load_fasta_index(SeekableFile(file, bgzip ? Compression::bgzip : Compression::none)).has_value();
        };
        BOOST_REQUIRE(fai_build(file.c_str()) == 0);
        const std::string good = read_file(index);
        BOOST_TEST(is_used());
        backdate(index);
        BOOST_TEST(!is_used());
        for (const std::string& bad : {replaced(good, "one", "uno"), replaced(good, "\t60\t61", "\t30\t31"),
                                       replaced(good, "1237", "1236"), good.substr(0, good.find("long")),
                                       replaced(good, "\t60\t", "\t0\t"), std::string(), std::string(9, '\0')}) {
            write("g.fa.fai", bad);
            BOOST_TEST(!is_used(), bad);
        }
        // Both indexes are of the file as it was, but look newer.
        save(fasta(70));
        write("g.fa.fai", good);
        if (bgzip) write("g.fa.gzi", read_file(path() / "g.fa.gzi"));
        BOOST_TEST(!is_used());
    }
}

BOOST_AUTO_TEST_CASE(an_index_hides_no_fault) {
    const Path file = write("g.fa", ">a\nACGT\nACGT\nAC-T\n");
    BOOST_REQUIRE(fai_build(file.c_str()) == 0);
    const Genome genome(file, warn);
    BOOST_TEST(letters_of(genome, {0, {2, 10}}) == "GTACGTAC");
    check_refused([&] { std::ignore = letters_of(genome, {0, {0, 12}}); }, R"(g.fa:4: "-" in sequence "a")");
    BOOST_CHECK_THROW(std::ignore = letters_of(genome, {0, {0, 13}}), std::out_of_range);

    BOOST_REQUIRE(fai_build(write("g.fa", ">a\nACGT\n>a\nGG\n>b\nACGT\n").c_str()) == 0);
    check_refused([&] { Genome(file, warn); }, R"(g.fa:3: two sequences are named "a")");
}

BOOST_AUTO_TEST_CASE(threads_fetch_at_once) {
    const std::string letters = random_letters(300'000);
    const Genome genome(write_compressed("g.fa.gz", ">a\n" + wrapped(letters, 80), "w"), warn);
    std::atomic<int> wrong = 0;
    std::vector<std::jthread> threads(4);
    for (std::jthread& thread : threads) {
        thread = std::jthread([&, begin = pick(0, 999)]() mutable {
            for (; begin < 290'000; begin += 3001) {
                if (letters_of(genome, {0, {begin, begin + 5000}}) != letters.substr(begin, 5000)) ++wrong;
            }
        });
    }
    threads.clear();
    BOOST_TEST(wrong == 0);
}

BOOST_AUTO_TEST_CASE(a_malformed_fasta_is_refused_with_its_line_and_cause) {
    const std::vector<std::pair<const char*, const char*>> faults{
        {"", "f.fa: the file is empty"},
        {"\n \n", "f.fa: the file is empty"},
        {"\nACGT\n", "f.fa:2: not FASTA: expected a header that begins with \">\", but found \"ACGT\"; put a line"},
        {"LOCUS  AB1\n", "convert GenBank"},
        {">\nACGT\n", "f.fa:1: the header has no name"},
        {">a\nAC\n>b\nAC\n>a x\nAC\n", "f.fa:5: two "},
        {">p\nMKV\nMEEPQ\n", R"(f.fa:3: "E" in sequence "p" is not a nucleotide; is this a protein?)"},
        {">a\nAC--GT\n", "is this an alignment?"},
        {">a\nACGT>b\nAC\n", "were files joined"},
        {">a\nAC\n1 ACGT\n", R"(f.fa:3: "1" in sequence "a")"},
        {">a\nAC\xE9\n", R"(f.fa:2: "é" in sequence "a")"}};
    for (const auto& [text, message] : faults) {
        const Path file = write("f.fa", text);
        check_refused([&] { Genome(file, warn); }, message);
        check_refused([&] { queries(file); }, message);
    }
    check_refused([&] { Genome(write("f.fa", ">a\n>b\n"), warn); }, "has headers, but no bases");
    check_refused([&] { Genome(write("f.fq", "@a\nA\n+\nI\n"), warn); }, "are genome and queries swapped?");
    BOOST_TEST(Genome(write("f.fa", ">a\n>b\nAC\n"), warn).sequences()[1].length == 2);
    check_says(warnings, R"(sequence "a" has no bases)");
}

BOOST_AUTO_TEST_CASE(every_form_of_the_queries_gives_the_same_queries) {
    std::vector<Query> expected;
    expected.reserve(records.size());
    for (const auto& [name, letters] : records) expected.push_back({name, encode(letters)});
    for (const std::string& form : forms()) {
        BOOST_CHECK_MESSAGE(queries(write("q.fa", form)) == expected, form.substr(0, 99));
    }
    BOOST_CHECK(queries(write_compressed("named.bam", fasta(60), "wg")) == expected);
    BOOST_CHECK(queries(Pipe(fasta(60)).path()) == expected);
    BOOST_TEST(warnings == "");
}

BOOST_AUTO_TEST_CASE(fastq_may_be_wrapped_and_its_qualities_may_look_like_headers) {
    const std::vector<Query> expected{
        {"a", encode("ACGTA"), "@+>#;"}, {.name = "b", .defect = "has no bases"}, {"c", encode("N"), "+"}};
    for (const char* text : {"@a x\nACGTA\n+\n@+>#;\n@b\n\n+\n\n@c\nN\n+\n+",
                             "@a\r\nAC\r\nGUA\r\n+a\r\n@\r\n+>\r\n#;\r\n\r\n@b\n+\n@c\nn\n+\n+\n\n"}) {
        BOOST_CHECK(queries(write("q.fq", text)) == expected);
    }
    check_refused([&] { queries(write("q.fq", "@a\nACGT\n")); },
                  R"(q.fq:2: "a" has no qualities; is the file truncated?)");
    check_refused([&] { queries(write("q.fq", "@a\nACGT\n+\nII")); }, "fewer qualities than bases");
    check_refused([&] { queries(write("q.fq", "@a\nAC\n+\nIII\n")); },
                  R"(q.fq:4: "a" does not have one quality for each)");
    check_refused([&] { queries(write("q.fq", "@a\nAC\n+\nII\nII\n")); }, "q.fq:5: expected a header");
}

BOOST_AUTO_TEST_CASE(an_empty_or_overlong_query_loses_no_other) {
    const std::string longest(query_length_limit, 'A');
    const std::vector<Query> read =
        queries(write("q.fa", ">over\nC" + longest + "\n>empty\n>fine\nACGT\n>at\n" + longest));
    BOOST_REQUIRE(read.size() == 4);
    BOOST_TEST(read[0].defect == "has 1000001 bases, and the limit is 1000000");
    BOOST_TEST(read[0].bases.empty());
    BOOST_TEST(read[1].defect == "has no bases");
    BOOST_TEST(decode(read[2].bases) == "ACGT");
    BOOST_CHECK(decode(read[3].bases) == longest);
    check_says(warnings, R"(q.fa:3: "empty" is skipped: it has no bases)");
}

BOOST_AUTO_TEST_CASE(a_genome_is_not_taken_for_queries) {
    const Path transcripts = write("transcripts.fa", fasta(60));
    const Path chromosomes =
        write("genome.fa", ">chr1\n" + random_letters(30'000) + "\n>chr2\n" + random_letters(20'000) + "\n>m\nACGT");
    for (const Path& genome : {transcripts, chromosomes}) {
        check_refused([&] { std::ignore = open_queries(chromosomes, Genome(genome, warn), {}, warn); },
                      R"(genome.fa looks like a genome, not like transcripts: "chr1" has 30000 bases)");
    }
    BOOST_TEST(queries(write("q.fa", ">long\n" + random_letters(9'001))).size() == 1);
    check_says(warnings, "are genome and queries swapped?");
}

BOOST_AUTO_TEST_CASE(reads_are_told_from_transcripts) {
    const Genome genome(write("g.fa", ">g\n" + random_letters(100)), warn);
    const auto holds_reads = [&](std::string_view text) {
        return open_queries(write("q", text), genome, {}, warn)->holds_reads();
    };
    BOOST_TEST(!holds_reads(">NM_000546.6\nACGT\n"));
    BOOST_TEST(holds_reads("@r\nACGT\n+\nIIII\n"));
    BOOST_TEST(holds_reads(">m64011_190830_220126/1/ccs\nACGT\n"));
    BOOST_TEST(holds_reads(">0a1b2c3d-1111-4222-8333-abcdefabcdef runid=1\nACGT\n"));
}

BOOST_AUTO_TEST_CASE(the_soft_mask_is_the_lower_case_letters) {
    std::string letters = random_letters(300'000);
    for (int run = 0; run < 300; ++run) {
        const auto begin = letters.begin() + pick(0, 299'000);
        std::transform(begin, begin + pick(1, 1000), begin, [](char letter) { return letter | 0x20; });
    }
    const std::string text = ">g\n" + wrapped(letters, 70);
    for (const Path& file : {write("crlf.fa", replaced(text, "\n", "\r\n")), write("rna.fa", replaced(text, "t", "u")),
                             write_compressed("g.gz", text, "wg")}) {
        const Span span{pick(0, 1000), pick(290'000, 300'000)};
        std::vector<Span> expected;
        for (std::int64_t at = span.begin; at < span.end; ++at) {
            if (letters[at] < 'a') continue;
            if (at == span.begin || letters[at - 1] < 'a') expected.push_back({at, at});
            expected.back().end = at + 1;
        }
        std::vector<Span> found;
        Genome(file, warn).fetch_mask({0, span}, found);
        BOOST_TEST((found == expected), file);
    }
}

BOOST_AUTO_TEST_CASE(a_short_repeated_name_is_found_although_the_index_leaves_it_out) {
    std::string text;
    std::string index;
    for (int number = 0; number < 500; ++number) {
        if (number == 251) text += ">s7\nACGT\n";
        text += ">s" + std::to_string(number) + " a description\n";
        index += "s" + std::to_string(number) + "\t4\t" + std::to_string(text.size()) + "\t4\t5\n";
        text += "ACGT\n";
    }
    const Path file = write("twice.fa", text);
    write("twice.fa.fai", index);
    check_refused([&] { Genome(file, warn); }, "two sequences are named \"s7\"");
}

BOOST_AUTO_TEST_CASE(bzip2_of_every_level_is_refused_by_name) {
    for (const char* start : {"BZh11AY&SY", "BZh91AY&SY", "BZh5\x17rE8P"}) {
        check_refused([&] { Genome(write("g.bz2", start), warn); }, "bzip2");
    }
    check_refused([&] { Genome(write("text", "BZh1\t10\t20\n"), warn); }, "not FASTA");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
