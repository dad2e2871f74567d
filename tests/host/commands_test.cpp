// The command line, and `dulse chain`.
#include <algorithm>
#include <array>
#include <numeric>
#include <random>
#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using dulse::test::has;
using dulse::test::Workspace;

namespace {

/// In sixths.
struct Costs {
    int match, substitution, insertion, deletion;
};

int global_score(const std::string& text, const std::string& query, const Costs& costs) {
    std::vector<int> row(query.size() + 1);
    for (std::size_t j = 1; j < row.size(); ++j) row[j] = row[j - 1] - costs.insertion;
    for (const char letter : text) {
        const std::vector<int> above = row;
        row[0] -= costs.deletion;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const int pair = letter == query[j - 1] && letter != 'N' ? costs.match : -costs.substitution;
            row[j] = std::max({above[j - 1] + pair, above[j] - costs.deletion, row[j - 1] - costs.insertion});
        }
    }
    return row.back();
}

struct ChainCase {
    std::string genome;
    std::vector<std::pair<int, int>> exons;

    /// Tries every chain that goes on from `from`.
    [[nodiscard]] int best_score(const std::string& query, const Costs& costs, const std::string& text = "",
                                 int from = 0) const {
        int best = global_score(text, query, costs);
        for (const auto& [begin, end] : exons) {
            if (begin < from) continue;
            best = std::max(best, best_score(query, costs, text + genome.substr(begin, end - begin), end));
        }
        return best;
    }

    /// The letters of a printed chain, which must be a chain of the exons.
    [[nodiscard]] std::string spell(const std::string& chain) const {
        std::string text;
        std::istringstream parts(chain);
        int last_end = 0;
        char mark = 0;
        for (std::pair<int, int> exon; parts >> exon.first >> mark >> exon.second; parts >> mark) {
            BOOST_TEST((std::ranges::count(exons, exon) > 0 && exon.first >= last_end), chain);
            text += genome.substr(exon.first, exon.second - exon.first);
            last_end = exon.second;
        }
        return text;
    }
};

std::string in_lowest_terms(int sixths) {
    const int common = std::gcd(sixths, 6);
    return std::to_string(sixths / common) + (common == 6 ? "" : "/" + std::to_string(6 / common));
}

constexpr const char* chain_command = "dulse chain --genome g.fa --queries q.fa --exons e.bed ";

}  // namespace

BOOST_FIXTURE_TEST_CASE(every_command_has_help_with_an_example, Workspace) {
    for (const std::string command : {"", " predict", " lift", " annotate", " chain", " merge", " plugins",
                                      " plugins list", " plugins describe", " plugins check", " plugins new"}) {
        const std::string help = run("dulse" + command + " --help").output;
        BOOST_TEST(has(help.substr(help.find("\nExamples:")), "  dulse" + command + " "), help);
    }
    run("dulse --version | grep -Ex 'dulse [0-9]+[.][0-9]+[.][0-9]+'");
}

BOOST_FIXTURE_TEST_CASE(bad_usage_ends_with_2_and_other_faults_with_1, Workspace) {
    const std::pair<const char*, const char*> usages[] = {
        {"", "name one of the commands predict, lift, annotate, mask, finish, compare, merge, fit, chain, plugins"},
        {"anotate", "did you mean \"annotate\"?"},
        {"annotate --max_intron=5", "did you mean \"--max-intron\"?"},
        {"annotate --genome", "--genome"},
        {"annotate", "no genome is given"},
        {"annotate --genome genome.fa", "no queries are given"},
        {"annotate --genome genome.fa --reference reference.fa", "go together"},
        {"annotate pipeline.yaml --set candidates.find=false", "add --exons FILE"},
        {"annotate absent.yaml", "absent.yaml"},
        {"annotate genome.fa", "genome.fa:"},
        {"annotate pipeline.yaml --genome a.fa --genome b.fa", "--genome can be given only once"},
        {"annotate pipeline.yaml --regions ''", "--regions"},
        {"annotate pipeline.yaml -t many", "-t: \"threads\" takes a whole number"},
        {"annotate pipeline.yaml --kernel fast", "choose from auto, seaweed, sweep"},
        {"annotate pipeline.yaml --shard 3/2", "--shard takes I/N"},
        {"annotate pipeline.yaml --shard 1/2 -o a -o b", "give -o once"},
        {"annotate pipeline.yaml -q -v", "excludes"},
        {"merge", "SHARD is required"},
        {"chain --genome a --queries b", "--exons is required"},
        {"chain --genome a --queries b --exons c --set max_intron=9", "takes scorer.KEY=VALUE"},
        {"plugins describe edti", "did you mean \"edit\"?"},
    };
    for (const auto& [words, message] : usages) check_refusal(std::string("dulse ") + words, 2, message);
    check_refusal("dulse annotate pipeline.yaml --genome absent.fa -o genes.gff3", 1, "absent.fa");
    check_refusal("dulse annotate --print-pipeline > /dev/full", 1, "No space left");
    check_refusal("dulse --help > /dev/full", 1, "standard output");
}

