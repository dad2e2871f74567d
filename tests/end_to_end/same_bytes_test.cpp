// Threads, batches and shards leave no trace in any output.
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

using namespace dulse::test;

namespace {

/// `annotate` is a command that lacks only its outputs.
void check_every_way(const Workspace& workspace, const std::string& annotate) {
    workspace.run("mkdir one other; " + annotate + " -t 1" + every_format("one"));
    BOOST_TEST(has(workspace.read("one/genes.gff3"), "ID=g10.t1;"));
    const std::string compare = every_format("other") + "; diff -r one other; rm other/*";
    for (const char* way : {" -t 2", " -t 8", " -t 3 --set batch_memory=200000"}) {
        workspace.run((annotate + way).append(compare));
    }
    workspace.run("for i in 1 2 3; do " + annotate +
                  " -t $i --set batch_memory=${i}00000 --shard $i/3 -o $i.shard; done\n" +
                  "dulse merge 3.shard 1.shard 2.shard" + compare);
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
