// Whatever goes wrong, the user is told in one line, and loses nothing.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

struct EarlierResult : Workspace {
    EarlierResult() { write("genes.gff3", earlier); }
    void check_intact() const { BOOST_TEST(read("genes.gff3") == earlier); }

    /// The run writes genes.gff3, and then waits for a reader of its second output, which never comes.
    [[nodiscard]] int status_after(std::string_view signal, std::string_view command) const {
        return attempt(fmt::format(R"(env --default-signal {} -o stall.tsv &
                until compgen -G '.genes.gff3.*' > /dev/null; do kill -0 $!; sleep 0.02; done
                kill -{} $!; wait $!)",
                                   command, signal))
            .status;
    }

    const std::string earlier = "an earlier result\n";
    const std::string annotate = "dulse annotate pipeline.yaml -o genes.gff3";
    const std::string predict = "dulse predict pipeline.yaml -o genes.gff3";
    const std::string lift = "dulse lift reference.yaml -o genes.gff3";
    const std::string unruly = "DULSE_PLUGIN_PATH=$BUILD/tests/end_to_end " + annotate;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(faults, EarlierResult)

BOOST_AUTO_TEST_CASE(bad_input_is_named) {
    run(R"(printf 'ACGT\n>late\nACGT\n' > headless.fa; : > empty.fa; cat genome.fa genome.fa > twice.fa
        printf '>p\nMKVLEEFQPILSEEQFLLPEQRIE\n' > proteins.fa; (cat queries.fa; echo 'ACGT?!') > spoilt.fa
        sed s/max_intron/max_intorn/ pipeline.yaml > mistyped.yaml)");
    check_refusal(annotate + " --genome absent.fa", 1, "absent.fa");
    check_refusal(annotate + " --queries absent.fa", 1, "absent.fa");
    check_refusal(annotate + " --bam absent.bam", 1, "absent.bam");
    check_refusal(annotate + " --genome headless.fa", 1, "headless.fa");
    check_refusal(annotate + " --genome empty.fa", 1, "empty");
    check_refusal(annotate + " --queries empty.fa", 1, "empty");
    check_refusal(annotate + " --genome twice.fa", 1, "chr_1");
    check_refusal(annotate + " --queries proteins.fa", 1, "--proteins");
    check_refusal(annotate + " --proteins queries.fa", 1, "--queries");
    check_refusal(annotate + " --regions chr_9:1-100", 1, "chr_9");
    for (const char* region : {"chr_1:ten-20", "chr_1:0-20", "chr_1:30-20"}) {
        check_refusal(annotate + " --regions " + region, 2, region);
    }
    check_refusal(annotate + " --kernel seaweed --set scorer.match=1001/1000", 2, "blow-up");
    check_refusal(annotate + " --genetic-code chrM=2", 2, "no sequence \"chrM\"");
    check_refusal("dulse annotate mistyped.yaml -o genes.gff3", 2, "mistyped.yaml:6:1");
    check_refusal(annotate + " --shard 0/2", 2, "--shard");

    // A fault at the very end, when batches have gone to disk already.
    check_refusal(annotate + " --queries spoilt.fa --set batch_memory=500000 --set training_queries=5", 1,
                  "spoilt.fa:");
    check_refusal(annotate + " --queries spoilt.fa --check", 1, "spoilt.fa:");
    check_intact();
}

BOOST_AUTO_TEST_CASE(an_output_is_never_an_input) {
    run("ln -s genome.fa link.fna; ln queries.fa hard.fna; mkdir folder.gff3");
    check_refusal("dulse annotate reference.yaml -o ./reference.gff3", 2, "is both an input and an output");
    check_refusal(annotate + " -o link.fna", 2, "genome.fa is both an input and an output");
    check_refusal(annotate + " -o hard.fna", 2, "queries.fa is both an input and an output");
    check_refusal("dulse annotate pipeline.yaml >> queries.fa", 2, "queries.fa is both an input and an output");
    check_refusal("dulse annotate pipeline.yaml --shard 1/2 -o pipeline.yaml", 2, "is both an input and an output");
    check_refusal("dulse annotate pipeline.yaml --exons - -o published.gff3 < published.gff3", 2,
                  "published.gff3 is both an input and an output");
    check_refusal("dulse lift reference.yaml -o reference.gff3", 2, "is both an input and an output");
    check_refusal(predict + " --set gene_filters.coding-model.save=genome.fa", 2, "is both an input and an output");
    check_refusal(annotate + " -o tmp/../genes.gff3", 2, "genes.gff3");
    check_refusal(annotate + " -o absent/genes.tsv", 1, "cannot write absent/genes.tsv: No such file or directory");
    check_refusal(annotate + " -o folder.gff3", 1, "cannot write folder.gff3: Is a directory");
}