BOOST_FIXTURE_TEST_CASE(flags_stand_for_their_keys, Workspace) {
    const std::string by_flags = run("dulse annotate --print-pipeline --preset transcripts --preset reads --genome g "
                                     "--reference r --reference-genes s --bam a --bam b pipeline.yaml --exons e -t 3 "
                                     "--regions c:1-2 --max-intron 7kb --kernel sweep --plugin-path p -o x.bed -o -")
                                     .output;
    write("keys.yaml",
          "{preset: reads, genome: g, reference: r, reference_genes: s, bam: [a, b], exons: e, threads: 3, "
          "regions: 'c:1-2', max_intron: 7000, assemble: {kernel: sweep}, plugin_paths: p, outputs: [x.bed, '-']}");
    BOOST_TEST(by_flags == run("dulse annotate --print-pipeline keys.yaml").output);
    BOOST_TEST(by_flags == run("cat keys.yaml | dulse annotate --print-pipeline /dev/stdin").output);
    BOOST_TEST(by_flags == run("dulse annotate --print-pipeline <(cat keys.yaml)").output);
}

BOOST_FIXTURE_TEST_CASE(a_printed_pipeline_runs_as_it_is, Workspace) {
    run("flags=(pipeline.yaml --preset reads --set intron_cost=11 --set filters.orf=true)\n"
        "dulse annotate \"${flags[@]}\" > expected; grep -q mRNA expected; mkdir elsewhere\n"
        "dulse annotate \"${flags[@]}\" --print-pipeline > elsewhere/p.yaml\n"
        "cd elsewhere; dulse annotate p.yaml | cmp - ../expected");
}

BOOST_FIXTURE_TEST_CASE(a_check_reads_the_inputs_and_writes_nothing, Workspace) {
    const std::string before = listing();
    BOOST_TEST(has(run("dulse annotate pipeline.yaml --check -o genes.gff3").errors, "in order"));
    BOOST_TEST(listing() == before);
    write("bad.fa", ">a\nACGT\n>b\nMKVLQQEF\n");
    check_refusal("dulse annotate pipeline.yaml --check --queries bad.fa", 1, "bad.fa:4");
}

BOOST_FIXTURE_TEST_CASE(chain_prints_exact_scores, Workspace) {
    write("g.fa", ">other\nTTTT\n>g\nAACCGGTTACGT\n");
    write("e.bed", "g\t8\t12\ng\t0\t2\ng\t2\t4\ng\t5\t5\n");
    write("q.fa", ">abutting\nAACC\n>spliced more words\nAAACGT\n>empty\n>unknown\nN\n");
    BOOST_TEST(run(chain_command + std::string("| cut -f 1,2")).output ==
               "abutting\t4\nspliced\t6\nempty\t0\nunknown\t0\n");
    BOOST_TEST(
        run(chain_command + std::string("--set scorer.match=1.25 --scorer edit --set scorer.insertion=7/2")).output ==
        "abutting\t5\t0-2,2-4\nspliced\t15/2\t0-2,8-12\nempty\t0\t.\nunknown\t-7/2\t.\n");
    write("e.bed", "");
    BOOST_TEST(run(chain_command + std::string("| sed -n 1p")).output == "abutting\t0\t.\n");
}

BOOST_FIXTURE_TEST_CASE(chain_refuses_what_it_cannot_answer, Workspace) {
    write("g.fa", ">other\nTTTT\n>g\nAACCGGTTACGT\n");
    write("q.fa", ">q\nACGT\n");
    for (const auto& [bed, message] : {std::pair("g\t0\t13\n", "e.bed:1: the interval ends at 13"),
                                       std::pair("g\t0\t4\nother\t0\t4\n", "e.bed:2: \"other\" is a second sequence"),
                                       std::pair("h\t0\t4\n", "\"h\"")}) {
        write("e.bed", bed);
        check_refusal(chain_command, 1, message);
    }
    write("e.bed", "g\t0\t12\n");
    check_refusal(chain_command + std::string("--max-memory 1"), 1, "query \"q\": ");
    check_refusal(chain_command + std::string("--kernel seaweed --scorer edit --set scorer.match=1001/1000"), 2,
                  "blow-up");
}

BOOST_FIXTURE_TEST_CASE(chain_finds_the_best_of_all_chains, Workspace) {
    std::mt19937 random(6);
    const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
    const auto letters = [&](int length) {
        std::string text(length, ' ');
        for (char& letter : text) letter = "ACGTACGTACGTN"[below(13)];
        return text;
    };
    for (int round = 0; round < 18; ++round) {
        ChainCase given{letters(80)};
        std::string bed;
        for (int exon = 0; exon < 8; ++exon) {
            const int begin = below(70);
            given.exons.emplace_back(begin, begin + 1 + below(10));
            bed += fmt::format("g\t{}\t{}\n", begin, given.exons.back().second);
        }
        const std::string query = letters(1 + below(25));
        write("g.fa", ">g\n" + given.genome);
        write("q.fa", ">q\n" + query);
        write("e.bed", bed);

        Costs costs{6, 0, 0, 0};
        std::string flags = std::string("--kernel ") + std::array{"auto", "seaweed", "sweep"}.at(round % 3);
        if (round >= 3) {
            costs = {below(13), below(13), below(13), below(13)};
            flags += fmt::format(
                " --scorer edit --set 'scorer={{match: {}/6, substitution: {}/6, insertion: {}/6, deletion: {}/6}}'",
                costs.match, costs.substitution, costs.insertion, costs.deletion);
        }
        std::string name;
        std::string score;
        std::string chain;
        std::istringstream(run(chain_command + flags).output) >> name >> score >> chain;
        BOOST_TEST(score == in_lowest_terms(given.best_score(query, costs)), flags);
        BOOST_TEST(score == in_lowest_terms(global_score(given.spell(chain), query, costs)), flags);
    }
}
