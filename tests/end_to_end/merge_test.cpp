// `dulse merge` takes the shards of one run, and no others.
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

struct TwoShards : Workspace {
    TwoShards() : Workspace("fly") {
        run(R"(awk '/^>/ { ++count } count <= 5' queries.fa > few.fa; mv few.fa queries.fa
            for i in 1 2; do dulse annotate pipeline.yaml --shard $i/2 -o $i.shard; done)");
    }

    void check_foreign(const std::string& flags, std::string_view difference) const {
        run("dulse annotate pipeline.yaml --shard 2/2 -o foreign.shard " + flags);
        check_refusal("dulse merge 1.shard foreign.shard -o out.gff3", 1,
                      std::string("foreign.shard does not belong with 1.shard: it was made with ").append(difference));
    }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(merge)

BOOST_FIXTURE_TEST_CASE(each_shard_must_be_there_once_and_whole, TwoShards) {
    run(R"(cp 1.shard again.shard; head -c -100 2.shard > cut.shard; : > empty.shard
        sed '1s/shard 2/shard 3/' 2.shard > later.shard; sed 's/ACG/ACC/' 2.shard > changed.shard
        dulse annotate pipeline.yaml --shard 2/14 -o many.shard)");
    check_refusal("dulse merge 1.shard -o out.gff3", 1, "shard 2/2 is missing");
    check_refusal("dulse merge many.shard", 1, "10/14, 11/14 and 3 more are missing");
    check_refusal("dulse merge 1.shard 2.shard again.shard", 1, "shard 1/2 is repeated, in 1.shard and in again.shard");
    check_refusal("dulse merge 1.shard cut.shard", 1, "cut.shard is cut short");
    check_refusal("dulse merge 1.shard <(cat cut.shard) -o out.gff3", 1, "is cut short");
    check_refusal("dulse merge 1.shard empty.shard", 1, "empty.shard is cut short");
    check_refusal("dulse merge 1.shard changed.shard -o out.gff3", 1, "changed.shard is damaged");
    check_refusal("dulse merge 1.shard later.shard", 1, "later.shard is in a later shard format");
    check_refusal("dulse merge 1.shard genome.fa", 1, "genome.fa is not a shard");
    check_refusal("dulse merge 1.shard absent.shard", 1, "absent.shard");
    check_refusal("dulse merge 1.shard many.shard", 1, "another number of shards");
}

BOOST_FIXTURE_TEST_CASE(shards_of_other_inputs_or_settings_are_refused, TwoShards) {
    // The changed query belongs to the first shard, and the changed base to no gene.
    run(R"(sed '2s/A/C/' queries.fa > other-queries.fa; sed '2s/A/C/i' genome.fa > other-genome.fa
        samtools view -b --write-index -s 0.5 -o half.bam reads.bam; printf 'chr2L\t10\t90\n' > exons.bed)");
    check_foreign("--queries other-queries.fa", "other queries");
    check_foreign("--genome other-genome.fa", "another genome");
    check_foreign("--bam half.bam", "other BAM or CRAM files");
    check_foreign("--regions chr2L:1-150000", "other regions");
    check_foreign("--set exons=exons.bed", "other candidate exons");
    check_foreign("--max-intron 5000", R"(other settings ("max_intron: 5000" against "max_intron: 100000"))");
}

BOOST_FIXTURE_TEST_CASE(paths_compression_and_kernels_may_differ_among_shards, TwoShards) {
    run(R"(mkdir node; cp pipeline.yaml reads.bam* node; gzip < genome.fa > node/g.fa.gz
        cat queries.fa | dulse annotate node/pipeline.yaml --genome node/g.fa.gz --queries - --kernel seaweed \
            --shard 2/2 > second.gff3
        dulse merge 1.shard second.gff3 | cmp - <(dulse annotate pipeline.yaml))");
    check_refusal("dulse merge 1.shard second.gff3 -o second.gff3", 2, "second.gff3 is both an input and an output");
}

BOOST_FIXTURE_TEST_CASE(there_may_be_more_shards_than_queries, TwoShards) {
    const Reply merged =
        run("for i in {1..7}; do dulse annotate pipeline.yaml --quiet --shard $i/7 -o $i.shard; done\n"
            "dulse merge ?.shard");
    BOOST_TEST(merged.output == run("dulse annotate pipeline.yaml").output);
    BOOST_TEST(has(merged.errors, "5: 5 placed, 0 unplaced"));
}

BOOST_FIXTURE_TEST_CASE(the_inputs_of_its_pipeline_are_no_outputs, TwoShards) {
    write("p.yaml", "reference: r.fa\nreference_genes: r.gff3\nfilters: {site-scores: {file: scores.tsv}}\n");
    run("echo kept | tee r.gff3 > scores.tsv");
    for (const std::string file : {"r.gff3", "scores.tsv"}) {
        check_refusal("dulse merge ?.shard --pipeline p.yaml -o " + file, 2, file + " is both an input and an output");
    }
}

BOOST_AUTO_TEST_CASE(a_merge_for_predict_finds_and_checks_the_genome_and_the_reads) {
    const Workspace fly("fly");
    fly.run(R"(dulse predict --genome genome.fa --bam reads.bam --shard 1/2 -o 1.shard
        dulse predict --genome genome.fa --bam reads.bam --shard 2/2 -o 2.shard
        dulse annotate pipeline.yaml --regions chr2L:1-9000 --shard 2/2 -o aligned
        dulse predict --genome genome.fa --bam reads.bam -o whole.gff3
        mkdir away; (cd away; dulse merge ../?.shard | cmp - ../whole.gff3)
        dulse merge ?.shard --set isoforms.min_reads=50 --id-prefix deep -o deep.gff3; grep -q 'ID=deep1;' deep.gff3
        test $(wc -l < deep.gff3) -lt $(wc -l < whole.gff3)
        sed '2s/A/C/i' genome.fa > other.fa; samtools view -b --write-index -s 0.5 -o half.bam reads.bam)");
    fly.check_refusal("dulse merge 1.shard aligned", 1, "made with `dulse annotate`, not `dulse predict`");
    fly.check_refusal("dulse merge ?.shard --genome other.fa", 1, "it was made with another genome");
    fly.check_refusal("dulse merge ?.shard --bam half.bam", 1, "it was made with other BAM or CRAM files");
    fly.check_refusal("dulse merge ?.shard >> genome.fa", 2, "genome.fa is both an input and an output");
    fly.run("mv genome.fa away");
    fly.check_refusal("dulse merge ?.shard", 1, "reads the run's inputs again");
    fly.run("dulse merge ?.shard --genome away/genome.fa | cmp - whole.gff3");
}

BOOST_FIXTURE_TEST_CASE(a_file_of_queries_may_have_another_name_in_each_shard, Workspace) {
    make_proteins();
    run(R"(cp proteins.faa moved.faa; predict() { dulse predict pipeline.yaml --regions chr_1:1-50000 "$@"; }
        predict --proteins proteins.faa --shard 1/2 -o 1.shard; predict --proteins moved.faa --shard 2/2 -o 2.shard
        dulse merge 2.shard 1.shard -o merged.jsonl; predict --proteins proteins.faa -o whole.jsonl)");
    BOOST_TEST(has(read("merged.jsonl"), "proteins.faa"));
    BOOST_TEST((read("merged.jsonl") == read("whole.jsonl")));
}

BOOST_FIXTURE_TEST_CASE(a_merge_for_lift_checks_the_reference, Workspace) {
    run("dulse lift reference.yaml --regions chr_1:1-50000 --shard 1/1 -o 1.shard; head -n 300 reference.gff3 > "
        "part.gff3");
    check_refusal("dulse merge 1.shard --reference-genes part.gff3", 1, "another reference");
    check_refusal("dulse lift reference.yaml --reference <(cat reference.fa) --shard 1/1 -o 2.shard", 2,
                  "regular file");
}

BOOST_FIXTURE_TEST_CASE(a_merge_for_lift_aligns_anew_if_it_wants_other_genes_than_the_shards_hold, Workspace) {
    // A damaged copy goes to the aligner only if copies are wanted.
    run(R"(awk 'NR == 1 { print ">copy" } NR > 1 && NR < 400 && NR % 20' reference.fa | grep -v '^>s' > copy.fa
        cat reference.fa copy.fa > genome.fa; dulse lift reference.yaml --shard 1/1 -o 1.shard)");
    BOOST_TEST(!has(run("dulse merge 1.shard").errors, "aligns the genes anew"));
    const Reply merged = run("dulse merge 1.shard --set 'lift={copies: true, copy_identity: 0.5}'");
    BOOST_TEST(has(merged.errors, "aligns the genes anew"), merged.errors);
    BOOST_TEST((merged.output == run("dulse lift reference.yaml --copies --set lift.copy_identity=0.5").output));
}

BOOST_AUTO_TEST_SUITE_END()
