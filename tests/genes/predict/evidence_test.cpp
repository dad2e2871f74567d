// How kinds of evidence are weighed against each other: reads, other finders, more species, and filters.
#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "simulation.hpp"

using namespace dulse::test;

namespace {

struct Exon {
    int begin = 0;
    int end = 0;
};

std::vector<Exon> exons_of(const Shape& shape) {
    std::istringstream words(shape.substr(shape.find(' ') + 2));
    std::vector<Exon> exons;
    char dash = 0;
    for (Exon exon; words >> exon.begin >> dash >> exon.end;) exons.push_back(exon);
    return exons;
}

std::string sequence_of(const Shape& shape) { return shape.substr(0, shape.find(' ')); }
char strand_of(const Shape& shape) { return shape[shape.find(' ') + 1]; }

/// As a finder would write them, with every intron moved by `shift` bases.
std::string gff3_of(const std::vector<Shape>& shapes, int shift = 0) {
    std::string text;
    for (int number = 0; const Shape& shape : shapes) {
        const std::vector<Exon> exons = exons_of(shape);
        for (const Exon& exon : exons) {
            text += fmt::format("{}\tfinder\tCDS\t{}\t{}\t.\t{}\t.\tParent=t{}\n", sequence_of(shape),
                                exon.begin + 1 + (&exon == &exons.front() ? 0 : shift),
                                exon.end + (&exon == &exons.back() ? 0 : shift), strand_of(shape), number);
        }
        ++number;
    }
    return text;
}

/// With its second exon a whole number of codons, so that the gene could do without it.
Design with_spare_exon(Design gene) {
    const std::size_t spare = gene.exons[1].size() % 3;
    gene.exons[2].insert(0, gene.exons[1].substr(gene.exons[1].size() - spare));
    gene.exons[1].resize(gene.exons[1].size() - spare);
    return gene;
}

struct Few : Simulation {
    /// Twenty long reads of each of these genes, which come in genome order.
    [[nodiscard]] std::vector<Predicted> predict_with_reads(const std::vector<Shape>& expressed) {
        constexpr int utr = 40;
        std::string sam = fmt::format("@HD\tVN:1.6\tSO:coordinate\n@SQ\tSN:chr1\tLN:{}\n", sequences["chr1"].size());
        for (const Shape& shape : expressed) {
            std::vector<Exon> exons = exons_of(shape);
            exons.front().begin -= utr;
            exons.back().end += utr;
            std::string cigar;
            for (const Exon* last = nullptr; const Exon& exon : exons) {
                if (last != nullptr) cigar += fmt::format("{}N", exon.begin - last->end);
                cigar += fmt::format("{}M", exon.end - exon.begin);
                last = &exon;
            }
            for (int count = 0; count < 20; ++count) {
                sam += fmt::format("r{}\t0\tchr1\t{}\t60\t{}\t*\t0\t0\t*\t*\n", sam.size(), exons.front().begin + 1,
                                   cigar);
            }
        }
        write("reads.sam", sam);
        return predict("--bam reads.sam");
    }

