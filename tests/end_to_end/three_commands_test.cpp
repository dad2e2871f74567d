// What `annotate`, `predict` and `lift` take, and what they say.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

int count_in(const Workspace& workspace, const std::string& command) {
    return std::stoi(workspace.run(command + " | wc -l").output);
}

const std::string pair = " --reference reference.fa --reference-genes reference.gff3";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(three_commands, Workspace)

BOOST_AUTO_TEST_CASE(each_names_the_evidence_that_it_lacks) {
    check_refusal("dulse annotate --genome genome.fa", 2, "--proteins");
    check_refusal("dulse predict", 2, "--genome");
    check_refusal("dulse predict --genome genome.fa --reference genome.fa" + pair, 2, "go together");
    check_refusal("dulse lift --genome genome.fa", 2, "--reference-genes");
    check_refusal("dulse lift reference.yaml --set proteins=p.faa", 2, "takes no queries or proteins");
    check_refusal("dulse lift reference.yaml --only-complete", 2, "`dulse lift` does not take");
}

BOOST_AUTO_TEST_CASE(each_input_needs_a_flag_of_its_own_and_only_one_is_standard_input) {
    const std::string predict = "dulse predict --genome genome.fa --queries queries.fa ";
    for (const char* files : {"reference.fa", "reference.gff3", "reference.fa genome.fa"}) {
        check_refusal(predict + files, 2, "each input file needs a flag of its own");
    }
    check_refusal(predict + "--queries - --proteins -", 2, "only one input can be \"-\"");
}

BOOST_AUTO_TEST_CASE(a_file_that_is_given_twice_counts_once) {
    make_proteins();
    const std::string check = "dulse predict --genome genome.fa --check";
    for (const std::string& evidence :
         {pair, std::string(" --proteins proteins.faa"), std::string(" --queries queries.fa")}) {
        const std::string said = run(fmt::format("{0}{1}{1}", check, evidence)).errors;
        BOOST_TEST((has(said, "is given twice") && has(said, "Queries   86\n")), said);
    }
}

BOOST_AUTO_TEST_CASE(what_will_have_no_effect_gets_a_warning) {
    const auto warnings = [&](const std::string& command) { return run(command + " -q -o genes.tsv").errors; };
    const std::string itself = "dulse lift --genome reference.fa" + pair;
    BOOST_TEST(warnings(itself + " --set lift.copies=true") == "");
    BOOST_TEST(has(warnings(itself + " --set predict.rounds=1"), "--set predict.rounds has no effect on `dulse lift`"));
    BOOST_TEST(has(warnings(itself + " --set gene_filters.coding-model.save=model"), "model was not written"));
    BOOST_TEST(has(warnings("TMPDIR=absent " + itself + " --check"), "set TMPDIR"));

    run(itself + " --shard 1/1 -o 1.shard");
    BOOST_TEST(warnings("dulse merge 1.shard -t 1 --genome reference.fa --set lift.mend=false" + pair) == "");
    BOOST_TEST(has(warnings("dulse merge 1.shard --set scorer=lcs"), "--set scorer has no effect on this merge"));
    check_refusal("dulse merge 1.shard --set genetic_code=6", 2, "a merge keeps the shards' code");
}

BOOST_AUTO_TEST_CASE(equal_names_in_several_files_are_told_apart_and_keep_their_order) {
    make_proteins();
    run(R"(mkdir far; first() { awk '/^>/ { ++count } count <= 2' $1; }
        for file in queries.fa proteins.faa; do (first $file; printf '>lost\nNNNNNNNNNNNNNNNNNNNN\n') > far/$file; done
        (first proteins.faa; printf '>lost\nWWWW\n') > few; mv few proteins.faa)");
    const Reply reply =
        run("dulse annotate pipeline.yaml --proteins proteins.faa --queries far/queries.fa --proteins far/proteins.faa "
            "-o a.tsv");
    BOOST_TEST(has(reply.errors, "9: 6 placed, 3 unplaced"), reply.errors);
    BOOST_TEST(has(reply.errors, " proteins.faa.2: 2 of 3 placed"), reply.errors);
    BOOST_TEST(run(R"(awk -F '\t' '$3 == "unplaced" { print $NF }' a.tsv)").output ==
               "queries.fa\nproteins.faa\nproteins.faa.2\n");
}

BOOST_AUTO_TEST_CASE(the_filters_learn_from_every_file) {
    run(R"(for count in {1..90}; do printf '>n%s\nNNNNNNNNNNNNNNNNNNNN\n' $count; done > barren.fa
        learn() { dulse annotate pipeline.yaml --set filters.splice-signal.save=$1 "${@:2}"; }
        learn alone.txt --set training_queries=45
        learn mixed.txt --set training_queries=90 --queries barren.fa --queries queries.fa
        learn barren.txt --set training_queries=90 --queries barren.fa)");
    BOOST_TEST((read("mixed.txt") == read("alone.txt")));
    BOOST_TEST((read("mixed.txt") != read("barren.txt")));
}