BOOST_AUTO_TEST_CASE(outputs_go_through_links_and_pipes_and_keep_their_permissions) {
    run(R"(ln -s genes.gff3 link.gff3; ln -s new.gff3 dangling.gff3; chmod 640 genes.gff3; mkfifo pipe.gff3
        cat pipe.gff3 > piped &
        dulse annotate pipeline.yaml -o link.gff3 -o dangling.gff3 -o pipe.gff3; wait
        test -L link.gff3; test -L dangling.gff3; cmp genes.gff3 new.gff3; cmp genes.gff3 piped
        echo first > appended; dulse annotate pipeline.yaml >> appended)");
    BOOST_TEST(run("stat -c %a genes.gff3").output == "640\n");
    BOOST_TEST((read("appended") == "first\n" + read("genes.gff3")));
}

BOOST_AUTO_TEST_CASE(a_link_to_an_open_descriptor_is_written_through_it) {
    run(R"(annotate() { dulse annotate pipeline.yaml --regions chr_1:1-20000 "$@"; }
        ln -s /dev/stdout out.bed; ln -s out.bed again.bed; ln -s /dev/fd/3 three.bed; annotate -o one.bed
        echo first > all; annotate -o out.bed >> all; annotate -o again.bed >> all; annotate -o three.bed 3>> all)");
    const std::string one = read("one.bed");
    BOOST_TEST((!one.empty() && read("all") == "first\n" + one + one + one));
    check_refusal("dulse annotate pipeline.yaml -o out.bed -o -", 2, "two outputs would go to");
}

BOOST_AUTO_TEST_CASE(set_overrides_the_flag_for_outputs) {
    run(annotate + " --regions chr_1:1-20000 --set outputs=other.bed; test -s other.bed");
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_new_index_takes_the_place_of_an_old_one_of_another_kind) {
    run("touch genes.bam.csi other.bam.csi; dulse annotate pipeline.yaml --regions chr_1:1-20000 -o genes.bam");
    BOOST_TEST(run("echo *.bam*; test ! genes.bam.bai -ot genes.bam").output ==
               "genes.bam genes.bam.bai other.bam.csi\n");
}

BOOST_AUTO_TEST_CASE(the_check_knows_every_file_that_the_run_would_write) {
    check_refusal(annotate + " --check --set filters.splice-signal.save=absent/model", 1, "cannot write absent/model");
    check_refusal(predict + " --check --set gene_filters.coding-model.save=absent/model", 1,
                  "cannot write absent/model");
    check_refusal(annotate + " --check --set filters.splice-signal.save=genes.gff3", 2, "two outputs");
}

