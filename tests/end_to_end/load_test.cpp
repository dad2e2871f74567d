// Hard loci take bounded memory and time, and never cost the other genes. Time has only CTest's generous limit.
#include <random>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

struct Load : Workspace {
    std::string bases(std::size_t count) {
        std::string letters(count, 'A');
        for (char& letter : letters) letter = "ACGT"[random() % 4];
        return letters;
    }

    struct Gene {
        std::string locus;
        std::string transcript;
    };

    Gene gene(int exon_count, std::size_t exon_length, std::size_t intron_length) {
        Gene made{bases(1000)};
        for (int exon = 0; exon < exon_count; ++exon) {
            if (exon > 0) made.locus += "GTAAGT" + bases(intron_length - 16) + "TTTTTTGCAG";
            made.transcript += bases(exon_length);
            made.locus += made.transcript.substr(made.transcript.size() - exon_length);
        }
        made.locus += bases(1000);
        return made;
    }

    /// Adds both to the sample, each under the name "hard", and returns the query's row of the table.
    std::string annotate_with(const Gene& hard, const std::string& flags = "") const {
        write("genome.fa", read("genome.fa") + ">hard\n" + hard.locus + "\n");
        write("queries.fa", read("queries.fa") + ">hard\n" + hard.transcript + "\n");
        const Reply reply = run("dulse annotate pipeline.yaml -t 2 -o genes.tsv -o genes.gff3 " + flags);
        BOOST_TEST(reply.peak_megabytes < 1000);
        BOOST_TEST(run("grep -c '^Spasserinii.*\tplaced' genes.tsv").output == "86\n");
        return run("grep ^hard genes.tsv").output;
    }

    std::mt19937 random{11};
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_query_of_100_kb, Load) {
    const std::string row = annotate_with(gene(250, 400, 300));
    BOOST_TEST(has(row, "\thard\t1001\t175700\t+\t250\t"), row);
}

BOOST_FIXTURE_TEST_CASE(a_megabase_of_tandem_repeat, Load) {
    for (const std::size_t period : {2, 31, 171, 2000}) {
        const Load workspace;
        const std::string unit = period == 2 ? "CA" : bases(period);
        Gene repeat;
        while (repeat.locus.size() < 1'000'000) repeat.locus += unit;
        for (int change = 0; change < 10'000; ++change) repeat.locus[random() % repeat.locus.size()] = bases(1)[0];
        repeat.transcript = repeat.locus.substr(500'000, 3000);
        const std::string row = workspace.annotate_with(repeat);
        const bool has_reason = has(row, "\tunplaced\t") && !row.ends_with("\t\n");
        BOOST_TEST((has(row, "\tplaced\t") || has_reason), row);
    }
}

BOOST_FIXTURE_TEST_CASE(a_hundred_thousand_reads_with_ten_thousand_junctions, Load) {
    const Gene hard = gene(6, 300, 1000);
    std::string sam = fmt::format("@SQ\tSN:hard\tLN:{}\n", hard.locus.size());
    for (int junction = 0; junction < 10'000; ++junction) {
        const auto start = 1000 + random() % 5000;
        const auto length = 50 + random() % 2000;
        for (int read = 0; read < 10; ++read) {
            sam += fmt::format("r\t0\thard\t{}\t60\t50M{}N50M\t*\t0\t0\t*\t*\tXS:A:+\n", start, length);
        }
    }
    write("reads.sam", sam);
    run("samtools sort --write-index -o reads.bam reads.sam");
    const std::string row = annotate_with(hard, "--bam reads.bam");
    BOOST_TEST(has(row, "\thard\t1001\t7800\t+\t6\t"), row);
}

BOOST_FIXTURE_TEST_CASE(a_locus_past_a_limit_is_skipped_with_its_reason, Load) {
    const Gene hard = gene(250, 100, 100);
    write("genome.fa", read("genome.fa") + ">hard\n" + hard.locus + "\n");
    write("queries.fa", read("queries.fa") + ">hard\n" + hard.transcript + "\n");
    const Reply reply = run("dulse annotate pipeline.yaml --set candidates.max_count=200 -o genes.tsv");
    BOOST_TEST(has(reply.errors, "warning: skipped a locus of hard: hard:"), reply.errors);
    BOOST_TEST(has(reply.errors, "\nSkipped "), reply.errors);
    BOOST_TEST(has(run("grep ^hard genes.tsv").output, "candidates"));
    BOOST_TEST(std::stoi(run("grep -c '\tplaced' genes.tsv").output) > 80);
}
