// Threads, batches and shards leave no trace in any output.
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

/// `command` lacks only its outputs. Every model is held to the invariants on the way.
void check_every_way(const Workspace& workspace, const std::string& command) {
    workspace.run("mkdir one other; " + command + " -t 1" + every_format("one"));
    BOOST_TEST(std::stoi(workspace.run("grep -c '\tgene\t' one/genes.gff3").output) >= 10);
    const std::string compare = every_format("other") + "; diff -r one other; rm other/*";
    for (const char* way : {" -t 8", " -t 3 --set batch_memory=200000"}) workspace.run((command + way).append(compare));
    workspace.run("for i in 1 2 3; do " + command +
                  " -t $i --set batch_memory=${i}00000 --shard $i/3 -o $i.shard; done\n" +
                  "dulse merge -t 2 3.shard 1.shard 2.shard" + compare);
    workspace.run("DULSE_PLUGIN_PATH=$BUILD/tests/checked dulse merge ?.shard -o checked.gff3");
}

}  // namespace

BOOST_AUTO_TEST_CASE(with_a_model_that_is_learned_from_some_of_the_queries) {
    // A second copy of some genes gives further ranks. The two last queries get no model.
    const Workspace workspace;
    workspace.run(R"((echo '>copy'; sed -n 2,500p genome.fa) > copy.fa; cat copy.fa >> genome.fa
        printf '>unknown\nNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN\n>short\nACGT\n' >> queries.fa)");
    check_every_way(workspace, "dulse annotate pipeline.yaml --set training_queries=70");
    BOOST_TEST(has(workspace.read("one/genes.gff3"), "rank=2"));
    BOOST_TEST(has(workspace.read("one/genes.tsv"), "\nunknown\t40\tunplaced"));

    // The comparison means something only if learning shows in the output.
    workspace.run("dulse annotate pipeline.yaml --set training_queries=0 -o untrained.gff3");
    BOOST_TEST((workspace.read("untrained.gff3") != workspace.read("one/genes.gff3")));
}

BOOST_AUTO_TEST_CASE(with_a_reference) {
    const Workspace workspace;
    check_every_way(workspace, "dulse annotate reference.yaml");
    BOOST_TEST(has(workspace.read("one/genes.gff3"), "ID=g1;Name=Spasserinii_"));
}

BOOST_AUTO_TEST_CASE(with_reads_as_evidence) { check_every_way(Workspace("fly"), "dulse annotate pipeline.yaml"); }

BOOST_AUTO_TEST_CASE(with_aligned_queries) {
    const Workspace workspace("fly");
    workspace.run("dulse annotate pipeline.yaml -o aligned.bam");
    check_every_way(workspace, "dulse annotate --preset reads --genome genome.fa --queries aligned.bam");
}

BOOST_AUTO_TEST_CASE(with_several_files_of_transcripts_and_proteins) {
    const Workspace workspace;
    workspace.make_proteins();
    workspace.run(R"(mkdir far; awk '/^>/ { ++count } count > 60' proteins.faa > far/proteins.faa
        for file in queries.fa proteins.faa; do awk '/^>/ { ++count } count <= 30' $file > few; mv few $file; done)");
    check_every_way(workspace,
                    "dulse annotate pipeline.yaml --proteins proteins.faa --proteins far/proteins.faa "
                    "--set training_queries=50");
}

BOOST_AUTO_TEST_CASE(of_predict) {
    const Workspace workspace;
    workspace.make_proteins();
    check_every_way(workspace,
                    "dulse predict --genome genome.fa --proteins proteins.faa --max-intron 5kb --id-prefix Zt");
    BOOST_TEST(has(workspace.read("one/genes.gff3"), "ID=Zt10.t1;"));
}

BOOST_AUTO_TEST_CASE(of_predict_with_transcripts_and_short_and_long_reads) {
    const Workspace workspace("fly");
    workspace.make_long_reads();
    check_every_way(workspace, "dulse predict pipeline.yaml --queries queries.fa --queries long.fq");
}

BOOST_AUTO_TEST_CASE(of_lift) {
    check_every_way(Workspace(),
                    "dulse lift --genome genome.fa --reference reference.fa --reference-genes reference.gff3 --copies");
}