BOOST_AUTO_TEST_CASE(outputs_appear_all_or_none) {
    // The run waits for a reader of its last output, and meanwhile a folder takes the name of the one before.
    const Reply reply = attempt("mkfifo stall.tsv; " + annotate + R"( -q -o new.bed -o taken.faa -o stall.tsv &
        until compgen -G '.taken.faa.*' > /dev/null; do kill -0 $!; sleep 0.02; done
        mkdir taken.faa; cat stall.tsv > /dev/null; wait $!)");
    BOOST_TEST(reply.status == 1);
    BOOST_TEST(has(reply.errors, "taken.faa: Is a directory"), reply.errors);
    BOOST_TEST((!has(listing(), "new.bed") && !has(listing(), ".part")));
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_full_disk_fails_the_run) {
    // htslib 1.16 does not free a stream that it fails to close.
    const auto check_refusal_leaking = [this](const std::string& commands, std::string_view words) {
        check_refusal("export LSAN_OPTIONS=detect_leaks=0; " + commands, 1, words);
    };
    for (const char* format : {"tsv", "gff3.gz", "bam", "html"}) {
        run(fmt::format("ln -s /dev/full full.{}", format));
        check_refusal_leaking(fmt::format("{} -o full.{}", annotate, format), "No space left on device");
    }
    check_refusal_leaking("dulse annotate pipeline.yaml > /dev/full", "No space left on device");
    check_refusal_leaking("dulse annotate pipeline.yaml --shard 1/2 > /dev/full", "No space left on device");
    check_refusal_leaking("ulimit -f 10; " + annotate, "genes.gff3");
    check_refusal_leaking("ulimit -f 10; " + annotate + " --set batch_memory=500000 --set training_queries=5",
                          "TMPDIR");
    for (const std::string& command : {predict, lift}) {  // These may warn first, of how small the sample is.
        const std::string before = listing();
        const Reply reply = attempt("export LSAN_OPTIONS=detect_leaks=0; ulimit -f 10; " + command);
        BOOST_TEST((reply.status == 1 && has(reply.errors, "cannot write genes.gff3")), reply.errors);
        BOOST_TEST(listing() == before);
    }
    check_refusal_leaking("ulimit -f 10; " + predict + " --set batch_memory=9000000", "TMPDIR");
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_signal_leaves_the_earlier_result) {
    run("mkfifo stall.tsv; gzip genome.fa; mv genome.fa.gz genome.fa");
    const std::string before = listing();
    BOOST_TEST(status_after("INT", annotate) == 130);
    BOOST_TEST(status_after("TERM", annotate) == 143);
    BOOST_TEST(status_after("HUP", annotate) == 129);
    BOOST_TEST(status_after("INT", predict) == 130);
    BOOST_TEST(status_after("TERM", lift) == 143);
    BOOST_TEST(listing() == before);
    BOOST_TEST(status_after("KILL", annotate) == 137);
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_a_quiet_stop) {
    // The output must be longer than a pipe holds.
    run(R"(for copy in a b c; do sed "s/^>/>$copy/" queries.fa; done > more.fa)");
    const std::string before = listing();
    for (const char* parent : {"", "trap '' PIPE; "}) {
        const Reply reply = attempt(parent + annotate + " --queries more.fa -o - | head -n 1");
        BOOST_TEST(reply.output == "##gff-version 3\n");
        BOOST_TEST(reply.errors == "");
        BOOST_TEST(reply.status == 141);
        BOOST_TEST(listing() == before);
    }
}

BOOST_AUTO_TEST_CASE(a_missing_plugin_is_named_with_the_places_searched) {
    run(R"(mkdir -p moved/{bin,lib/dulse}; cp "$BUILD/bin/dulse" moved/bin; ln -s "$BUILD/share" moved
        cp -rs "$BUILD/lib/dulse/plugins" moved/lib/dulse; rm moved/lib/dulse/plugins/splice-signal.so)");
    for (const char* words : {"splice-signal", "moved/lib/dulse/plugins", "elsewhere"}) {
        check_refusal("DULSE_PLUGIN_PATH=elsewhere moved/bin/" + annotate, 2, words);
    }
}

BOOST_AUTO_TEST_CASE(a_plugin_that_fails_in_mid_run_is_named) {
    check_refusal(unruly + " --set scorer=unruly-scorer", 1, "\"unruly-scorer\": out of seaweed");
    check_refusal(unruly + " --set filters=[unruly-filter]", 1, "\"unruly-filter\": out of seaweed");
    check_refusal(unruly + " -o out.unruly", 1, "\"unruly-output\": out of seaweed");
    check_refusal(unruly + " --set 'scorer={name: unruly-scorer, fault: range}'", 1, "unruly-scorer");
    check_refusal(unruly + " --set 'filters=[{name: unruly-filter, fault: range}]'", 1, "unruly-filter");

    write("crash.yaml", read("pipeline.yaml") + "outputs: [genes.gff3, {path: out.unruly, fault: crash}]\n");
    const std::string before = listing();
    BOOST_TEST(attempt("ulimit -c 0; DULSE_PLUGIN_PATH=$BUILD/tests/end_to_end dulse annotate crash.yaml").status ==
               134);
    BOOST_TEST(listing() == before);
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_limit_on_memory_or_threads_is_named_wherever_it_is_met) {
    const std::string failing = unruly + " --regions chr_1:1-20000 -o out.unruly --set outputs.unruly-output.fault=";
    check_refusal(failing + "starve", 1, "out of memory");
    check_refusal(failing + "stray", 1, "use fewer --threads");
    check_intact();
}

BOOST_AUTO_TEST_CASE(a_merge_loses_nothing_to_a_signal_or_a_full_disk) {
    run("mkfifo stall.tsv; dulse lift reference.yaml --shard 1/1 -o 1.shard");
    const std::string merge = "dulse merge 1.shard -o genes.gff3";
    const std::string before = listing();
    BOOST_TEST(status_after("TERM", merge) == 143);
    BOOST_TEST(listing() == before);
    check_refusal("export LSAN_OPTIONS=detect_leaks=0; ulimit -f 10; " + merge, 1, "cannot write genes.gff3");
    check_intact();
}

BOOST_AUTO_TEST_SUITE_END()
