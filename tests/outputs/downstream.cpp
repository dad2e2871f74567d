// The genes of `predict` and `lift` on the samples, through the tools that users run next.
#include <algorithm>

#include <boost/test/unit_test.hpp>

#include "workbench.hpp"

using namespace dulse::test;

namespace {

struct Downstream : Workbench {
    /// Runs a command in a copy of a sample, with the invariants checked, and writes every format.
    void run(const std::string& sample, const std::string& command) const {
        std::filesystem::copy(DULSE_SOURCE_DIRECTORY "/samples/" + sample, folder.path());
        static_cast<void>(shell(
            "DULSE_PLUGIN_PATH='" DULSE_BUILD_DIRECTORY "/tests/checked' '" DULSE_BUILD_DIRECTORY "/bin/dulse' " +
            command +
            " --genome genome.fa --quiet "
            "--output=genes.{gff3,gtf,bed,bam,paf,faa,primary.faa,fna,tsv,jsonl,ensembl.gff3,ncbi.gff3,tbl,gbk,embl}"));
    }

    [[nodiscard]] long count(const std::string& command) const { return std::stol(shell(command + " | wc -l")); }

    void check_formats_agree() const {
        const std::string exons = exons_in("genes.gff3");
        BOOST_TEST(std::ranges::count(exons, '\n') > 50);
        for (const std::string format : {"gtf", "bed", "bam", "paf", "jsonl", "ensembl.gff3"}) {
            BOOST_TEST((exons_in("genes." + format) == exons), format << " has other exons than GFF3");
        }
        for (const std::string name : {"genes.gff3", "genes.ensembl.gff3", "genes.ncbi.gff3"}) {
            BOOST_TEST(shell("gt gff3validator " + name) == "input is valid GFF3\n");
        }
        BOOST_TEST(differences_from_gffread("genes.gff3") == "");
        BOOST_TEST(differences_from_gffread("genes.gtf") == "");
        BOOST_TEST(differences_from_samtools("genes.bam") == "");
        BOOST_TEST(shell("grep -o ' gene=[^ ]*' genes.primary.faa") == shell("grep -o ' gene=[^ ]*' genes.faa | uniq"));
    }

    /// A changed first base takes the start codon of each transcript on the forward strand.
    void check_consequences() const {
        BOOST_TEST(shell(R"(jq -r 'select(.strand == "+" and .start_codon and .stop_codon and .primary and .flags == [])
                | [.sequence, .cds[0].begin + 1, .transcript] | @tsv' genes.jsonl | sort -k 1,1 -k 2,2n > starts
            { echo '##fileformat=VCFv4.2'; awk '{ print "##contig=<ID=" $1 ">" }' genome.fa.fai
              printf '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n'
              awk -v OFS='\t' '{ print $1, $2, $3, "A", "C", ".", ".", "." }' starts; } > starts.vcf
            bcftools csq -v 0 -f genome.fa -g genes.ensembl.gff3 starts.vcf |
                awk '!/^#/ && !($8 ~ "start_lost[^,]*[|]" $3 "[|]")')") == "");
        BOOST_TEST(count("cat starts") > 3);
    }

    /// With the transcripts themselves for reads, each gene counts at least its own.
    void check_counting() const {
        BOOST_TEST(shell("featureCounts -O -s 1 -a genes.gtf -o counts genes.bam 2> log; awk 'NR > 2 && $7 > 0 { print "
                         "$1 }' counts | sort") == shell("jq -r 'select(.exons).gene' genes.jsonl | sort -u"));
    }

    void check_index() const {
        BOOST_TEST(
            shell("STAR --runMode genomeGenerate --genomeDir index --genomeFastaFiles genome.fa --sjdbGTFfile genes.gtf"
                  " --genomeSAindexNbases 6 --sjdbOverhang 20 > log; cut -f 1-3 index/sjdbList.fromGTF.out.tab | sort "
                  "-u") ==
            shell("jq -r '.sequence as $name | .introns[]? | [$name, .begin + 1, .end] | @tsv' genes.jsonl | sort -u"));
    }

    void check_all() const {
        check_formats_agree();
        check_consequences();
        check_counting();
        check_index();
        BOOST_TEST(ncbi_errors_in("genes.ncbi.gff3") == "");
        BOOST_TEST(ncbi_errors_in("genes.tbl") == "");
        const std::string features = flat_features_in("genes.gbk");
        BOOST_TEST(std::ranges::count(features, '\n') > count("grep -P '\\t(gene|mRNA|CDS)$' genes.tbl"));
        BOOST_TEST((features == flat_features_in("genes.embl")));
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(downstream, Downstream)

BOOST_AUTO_TEST_CASE(predicted_from_homology) {
    run("fungus", "predict --queries queries.fa --max-intron 5kb");
    check_all();
}

BOOST_AUTO_TEST_CASE(predicted_with_reads) {
    run("fly", "predict --queries queries.fa --bam reads.bam");
    check_all();
    // An alternative first exon here can be read as a small gene in the intron. The reads show that it is none.
    BOOST_TEST(count(R"(awk '$3 == "gene" && $7 == "+" && $4 < 73600 && $5 > 73600' genes.gff3)") == 1);
}

BOOST_AUTO_TEST_CASE(lifted) {
    run("fungus", "lift --reference reference.fa --reference-genes reference.gff3");
    check_all();
    // The GFF3 rounds down to three places.
    BOOST_TEST(shell(R"(jq 'select(.attributes and ((.coverage - (.attributes.coverage[0] | tonumber) | fabs) > 0.0011
        or .identity == 1 and (.attributes.sequence_ID[0] | tonumber) < .coverage - 0.1)).transcript' genes.jsonl)") ==
               "");
}

BOOST_AUTO_TEST_SUITE_END()