BOOST_AUTO_TEST_CASE(genes_and_their_transcripts_are_numbered_in_genome_order) {
    run(R"(for copy in a b c; do awk '/^>/ { ++count } count <= 2' queries.fa | sed "s/^>/>$copy/"; done > few.fa)");
    const auto ids = [&](const std::string& flags) {
        return run("dulse annotate pipeline.yaml --queries few.fa" + flags +
                   R"( | awk '$3 == "gene" || $3 == "mRNA"' | grep -oP '\tID=\K[^;]*' | xargs)")
            .output;
    };
    BOOST_TEST(ids("") == "g1 g1.t1 g1.t2 g1.t3 g2 g2.t1 g2.t2 g2.t3\n");
    BOOST_TEST(ids(" --id-prefix Zt_").starts_with("Zt_1 Zt_1.t1 Zt_1.t2 Zt_1.t3 Zt_2 Zt_2.t1"));
}

BOOST_AUTO_TEST_CASE(each_sequence_may_have_its_own_genetic_code) {
    // Code 12 reads CTG as serine.
    run(R"(annotate() { dulse annotate pipeline.yaml --set training_queries=0 "$@"; }
        for sequence in chr_1 chr_2; do
            annotate --regions $sequence:1-30000 -o usual-$sequence.faa
            annotate --regions $sequence:1-30000 --genetic-code chr_2=12 -o mixed-$sequence.faa
        done; cmp usual-chr_1.faa mixed-chr_1.faa)");
    const auto serines = [&](const char* file) { return std::ranges::count(read(file), 'S'); };
    BOOST_TEST(serines("mixed-chr_2.faa") > serines("usual-chr_2.faa"));
}

BOOST_AUTO_TEST_CASE(the_log_counts_flags_as_the_table_does_and_names_the_limit_on_introns) {
    run(R"(for copy in 1 2; do echo ">copy$copy"; sed -n 2,300p genome.fa; done > copies.fa; cat copies.fa >> genome.fa)");
    const Reply reply = run("dulse annotate pipeline.yaml --set models.max_per_query=1 --max-intron 100 -o genes.tsv");
    const int flagged = count_in(*this, R"(awk -F '\t' '$3 == "placed" && $21 != ""' genes.tsv)");
    BOOST_TEST(has(reply.errors, fmt::format(" complete, {} flagged", flagged)), reply.errors);
    BOOST_TEST(has(reply.errors, " more copies"), reply.errors);
    BOOST_TEST(has(reply.errors, "longer than --max-intron (100)"), reply.errors);
}

BOOST_AUTO_TEST_CASE(predict_runs_on_any_one_kind_of_evidence_and_on_all) {
    make_proteins();
    const std::string proteins = " --proteins proteins.faa";
    for (const std::string& evidence :
         {proteins, pair, fmt::format("{0}{0}{1} --queries queries.fa", pair, proteins)}) {
        run(fmt::format(
            "dulse predict --genome genome.fa --max-intron 5kb -o genes.gff3{}; gt gff3validator genes.gff3",
            evidence));
        const int genes = count_in(*this, "grep '\tgene\t' genes.gff3");
        BOOST_TEST((genes > 80 && genes < 200), evidence << ": " << genes);
    }
    const Workspace fly("fly");
    fly.make_long_reads();
    for (const std::string evidence : {"--bam reads.bam", "--queries long.fq"}) {
        fly.run("dulse predict --genome genome.fa -o genes.tsv " + evidence);
        BOOST_TEST(count_in(fly, R"(awk -F '\t' '$12 == "reads"' genes.tsv)") >= 5, evidence);
        fly.run("dulse predict --genome genome.fa --only-supported -o genes.tsv " + evidence);
        BOOST_TEST(!has(fly.read("genes.tsv"), "homology"), evidence);
    }
}

BOOST_AUTO_TEST_CASE(predict_says_where_short_reads_belong) {
    const Reply reply = Workspace("fly").run(R"(samtools fastq reads.bam | awk 'NR <= 480' > short.fq
        awk 'NR % 4 == 1 { $0 = "@" NR } { print }' short.fq | dulse predict --genome genome.fa --queries - --regions chr2L:1-9000)");
    BOOST_TEST(has(reply.errors, "stdin seems to hold short reads"), reply.errors);
}

BOOST_AUTO_TEST_CASE(predict_keeps_only_what_its_flags_ask_for) {
    run(R"(dulse predict pipeline.yaml --shard 1/1 -o 1.shard; dulse merge 1.shard -o all.tsv
        dulse predict pipeline.yaml --only-supported --only-complete --min-confidence 0.5 -o some.tsv)");
    const std::string doubtful = R"(awk -F '\t' 'NR > 1 && ($11 < 0.5 || $12 !~ /homology/ || $15 ~ /partial/)' )";
    BOOST_TEST(count_in(*this, doubtful + "all.tsv") > 0);
    BOOST_TEST(count_in(*this, doubtful + "some.tsv") == 0);
    BOOST_TEST(count_in(*this, "cat some.tsv") > 20);
}

BOOST_AUTO_TEST_CASE(lift_takes_the_limit_on_introns_from_its_reference_unless_it_is_given) {
    const std::string lift = "dulse lift --genome genome.fa" + pair;
    BOOST_TEST(has(run(lift + " --print-pipeline").output, "max_intron: ~\n"));
    const std::string introns = " | grep '\texon\t'";
    BOOST_TEST(count_in(*this, lift + " --max-intron 30" + introns) < count_in(*this, lift + introns));
}

BOOST_AUTO_TEST_SUITE_END()
