// What users stored with a release, and what they wrote against it, works in this one.
#include <fmt/core.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

/// The fungus sample, beside a release's files.
struct Release : Workspace {
    explicit Release(std::string_view number) {
        run(fmt::format(R"(cp -r "$SOURCE"/tests/releases/{}/* .; ln -s "$BUILD"/tests/releases/{{frozen,current}} .)",
                        number));
    }

    /// The lines of a printed pipeline that are lost if it is read and printed again.
    [[nodiscard]] std::string lost_settings(std::string_view command, std::string_view file) const {
        return run(fmt::format(R"(lines() {{ sed 's/^[ -]*//' | sort; }}
            dulse {0} {1} --print-pipeline > again.yaml; comm -23 <(lines < {1}) <(lines < again.yaml))",
                               command, file))
            .output;
    }

    /// The release's merged.* are what its two shards of `annotate` gave.
    void check_merge() const {
        run(R"(mkdir today; dulse merge 2-of-2.shard 1-of-2.shard --output=today/merged.{gff3,tsv,faa,paf}
            for file in merged.*; do cmp <(grep -v '^#!processor' $file) <(grep -v '^#!processor' today/$file); done)");
    }
};

struct FirstRelease : Release {
    FirstRelease() : Release("1.0") {}
};

struct SecondRelease : Release {
    SecondRelease() : Release("1.1") {}
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(release_1_0, FirstRelease)

BOOST_AUTO_TEST_CASE(a_pipeline_with_every_key_runs_and_its_splice_model_is_read_whole) {
    run("dulse annotate every-key.yaml; cmp splice-model.txt saved-again.txt");
    BOOST_TEST(run("grep -c rank=1 genes.gff3").output == "86\n");
}

BOOST_AUTO_TEST_CASE(printed_pipelines_keep_every_setting) {
    for (const char* preset : {"homology", "transcripts", "reads"}) {
        BOOST_TEST(lost_settings("annotate", fmt::format("printed-{}.yaml", preset)) == "");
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
    check_merge();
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

BOOST_FIXTURE_TEST_SUITE(release_1_1, SecondRelease)

BOOST_AUTO_TEST_CASE(printed_pipelines_keep_every_setting) {
    for (const char* command : {"annotate", "predict", "lift"}) {
        BOOST_TEST(lost_settings(command, fmt::format("printed-{}.yaml", command)) == "");
    }
    for (const char* preset : {"homology", "transcripts", "reads"}) {
        BOOST_TEST(lost_settings("annotate", fmt::format("printed-{}.yaml", preset)) == "");
    }
}

BOOST_AUTO_TEST_CASE(its_trained_models_are_read_whole) {
    run(R"(gunzip coding-model.txt.gz
        for filter in coding-model start-signal branch-point splice-signal; do
            section=gene_filters; [[ $filter != splice-signal ]] || section=filters
            flags+=(--set "$section.$filter={model: $filter.txt, save: $filter.again}")
        done
        dulse predict printed-predict.yaml --genome genome.fa --queries queries.fa --regions chr_1:1-50000 "${flags[@]}"
        for filter in coding-model start-signal branch-point splice-signal; do cmp $filter.{txt,again}; done)");
}

BOOST_AUTO_TEST_CASE(shards_of_proteins_merge_into_what_that_release_wrote) { check_merge(); }

// The merge makes these genes, and a later release may make them better.
BOOST_AUTO_TEST_CASE(shards_of_predict_and_lift_merge_into_their_genes) {
    const auto count = [&](const std::string& merge, const std::string& pattern) {
        return std::stoi(run("dulse merge --genome genome.fa " + merge + " | grep -cP '" + pattern + "'").output);
    };
    BOOST_TEST(count("predict.shard", R"(\tgene\t.*ID=Zt_\d+;.*description=protein \d)") >= 12);
    BOOST_TEST(count("lift.shard --reference reference.fa --reference-genes reference.gff3",
                     R"(\tgene\t.*lift_status=(intact|mended))") >= 12);
}

BOOST_AUTO_TEST_CASE(a_shard_of_a_lift_with_regions_and_copies_merges_into_its_genes) {
    const std::string inputs = " --genome genome.fa --reference reference.fa --reference-genes reference.gff3";
    const std::string merged = run("dulse merge lift-regions.shard" + inputs).output;
    BOOST_TEST(has(merged, "lift_status=intact"));
    BOOST_TEST(merged == run("dulse lift --regions chr_1:1-50000 --copies" + inputs).output);
}

// They hold twelve long reads of four of the fly sample's transcripts, and name its file of short reads.
BOOST_AUTO_TEST_CASE(shards_of_reads_merge_into_their_isoforms) {
    const Reply reply = run(R"(gunzip reads-?-of-2.shard.gz; fly=$SOURCE/samples/fly
        dulse merge reads-?-of-2.shard --genome $fly/genome.fa --bam $fly/reads.bam | grep -cP '\tmRNA\t.*;reads=')");
    BOOST_TEST(has(reply.errors, "12 of 12 placed"), reply.errors);
    BOOST_TEST(has(reply.errors, "the queries: long reads of 5154 bases"), reply.errors);
    BOOST_TEST(std::stoi(reply.output) >= 25);
}

BOOST_AUTO_TEST_CASE(plugins_for_gene_sets_work_as_compiled_then_and_as_compiled_now) {
    const Reply reply = run(R"(for headers in frozen current; do
            dulse plugins check $headers/sets.so; dulse plugins check $headers/wrapped.so
            dulse predict pipeline.yaml --plugin-path $headers --set 'filters={sets: true, wrapped: true}' -o $headers.sets
            dulse lift reference.yaml --plugin-path $headers -o $headers-lifted.sets
        done; cmp {frozen,current}.sets; cmp {frozen,current}-lifted.sets)");
    BOOST_TEST(has(reply.errors, "it has learnt"));
    BOOST_TEST(read("frozen.sets").starts_with("command 1\nfile queries.fa 86 86\n"));
    BOOST_TEST(has(read("frozen.sets"), "\nsupporter Spasserinii_"));
    BOOST_TEST(has(read("frozen-lifted.sets"), "\nfeature projected CDS 5244 -1 1 . Parent=Spasserinii_00273\n"));
    BOOST_TEST(has(read("frozen-lifted.sets"), " 200 -1 intact 1.000\n"));
}

BOOST_AUTO_TEST_CASE(a_program_that_uses_the_library_builds_and_runs) {
    BOOST_TEST(run("current/old_library_user TTTTACGTACGTTTTT GGACGTCCGTGG 8").output ==
               "score 6: text 4-12 ACGTACGT, query 2-10 ACGTCCGT\n");
}

BOOST_AUTO_TEST_SUITE_END()