    std::vector<Shape> known = plant_known(20);
    std::vector<Shape> hard;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(reads_restore_an_exon_that_the_relative_lacks, Few) {
    for (int number = 0; number < 2; ++number) {
        const Design gene = with_spare_exon(design(4));
        add_protein("skipping" + std::to_string(number), gene.exons[0] + gene.exons[2] + gene.exons[3]);
        hard.push_back(plant(gene));
    }
    const std::vector<Predicted> genes = predict_with_reads(hard);
    BOOST_TEST(count_found(genes, hard) == 2);
    BOOST_TEST(genes.size() == known.size() + 2);
}

BOOST_FIXTURE_TEST_CASE(reads_mend_a_gene_that_the_relative_has_in_two, Few) {
    for (int number = 0; number < 2; ++number) {
        const Design gene = design(4, 240);
        const std::size_t half = gene.exons[0].size() + gene.exons[1].size();
        add_protein("front" + std::to_string(number), gene.cds().substr(0, half / 3 * 3));
        add_protein("back" + std::to_string(number), gene.cds().substr(half / 3 * 3));
        hard.push_back(plant(gene));
    }
    const std::vector<Predicted> genes = predict_with_reads(hard);
    BOOST_TEST(count_found(genes, hard) == 2);
    BOOST_TEST(genes.size() == known.size() + 2);
}

BOOST_FIXTURE_TEST_CASE(reads_part_two_genes_that_the_relative_has_as_one, Few) {
    for (const bool turned : {false, true}) {
        const std::array pair{design(3), design(3)};
        const std::string front = pair[turned ? 1 : 0].cds();
        add_protein(turned ? "fused-" : "fused+", front.substr(0, front.size() - 3) + pair[turned ? 0 : 1].cds());
        for (const Design& gene : pair) {
            is_turned = turned;
            hard.push_back(plant(gene, "chr1", 150));
        }
    }
    const std::vector<Predicted> genes = predict_with_reads(hard);
    BOOST_TEST(count_found(genes, hard) == 4);
    BOOST_TEST(genes.size() == known.size() + 4);
}

BOOST_FIXTURE_TEST_CASE(a_gene_in_the_intron_of_another_cuts_it_on_neither_strand, Few) {
    for (const bool is_opposite : {false, true}) {
        Design host = design(4);
        const Design guest = design(2);
        add_protein(is_opposite ? "host-" : "host+", host.cds());
        add_protein(is_opposite ? "guest-" : "guest+", guest.cds());
        is_turned = is_opposite;
        (void)plant(guest, "spare", 100);
        host.introns[1].insert(25, sequences.extract("spare").mapped());
        hard.push_back(plant(host));
    }
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(count_found(genes, hard) == 2);
    BOOST_TEST(genes.size() == known.size() + 4);
}

BOOST_FIXTURE_TEST_CASE(a_finder_is_trusted_as_far_as_it_agrees_with_the_evidence, Simulation) {
    const std::vector<Shape> known = plant_known(60);
    std::vector<Shape> all = known;
    for (int number = 0; number < 6; ++number) all.push_back(plant(design(3)));
    write("good.gff3", gff3_of(all));
    write("bad.gff3", gff3_of(all, 3));
    BOOST_TEST(count_found(predict(), all) == std::ssize(known));
    BOOST_TEST(count_found(predict("--predictions good.gff3"), all) == std::ssize(all));
    BOOST_TEST(has(errors, "good.gff3: 66 genes; of 60 that meet a sure one, 60 are the same"), errors);
    BOOST_TEST(count_found(predict("--predictions bad.gff3"), known) == std::ssize(known));
    BOOST_TEST(has(errors, " 0 are the same, so its votes weigh 0.00"), errors);
}

BOOST_FIXTURE_TEST_CASE(more_evidence_loses_no_well_supported_gene, Simulation) {
    std::vector<Design> genes;
    std::vector<Shape> shapes;
    std::mt19937 random(23);
    for (int number = 0; number < 40; ++number) {
        const int exon_length = number % 10 == 0 ? 6000 : 100 + static_cast<int>(random() % 400);
        shapes.push_back(plant(genes.emplace_back(design(1 + static_cast<int>(random() % 4), exon_length))));
        add_protein("first" + std::to_string(number), genes.back().cds());
    }
    BOOST_TEST(count_found(predict(), shapes) == std::ssize(shapes));
    // Further species have each gene unchanged, changed, in part, or not at all.
    for (const std::string file : {"a.faa", "b.faa", "c.faa"}) {
        for (int number = 0; const Design& gene : genes) {
            const std::string name = "more" + std::to_string(number++);
            const std::string cds = gene.cds();
            const auto kind = random() % 4;
            if (kind < 3) add_protein(name, kind == 2 ? cds.substr(cds.size() / 9 * 3) : cds, file, kind == 0 ? 0 : 30);
        }
        BOOST_TEST(count_found(predict(), shapes) == std::ssize(shapes), "with " << file);
    }
}

BOOST_FIXTURE_TEST_CASE(a_filter_forbids_or_punishes_an_intron_and_the_gene_is_read_otherwise, Few) {
    const Design gene = design(3);
    add_protein("own", gene.cds());
    const Shape shape = plant(gene);
    const std::string filter = fmt::format(
        "--plugin-path $BUILD/tests/genes/predict --set gene_filters.meddler.intron={} ", exons_of(shape)[1].end);
    for (const char* setting : {"", "--set gene_filters.meddler.cost=200"}) {
        const std::vector<Predicted> genes = predict(filter + setting);
        BOOST_TEST(count_found(genes, known) == std::ssize(known));
        BOOST_TEST(find(genes, shape) == nullptr);
        BOOST_TEST(genes.back().shape.starts_with(shape.substr(0, shape.find('-'))), genes.back().shape);
    }
}

BOOST_FIXTURE_TEST_CASE(a_filter_votes_for_a_gene, Few) {
    const Shape shape = plant(design(1, 600));
    const Exon exon = exons_of(shape).front();

    BOOST_TEST(find(predict(), shape) == nullptr);
    BOOST_TEST(find(predict(fmt::format("--plugin-path $BUILD/tests/genes/predict --set gene_filters.meddler.begin={} "
                                        "--set gene_filters.meddler.end={}",
                                        exon.begin, exon.end)),
                    shape) != nullptr);
}

BOOST_FIXTURE_TEST_CASE(each_exon_has_a_confidence_and_together_they_make_the_genes, Few) {
    for (const Predicted& gene : predict()) {
        std::istringstream list(gene.attributes.at("exon_confidence"));
        double product = 1;
        std::size_t count = 0;
        for (std::string each; std::getline(list, each, ','); ++count) product *= std::stod(each);
        BOOST_TEST(count == exons_of(gene.shape).size());
        BOOST_CHECK_SMALL(product - std::stod(gene.attributes.at("confidence")), 0.03);
    }
}

BOOST_FIXTURE_TEST_CASE(a_run_saves_examples_from_which_weights_are_fitted_for_another, Simulation) {
    const std::vector<Shape> known = plant_known(40);
    write("known.gff3", gff3_of(known));
    const std::string plain = run(command()).output;
    BOOST_TEST(run(command() + "--known-genes known.gff3 --save-examples a.examples").output == plain);
    BOOST_TEST(has(run("dulse fit a.examples -o weights.txt").errors, "100.0"));
    BOOST_TEST(count_found(predict("--weights weights.txt"), known) == std::ssize(known));
    run("sed -i 's/^any_gene .*/any_gene -1000 -1000/' weights.txt");
    BOOST_TEST(predict("--weights weights.txt").empty());
    check_refusal(command() + "--known-genes known.gff3", 2, "go together");
    check_refusal("dulse fit known.gff3 -o weights.txt", 1, "known.gff3:1: this is not a file of examples");
}
