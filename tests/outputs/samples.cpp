// The program's outputs on real genes, read back by other tools.
#include <algorithm>

#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

void check_sample(const std::string& sample) {
    const std::string source = DULSE_SOURCE_DIRECTORY "/samples/" + sample;
    const Workbench bench;
    std::filesystem::copy_file(source + "/genome.fa", bench.folder / "genome.fa");
    std::filesystem::copy_file(source + "/queries.fa", bench.folder / "queries.fa");
    BOOST_TEST(bench.shell("DULSE_PLUGIN_PATH='" DULSE_BUILD_DIRECTORY "/tests/checked' '" DULSE_BUILD_DIRECTORY
                           "/bin/dulse' annotate --quiet '" +
                           source + "/pipeline.yaml' " +
                           "--output=genes.{gff3,gff3.gz,gtf,bed,bed.gz,sam,bam,paf,faa,fna,tsv,jsonl}") == "");

    const std::string exons = bench.exons_in("genes.gff3");
    BOOST_TEST(std::count(exons.begin(), exons.end(), '\n') > 100);
    for (const std::string format : {"gff3.gz", "gtf", "bed", "bed.gz", "sam", "bam", "paf", "jsonl"}) {
        BOOST_TEST((bench.exons_in("genes." + format) == exons), format << " has other exons than GFF3");
    }
    for (const std::string name : {"genes.gff3", "genes.gff3.gz"}) {
        BOOST_TEST(bench.shell("gt gff3validator " + name) == "input is valid GFF3\n");
    }
    BOOST_TEST(bench.differences_from_gffread("genes.gff3") == "");
    BOOST_TEST(bench.differences_from_gffread("genes.gtf") == "");
    BOOST_TEST(bench.differences_from_samtools("genes.bam") == "");
    BOOST_TEST(bench.shell("tabix genes.bed.gz .") == bench.read("genes.bed"));

    const std::string queries = bench.shell("awk '/^>/ { print substr($1, 2) }' queries.fa | sort");
    BOOST_TEST(bench.shell("tail -n +2 genes.tsv | cut -f 1 | sort") == queries);
    BOOST_TEST(bench.shell("samtools view -F SECONDARY,SUPPLEMENTARY genes.bam | cut -f 1 | sort") == queries);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(samples)

BOOST_AUTO_TEST_CASE(fungus) { check_sample("fungus"); }
BOOST_AUTO_TEST_CASE(fly) { check_sample("fly"); }

BOOST_AUTO_TEST_CASE(endings_in_capitals_and_pipes) {
    const Workbench bench;
    BOOST_TEST(bench.shell("dulse='" DULSE_BUILD_DIRECTORY "/bin/dulse' sample='" DULSE_SOURCE_DIRECTORY "/samples/fly'"
                           R"(
        mkdir out && cd out && ln -s /dev/stdout pipe.bam
        "$dulse" annotate --quiet "$sample/pipeline.yaml" --output={pipe.bam,file.bam,A.BED.GZ,a.bed} | cat >../piped
        cmp ../piped file.bam
        tabix A.BED.GZ . | cmp - a.bed
        ls -A | paste -s -d ' ')") == "A.BED.GZ A.BED.GZ.tbi a.bed file.bam file.bam.bai pipe.bam\n");
}

BOOST_AUTO_TEST_SUITE_END()
