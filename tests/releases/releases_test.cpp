// What users stored with a release, and what they wrote against it, works in this one.
#include <fmt/core.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

struct FirstRelease : Workspace {
    FirstRelease() {
        run(R"(cp -r "$SOURCE"/tests/releases/1.0/* .; ln -s "$BUILD"/tests/releases/{frozen,current} .)");
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(release_1_0, FirstRelease)

BOOST_AUTO_TEST_CASE(a_pipeline_with_every_key_runs_and_its_splice_model_is_read_whole) {
    run("dulse annotate every-key.yaml; cmp splice-model.txt saved-again.txt");
    BOOST_TEST(run("grep -c rank=1 genes.gff3").output == "86\n");
}

BOOST_AUTO_TEST_CASE(printed_pipelines_keep_every_setting) {
    for (const char* preset : {"homology", "transcripts", "reads"}) {
        const Reply lost = run(fmt::format(R"(lines() {{ sed 's/^[ -]*//' | sort; }}
            comm -23 <(lines < printed-{0}.yaml) <(dulse annotate printed-{0}.yaml --print-pipeline | lines))",
                                           preset));
        BOOST_TEST(lost.output == "");
    }
    BOOST_TEST(has(run("dulse annotate printed-homology.yaml --genome genome.fa --queries queries.fa").errors,
                   "86: 86 placed"));
}

BOOST_AUTO_TEST_CASE(its_pipelines_serve_the_later_commands) {
    for (const char* command : {"predict", "lift"}) {
        const Reply reply =
            run(fmt::format("dulse {} printed-homology.yaml --genome genome.fa --reference reference.fa "
                            "--reference-genes reference.gff3",
                            command));
        BOOST_TEST(has(reply.output, "\tCDS\t"));
    }
}

BOOST_AUTO_TEST_CASE(a_trained_splice_model_is_read_whole) {
    run("dulse annotate pipeline.yaml --set 'filters.splice-signal={model: trained-splice-model.txt, save: "
        "again.txt}'\n"
        "cmp trained-splice-model.txt again.txt");
}

BOOST_AUTO_TEST_CASE(shards_merge_into_what_that_release_wrote) {
    run(R"(mkdir today; dulse merge 2-of-2.shard 1-of-2.shard --output=today/merged.{gff3,tsv,faa,paf}
        for file in merged.*; do cmp <(grep -v '^#!processor' $file) <(grep -v '^#!processor' today/$file); done)");
    run("dulse annotate pipeline.yaml --regions chr_1:1-9000 --shard 2/2 -o new.shard");
    check_refusal("dulse merge 1-of-2.shard new.shard", 1, "new.shard does not belong with 1-of-2.shard");
}

BOOST_AUTO_TEST_CASE(plugins_of_every_kind_work_as_compiled_then_and_as_compiled_now) {
    // The longest extension wins, so this file is the plugin's and no GFF3.
    run(R"(for headers in frozen current; do
            dulse plugins check $headers/one.so
            dulse annotate pipeline.yaml --plugin-path $headers --set scorer=one --set filters=one -o $headers.one.gff3
            dulse predict pipeline.yaml --plugin-path $headers --set filters.one=true -o $headers-predicted.one.gff3
        done)");
    const std::string written = read("frozen.one.gff3");
    BOOST_TEST(written == read("current.one.gff3"));
    BOOST_TEST(has(written, " 0 KNKNTTTT"));
    BOOST_TEST(has(written, "\ng50.t1 "));
    BOOST_TEST((has(written, " GT-AG ") && !has(written, " GC-AG ")));
    BOOST_TEST(read("frozen-predicted.one.gff3") == read("current-predicted.one.gff3"));
    BOOST_TEST(has(read("frozen-predicted.one.gff3"), "\ng50.t1 "));
}

BOOST_AUTO_TEST_CASE(the_sample_plugins_work_as_compiled_then_and_as_compiled_now) {
    run(R"(for headers in frozen current; do
            dulse plugins check $headers/transition.so; dulse plugins check $headers/pyrimidine.so
            dulse annotate pipeline.yaml --plugin-path $headers --set scorer=transition --set filters.pyrimidine=true \
                -o $headers.gff3
        done; cmp frozen.gff3 current.gff3)");
    BOOST_TEST(run("grep -c rank=1 frozen.gff3").output == "86\n");
}

BOOST_AUTO_TEST_SUITE_END()
