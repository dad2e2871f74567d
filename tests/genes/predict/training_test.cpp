// A genome with enough evidence to train on, and genes that no query has.
#include <algorithm>

#include <boost/test/unit_test.hpp>

#include "simulation.hpp"

using namespace dulse::test;

namespace {

struct Enough : Simulation {
    Enough() {
        for (int number = 0; number < 20; ++number) orphans.push_back(plant(design(2 + number % 3), "chr2"));
    }

    std::vector<Shape> known = plant_known(120);
    std::vector<Shape> orphans;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(genes_without_evidence_are_found_unless_they_are_masked_or_unwanted, Enough) {
    const std::vector<Predicted> genes = predict();
    BOOST_TEST(!has(errors, "warning"));
    BOOST_TEST(count_found(genes, known) == std::ssize(known));
    BOOST_TEST(count_found(genes, orphans) >= 18);
    BOOST_TEST(genes.size() <= known.size() + orphans.size() + 1);
    for (const Predicted& gene : genes) {
        BOOST_TEST(gene.attributes.at("support") == (gene.shape.starts_with("chr1") ? "homology" : "none"));
    }
    BOOST_TEST(predict("--set predict.only_supported=true").size() == known.size());

    const auto mask = [](std::string& letters) {
        std::ranges::transform(letters, letters.begin(), [](char base) { return base | ' '; });
    };
    for (auto& [name, letters] : sequences) {
        if (name != "chr1") mask(letters);
    }
    const std::vector<Predicted> masked = predict();
    BOOST_TEST(count_found(masked, known) == std::ssize(known));
    BOOST_TEST(masked.size() == known.size());

    // A genome that is all in lower case has no mask.
    for (auto& [name, letters] : sequences) mask(letters);
    BOOST_TEST(predict().size() == genes.size());
}

BOOST_FIXTURE_TEST_CASE(saved_models_give_the_same_genes_and_carry_a_version, Enough) {
    std::string saving;
    std::string loading;
    for (const std::string filter : {"coding-model", "start-signal", "branch-point"}) {
        saving.append(" --set gene_filters.").append(filter).append(".save=").append(filter);
        loading.append(" --set gene_filters.").append(filter).append(".model=").append(filter);
    }
    const std::string once = command() + "--set predict.rounds=0";
    const std::string trained = run(once + saving).output;
    BOOST_TEST(run(once + loading).output == trained);
    BOOST_TEST(run(once + " --set gene_filters.coding-model.train=false").output != trained);
    BOOST_TEST(read("coding-model").starts_with("dulse-coding-model 1\n"));
    BOOST_TEST(read("start-signal").starts_with("dulse-start-model 1\n"));
    BOOST_TEST(read("branch-point").starts_with("dulse-branch-model 1\n"));

    run("sed -i '1s/ 1/ 2/' coding-model; head -n 3 start-signal > short");
    check_refusal(once + loading, 2, "coding-model:1: this coding model has version 2; it needs a later Dulse");
    check_refusal(once + " --set gene_filters.start-signal.model=short", 2, "the start model is cut short");
    check_refusal(once + " --set gene_filters.branch-point.model=short", 2,
                  "this is not a branch model that Dulse saved");
}

BOOST_FIXTURE_TEST_CASE(threads_change_no_byte, Enough) {
    BOOST_TEST(run(command() + "-t 1").output == run(command() + "-t 3").output);
}

BOOST_FIXTURE_TEST_CASE(a_list_of_filters_from_the_first_release_still_finds_genes_without_evidence, Enough) {
    write("old.yaml", "version: 1\nfilters:\n  - name: splice-signal\n  - name: length\n");
    BOOST_TEST(count_found(predict("old.yaml"), orphans) >= 18);
}

BOOST_FIXTURE_TEST_CASE(a_filter_weighs_and_drops_whole_transcripts, Simulation) {
    const std::vector<Shape> known = plant_known(12);
    const std::vector<Predicted> plain = predict();
    const std::vector<Predicted> judged =
        predict("--plugin-path $BUILD/tests/genes/predict --set filters.one-strand=true");
    BOOST_TEST(has(errors, "6 transcripts, by the pipeline's filters"));
    BOOST_REQUIRE(judged.size() == known.size() / 2);
    for (const Predicted& gene : judged) {
        BOOST_TEST(gene.shape.starts_with("chr1 +"));
        BOOST_TEST(std::stod(gene.attributes.at("confidence")) <
                   std::stod(find(plain, gene.shape)->attributes.at("confidence")));
    }
}
