// Where genes begin and end: at unusual codons, and where the sequence gives out. Each case comes on both strands.
#include <boost/test/unit_test.hpp>

#include "simulation.hpp"

using namespace dulse::test;

namespace {

struct Few : Simulation {
    /// Checks that the run finds these genes and no others, and that just the `cut` ones are partial.
    void check(const std::string& flags = "") {
        const std::vector<Predicted> genes = predict(flags + " -o - -o proteins.faa");
        for (const Predicted& gene : genes) {
            const bool is_partial = gene.attributes.contains("flags") && has(gene.attributes.at("flags"), "partial");
            BOOST_TEST(std::ranges::count(is_partial ? cut : known, gene.shape) == 1, gene.type << ' ' << gene.shape);
        }
        BOOST_TEST(genes.size() == known.size() + cut.size());
    }

    /// Adds a relative's CDS, which is the gene's own.
    void add_query(const Design& gene) {
        queries += ">query" + std::to_string(known.size()) + '\n' + gene.cds() + '\n';
    }

    std::vector<Shape> known = plant_known(20);
    std::vector<Shape> cut;
    std::string queries;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_start_other_than_atg_is_taken_from_a_query_and_read_as_methionine, Few) {
    for (const char* start : {"CTG", "CTG", "TTG", "TTG"}) {
        Design gene = design(3);
        gene.exons[0].replace(0, 3, start);
        add_query(gene);
        known.push_back(plant(gene));
    }
    write("queries.fa", queries);
    check("--queries queries.fa");
    BOOST_TEST(run("grep -A 1 '>' proteins.faa | grep -c ^M").output == std::to_string(known.size()) + '\n');
}

BOOST_FIXTURE_TEST_CASE(a_start_codon_that_an_intron_splits_is_taken_from_a_sure_alignment, Few) {
    for (int number = 0; number < 2; ++number) {
        Design gene = design(3);
        add_query(gene);
        gene.exons.insert(gene.exons.begin(), "A");
        gene.exons[1].erase(0, 1);
        // Read on, this start would be AGT, in a frame that is open as far as the rest of the gene.
        gene.introns.insert(gene.introns.begin(), "GTAAGTCGCCGCCGAGGCCGTGGCCGACGCCTACTAACCCGTCTTTTCTTTCAG");
        known.push_back(plant(gene));
    }
    write("queries.fa", queries);
    check("--queries queries.fa");
}

BOOST_FIXTURE_TEST_CASE(a_split_start_is_only_an_isoform_of_a_gene_that_another_query_confirms, Few) {
    Design gene = design(3);
    Design split = gene;
    split.exons.insert(split.exons.begin(), "A");
    split.exons[1].erase(0, 1);
    split.introns.insert(split.introns.begin(), "GTAAGTCGCCATGGAGGCCGTGGCCGACGCCTACCTAACCCTCTTTTCCTTTCCAG");
    Design whole = gene;  // It starts at the ATG inside that intron.
    whole.exons[0].replace(0, 1, split.introns[0].substr(10));
    add_query(gene);
    known.push_back(plant(split));
    add_query(whole);
    write("queries.fa", queries);
    run(command() + " --queries queries.fa -o proteins.faa");
    BOOST_TEST(has(run("tr -d '\\n' < proteins.faa").output, "MEAVADAY"));
}

BOOST_FIXTURE_TEST_CASE(a_gene_with_an_exon_in_a_gap_is_partial, Few) {
    for (int number = 0; number < 2; ++number) {
        Design gene = design(4, 210);
        add_protein("holed" + std::to_string(number), gene.cds());
        const std::size_t hidden = gene.exons[1].size() / 3 * 3;
        gene.exons[0] += gene.exons[1].substr(0, gene.exons[1].size() - hidden);
        gene.introns[0] = gene.introns[0].substr(0, 25) + std::string(hidden + 60, 'N') + gene.introns[1].substr(10);
        gene.exons.erase(gene.exons.begin() + 1);
        gene.introns.erase(gene.introns.begin() + 1);
        cut.push_back(plant(gene));
    }
    check();
}

BOOST_FIXTURE_TEST_CASE(a_gene_that_lacks_an_exon_of_its_own_transcript_is_partial, Few) {
    Design gene = design(4, 210);
    add_query(gene);
    gene.exons[0] += gene.exons[1].substr(0, gene.exons[1].size() % 3);
    gene.exons.erase(gene.exons.begin() + 1);
    gene.introns.erase(gene.introns.begin() + 1);
    cut.push_back(plant(gene));
    write("queries.fa", queries);
    check("--queries queries.fa");
}

BOOST_FIXTURE_TEST_CASE(an_open_frame_without_any_start_is_counted, Few) {
    Design gene = design(1, 300);
    for (std::size_t at = 0; at != std::string::npos; at = gene.exons[0].find("ATG", at)) gene.exons[0][at] = 'G';
    add_protein("headless", gene.cds());
    plant(gene, "chr2", 0);
    sequences["chr2"] = std::string(300, 'A') + "TAA" + sequences["chr2"] + std::string(300, 'A');
    check();
    BOOST_TEST(has(errors, "Passed over 1 "), errors);
}

BOOST_AUTO_TEST_CASE(a_codon_that_is_a_stop_only_at_the_end_is_read_so) {
    for (const auto& [code, codon] : {std::pair("27", "TGA"), std::pair("28", "TAG"), std::pair("31", "TAA")}) {
        BOOST_TEST_CONTEXT("code " << code) {
            Few few;
            for (int number = 0; number < 4; ++number) {
                Design gene = few.design(3);
                gene.exons[0].replace(60, 3, codon);
                gene.exons[2].replace(gene.exons[2].size() - 3, 3, codon);
                few.add_protein("odd" + std::to_string(number), gene.cds());
                few.known.push_back(few.plant(gene, "ciliate"));
            }
            few.check(std::string("--set genetic_codes.ciliate=") + code);
            BOOST_TEST(few.run("grep -v '>' proteins.faa | tr -cd 'U*'").output == "");
        }
    }
}

BOOST_FIXTURE_TEST_CASE(an_atg_near_the_end_of_a_contig_is_no_start_where_the_query_goes_on, Few) {
    for (int number = 0; number < 10; ++number) {
        Design gene = design(3, 300);
        gene.exons[0].replace(117 + 6 * (number / 2), 9, "GAAACAATG");
        add_protein("cut" + std::to_string(number), gene.cds());
        gene.exons.front().erase(0, 115 + number % 3);
        gene.exons.back().resize(150);
        cut.push_back(plant(gene, "contig" + std::to_string(number), 0));
    }
    check();
}

BOOST_FIXTURE_TEST_CASE(a_gap_in_an_exon_leaves_two_partial_genes_and_one_in_an_intron_a_whole_one, Few) {
    for (const int gap : {30, 30, 100, 100, 101, 101}) {
        Design gene = design(3, 400);
        add_protein("cut" + std::to_string(known.size()), gene.cds());
        std::array halves{Design{{gene.exons[0], gene.exons[1].substr(0, 150)}, {gene.introns[0]}},
                          Design{{gene.exons[1].substr(180), gene.exons[2]}, {gene.introns[1]}}};
        const bool turned = is_turned;
        if (turned) std::swap(halves[0], halves[1]);
        sequences["chr1"] += noncoding(250) + "TAAACA";
        for (const Design& half : halves) {
            if (&half != halves.data()) sequences["chr1"].append(gap, 'N');
            is_turned = turned;
            cut.push_back(plant(half, "chr1", 0));
        }
        sequences["chr1"] += "TGTTTA";

        gene = design(3);
        add_protein("whole" + std::to_string(known.size()), gene.cds());
        gene.introns[1].insert(25, gap, 'N');
        is_turned = turned;
        known.push_back(plant(gene));
    }
    check();
}
