// The outputs that sum a run up, and the list of what it left out.
#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

struct Summaries : Workbench {
    Summaries() {
        annotation.name_files();
        annotation.predict();
        annotation.open_genome();
        annotation.model(3).type = "tRNA";
        annotation.left_out.emplace_back(annotation.genes.back(), "=too weak");
        annotation.genes.pop_back();
        annotation.notes = {{"Training", "on 200 genes"}, {"", "twice"}};
        annotation.run.settings = std::data(stated);
        annotation.run.setting_count = std::size(stated);
    }

    static constexpr dulse_setting stated[] = {{"min_intron", "20", true}, {"max_intron", "5000", false}};
    Annotation annotation{{"chr1"},
                          {{.picture = "ccATGAAA CCCTAAcc"},
                           {.picture = "ATGAAA CCCGGGTAA", .start = 102, .intron_length = 47, .isoform = true},
                           {.picture = "GGAAACCCTGA", .start = 500, .phase = 2},
                           {.picture = "acgtacgt", .start = 700},
                           {.picture = "ATGAAA TAA", .start = 900, .strand = DULSE_REVERSE, .query = "p5"}}};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(summaries, Summaries)

BOOST_AUTO_TEST_CASE(a_candidate_has_its_place_its_evidence_and_the_reason) {
    BOOST_TEST(columns_of(annotation, "genes.left-out.tsv", "1-8,10,11,13,17,18") ==
               "candidate reason sequence start end strand exons cds_length confidence support best_query cds protein\n"
               "g4 '=too weak chr1 901 959 - 2 9 0.500 homology p5 901..903,954..959 MK\n");
    BOOST_TEST(!contains(columns_of(annotation, "genes.gff3", "9"), "g4"));
}

BOOST_AUTO_TEST_CASE(the_statistics_count_each_gene_once) {
    const std::string table = columns_of(annotation, "genes.stats.tsv", "1-3");
    for (const char* row :
         {"\nCoding genes 2 \n", "\nTheir transcripts 3 \n", "\nWith a start and a stop codon 1 50.00\n",
          "\nWith one exon 1 50.00\n", "\nWith both UTRs 1 50.00\n", "\nWith homology alone 2 100.00\n",
          "\nNon-coding genes: tRNA 1 \n", "\nMedian CDS length (bp) 11.5 \n", "\nMean exons per gene 1.5 \n",
          "\nMaximum intron length (bp) 50 \n", "\nUnknown bases 0 0.00\n", "\nTraining on 200 genes; twice \n"}) {
        BOOST_TEST(contains(table, row), row << " is not in " << table);
    }
}

BOOST_AUTO_TEST_CASE(the_methods_give_the_version_and_what_was_changed) {
    write(annotation, "genes.methods.txt");
    BOOST_TEST(read("genes.methods.txt") ==
               "Genes were predicted with Dulse 1.2.3 (dulse predict). The evidence was a.fa (4 sequences), b.fa (10 "
               "sequences) and aligned RNA-seq reads. All settings had their defaults, but for max_intron=5000. The "
               "annotation has 2 protein-coding genes with 3 transcripts and 1 tRNA gene.\n\n"
               "From the run's summary:\n  Training: on 200 genes; twice\n");
}

BOOST_AUTO_TEST_SUITE_END()
