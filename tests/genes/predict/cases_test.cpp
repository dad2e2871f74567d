// Genes that are hard in one way each, among a few plain ones, on both strands.
#include <boost/test/unit_test.hpp>

#include "simulation.hpp"

using namespace dulse::test;

namespace {

struct Few : Simulation {
    std::vector<Shape> known = plant_known(20);
};

/// The same locus with a codon of its second exon replaced.
Design with_codon(Design gene, const std::string& replacement) {
    gene.exons[1].replace(90 + (3 - gene.exons[0].size() % 3) % 3, 3, replacement);
    return gene;
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(with_little_evidence_it_says_so_and_writes_what_is_supported, Few) {
    plant(design(3));
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(has(errors, "only supported genes are written. Give the whole proteome"));
    BOOST_TEST(genes.size() == known.size());
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    const auto& attributes = genes.at(0).attributes;
    BOOST_TEST(attributes.at("support") == "homology");
    BOOST_TEST(attributes.at("best_query") == "known0");
    BOOST_TEST(attributes.at("description") == "product of known0");
}

BOOST_FIXTURE_TEST_CASE(without_any_alignment_it_says_so_and_writes_no_gene, Simulation) {
    plant(design(3));
    add_protein("stranger", design(3).cds());
    BOOST_TEST(predict().empty());
    BOOST_TEST(has(errors, "gives no genes to train on"));
}

BOOST_FIXTURE_TEST_CASE(tandem_copies_and_the_parts_of_a_fused_query_stay_apart, Few) {
    for (const bool turned : {false, true}) {
        const Design copy = design(3);
        const Design neighbour = design(3);
        add_protein(turned ? "copy-" : "copy+", copy.cds());
        add_protein(turned ? "neighbour-" : "neighbour+", neighbour.cds());
        add_protein(turned ? "copy-" : "copy+", copy.cds(), "other.faa");
        add_protein(turned ? "neighbour-" : "neighbour+", neighbour.cds(), "other.faa");
        const Design& first = turned ? neighbour : copy;
        const Design& second = turned ? copy : neighbour;
        add_protein(turned ? "fused-" : "fused+", first.cds().substr(0, first.cds().size() - 3) + second.cds(),
                    "third.faa");
        for (const Design* gene : {&copy, &copy, &copy, &neighbour}) {
            is_turned = turned;
            known.push_back(plant(*gene, "chr1", 100));
        }
    }
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(genes.size() == known.size());
}

BOOST_FIXTURE_TEST_CASE(a_gene_that_a_contig_cuts_is_partial, Few) {
    std::vector<Shape> cut;
    for (int number = 0; number < 6; ++number) {
        Design gene = design(3, 300);
        add_protein("cut" + std::to_string(number), gene.cds());
        gene.exons.front().erase(0, 100 + number);
        gene.exons.back().resize(150 + number);
        cut.push_back(plant(gene, "contig" + std::to_string(number), 0));
    }
    const std::vector<Predicted> genes = predict();
    for (const Shape& shape : cut) {
        BOOST_REQUIRE_MESSAGE(find(genes, shape) != nullptr, shape);
        BOOST_TEST(has(find(genes, shape)->attributes.at("flags"), "partial"));
    }
    const std::vector<Predicted> complete = predict("--set predict.only_complete=true");
    BOOST_TEST(count_found(complete, cut) == 0);
    BOOST_TEST(complete.size() == known.size());
}

BOOST_FIXTURE_TEST_CASE(a_broken_copy_is_a_pseudogene_and_no_protein, Few) {
    std::vector<Shape> broken;
    for (const char* fault : {"TAA", "TAG", "GC", "GCCA"}) {
        const Design gene = design(3, 240);
        add_protein(std::string("parent-") + fault, gene.cds());
        known.push_back(plant(gene));
        broken.push_back(plant(with_codon(gene, fault), "chr2"));
        is_turned = !is_turned;
    }
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(genes.size() == known.size() + broken.size());
    for (const Predicted& gene : genes) {
        BOOST_TEST(gene.type == (gene.shape.starts_with("chr2") ? "pseudogenic_transcript" : "mRNA"), gene.shape);
    }
    BOOST_TEST(predict("--set predict.pseudogenes=false").size() == known.size());
}

BOOST_FIXTURE_TEST_CASE(a_second_isoform_takes_two_relatives, Few) {
    std::vector<Shape> skipping;
    for (const int relatives : {1, 2, 2, 1}) {
        Design gene = design(4);
        const std::size_t spare = gene.exons[1].size() % 3;
        gene.exons[2].insert(0, gene.exons[1].substr(gene.exons[1].size() - spare));
        gene.exons[1].resize(gene.exons[1].size() - spare);
        const std::string name = "spliced" + std::to_string(skipping.size());
        for (const char* file : {"a.faa", "b.faa", "c.faa"}) add_protein(name, gene.cds(), file);
        const std::string shorter = gene.exons[0] + gene.exons[2] + gene.exons[3];
        for (int count = 0; count < relatives; ++count)
            add_protein(name + "b", shorter, count == 0 ? "a.faa" : "b.faa");
        known.push_back(plant(gene));
        skipping.push_back(known.back());
    }
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(genes.size() == known.size() + 2);
    for (std::size_t index = 0; index < skipping.size(); ++index) {
        const std::string parent = find(genes, skipping[index])->attributes.at("Parent");
        const auto isoforms =
            std::ranges::count_if(genes, [&](const Predicted& gene) { return gene.attributes.at("Parent") == parent; });
        BOOST_TEST(isoforms == (index == 1 || index == 2 ? 2 : 1));
    }
}

BOOST_FIXTURE_TEST_CASE(selenocysteine_and_a_sequences_own_genetic_code_are_read_through, Few) {
    for (const char* codon : {"TGA", "TGA", "TAA", "TAG"}) {
        const Design gene = with_codon(design(3), codon);
        add_protein("odd" + std::to_string(known.size()), gene.cds());
        Design planted = gene;
        const bool is_ciliate = codon[1] == 'A';
        if (is_ciliate) planted.exons.back().replace(planted.exons.back().size() - 3, 3, "TGA");
        known.push_back(plant(planted, is_ciliate ? "ciliate" : "chr1"));
    }
    const std::vector<Predicted> genes = predict("--set genetic_codes.ciliate=6 -o - -o proteins.faa");
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(run("grep -v '>' proteins.faa | tr -cd 'U*'").output == "UU");
}

BOOST_FIXTURE_TEST_CASE(a_gene_across_the_border_of_two_tiles_comes_once, Few) {
    for (const int border : {300'000, 600'000}) {
        sequences["chr1"] += noncoding(border - 700 - static_cast<int>(sequences["chr1"].size()));
        const Design gene = design(4);
        add_protein("across" + std::to_string(border), gene.cds());
        known.push_back(plant(gene));
    }
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(genes.size() == known.size());
}
