// `dulse mask`, and the mask of `dulse predict`, as a user meets them.
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

struct Masking : Workspace {
    /// Writes plain.fa: the sample in capitals, and a satellite.
    Masking() {
        run("(sed '/^>/! s/.*/\\U&/' genome.fa; echo '>satellite'; for _ in $(seq 4000); do echo GGAAT; done) > "
            "plain.fa");
    }
};

BOOST_FIXTURE_TEST_SUITE(masking, Masking)

BOOST_AUTO_TEST_CASE(only_the_case_changes_however_the_genome_comes) {
    const std::string satellite = "CACACACACACACACACACACACACACACACACACACACA";
    write("small.fa", ">one with words\r\nacgtRYN\r\nN" + satellite + "NGAT\r\n>empty\r\n>two\r\nGGatC\r\n");
    const std::string expected =
        ">one with words\nACGTRYNNcacacacacacacacacacacacacacacacacacacacaNGAT\n>empty\n>two\nGGATC\n";
    BOOST_TEST(run("dulse mask --genome small.fa").output == expected);
    BOOST_TEST(run("gzip < small.fa | dulse mask --genome - -o out.fa.gz; zcat out.fa.gz").output == expected);
    run("dulse mask --genome small.fa --mask both -o out.bed");
    BOOST_TEST(read("out.bed") == "one\t0\t4\tgiven\t0\none\t8\t48\ttandem\t0\ntwo\t2\t4\tgiven\t0\n");
}

BOOST_AUTO_TEST_CASE(the_files_agree_for_any_number_of_threads) {
    const Reply reply =
        run("dulse mask --genome plain.fa -t 1 -o 1.fa -o 1.bed; dulse mask --genome plain.fa -t 3 -o 3.fa -o 3.bed\n"
            "cmp 1.fa 3.fa; cmp 1.bed 3.bed; cmp <(tr -d '\\n' < plain.fa | tr a-z A-Z) <(tr -d '\\n' < 1.fa | tr a-z "
            "A-Z)\n"
            "test $(grep -v '>' 1.fa | tr -cd a-z | wc -c) = $(awk '{sum += $3 - $2} END {print sum}' 1.bed)");
    BOOST_TEST(has(read("1.bed"), "satellite\t0\t20000\ttandem\t0\n"));
    BOOST_TEST(has(reply.errors, "% tandem"), reply.errors);
    BOOST_TEST((!has(reply.errors, "Foreign") && !has(reply.errors, "duplicated")), reply.errors);
}

BOOST_AUTO_TEST_CASE(mistakes_are_refused) {
    check_refusal("dulse mask --genome plain.fa -o out.gff3", 2, "out.gff3: `dulse mask` writes FASTA and BED");
    check_refusal("dulse mask --genome plain.fa --mask all -o out.fa", 2, "--mask");
    BOOST_TEST(attempt("dulse mask --genome plain.fa -o plain.fa").status != 0);
    check_refusal("dulse mask --genome reference.gff3 -o out.fa", 1, "not FASTA");
    check_refusal("dulse mask --genome plain.fa -o out.bed -o /dev/full", 1, "cannot write /dev/full");
}

BOOST_AUTO_TEST_CASE(predict_masks_by_itself_and_so_does_a_merge) {
    make_proteins();
    const std::string predict = "dulse predict --genome plain.fa --proteins proteins.faa ";
    BOOST_TEST(has(run(predict + "-o own.gff3").errors, "% tandem"));
    BOOST_TEST(!has(read("own.gff3"), "\nsatellite\t"));
    run(predict + "--shard 1/1 -o 1.shard; dulse merge 1.shard -o merged.gff3; cmp own.gff3 merged.gff3");
    BOOST_TEST(has(run("dulse merge 1.shard --set predict.mask=none -o none.gff3").errors, "none are masked"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
