// The checker passes sound genes, and each of its rules can fail.
#include <array>
#include <functional>

#include <boost/test/unit_test.hpp>

#include "invariants.hpp"
#include "outputs/workbench.hpp"

using namespace dulse::test;

namespace {

constexpr const char* picture = "ccgATGAAACCCG GGT*TTAAACC CGGGTTTTAAcc";

/// The annotation owns what its models point to, and none of it is constant.
template <class Item>
Item& open(const Item* item) {
    return *const_cast<Item*>(item);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
}

std::string faults_of(const Annotation& annotation) {
    Invariants invariants(annotation.run, standard_code);
    std::string text;
    for (const dulse_gene& gene : annotation.genes) {
        for (const std::string& fault : invariants.faults_of(gene)) text += fault + '\n';
    }
    for (const std::string& fault : invariants.faults_of_run()) text += fault + '\n';
    return text;
}

struct Damage {
    const char* rule;
    std::function<void(dulse_model&)> apply;
};

std::vector<Damage> damages() {
    return {
        {"an intron lies between", [](dulse_model& model) { ++open(model.introns).span.begin; }},
        {"the flag noncanonical", [](dulse_model& model) { open(model.introns).motif[1] = 'G'; }},
        {"the flag noncanonical", [](dulse_model& model) { model.flags |= DULSE_FLAG_NONCANONICAL; }},
        {"as long as the exons", [](dulse_model& model) { ++model.transcript; }},
        {"one representative", [](dulse_model& model) { model.is_representative = false; }},
        {"ranks count from 1", [](dulse_model& model) { model.rank = 2; }},
        {"lies within an exon", [](dulse_model& model) { ++open(model.coding_parts + 1).span.end; }},
        {"the same ends on the transcript", [](dulse_model& model) { ++model.transcript_coding.begin; }},
        {"phases of the CDS follow on", [](dulse_model& model) { open(model.coding_parts + 1).phase = 0; }},
        {"is flagged partial", [](dulse_model& model) { model.has_start_codon = false; }},
        {"begins with its start codon", [](dulse_model& model) { model.protein = "KKPGFKPGF"; }},
        {"ends with its stop codon", [](dulse_model& model) { open(model.transcript + 30) = 'C'; }},
        {"a residue for each codon", [](dulse_model& model) { model.protein = "MKPGFKPG"; }},
        {"is the CDS translated", [](dulse_model& model) { model.protein = "MKPGFKPGW"; }},
        {"a stop within the protein", [](dulse_model& model) { model.protein = "MKPG*KPGF"; }},
        {"there is no protein", [](dulse_model& model) { model.coding_part_count = 0; }},
        {"the CIGAR covers the exons", [](dulse_model& model) { open(model.cigar + 1) += 16; }},
        {"the aligned part of the query", [](dulse_model& model) { --model.query_span.end; }},
        {"exon's part of the query", [](dulse_model& model) { ++open(model.exons).query.begin; }},
        {"the matches are those", [](dulse_model& model) { ++model.matches; }},
        {"make up the CIGAR's columns", [](dulse_model& model) { ++model.edit_distance; }},
        {"the identity follows", [](dulse_model& model) { model.identity = 1; }},
        {"the coverage follows", [](dulse_model& model) { model.coverage = 0.95; }},
        {"a flagged frameshift is in", [](dulse_model& model) { model.flags |= DULSE_FLAG_FRAMESHIFT; }},
    };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(invariants)

BOOST_AUTO_TEST_CASE(each_damage_to_a_sound_model_is_told) {
    for (const std::int32_t strand : {DULSE_FORWARD, DULSE_REVERSE}) {
        for (const bool reversed : {false, true}) {
            const Sketch sketch{.picture = picture, .strand = strand, .query_reversed = reversed};
            BOOST_TEST(faults_of(Annotation({"chr1"}, {sketch})) == "");
            for (const auto& [rule, apply] : damages()) {
                Annotation annotation({"chr1"}, {sketch});
                apply(annotation.model(0));
                BOOST_TEST(contains(faults_of(annotation), rule), rule << " is not among: " << faults_of(annotation));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(unsound_alignments_are_told) {
    const auto faults = [](const Sketch& sketch) { return faults_of(Annotation({"chr1"}, {sketch})); };
    BOOST_TEST(contains(faults({.picture = "acgt -a-c-g acgt"}), "each exon has query bases"));
    BOOST_TEST(faults({.picture = "acgt acgt acgt -a-c-g acgt"}) == "");  // These introns have reads.
    BOOST_TEST(contains(faults({.picture = "-acgtacgt"}), "begins and ends with M"));
    BOOST_TEST(contains(faults({.picture = "acgtacgt", .tail = "CC"}), "lacks much of its query"));
}

BOOST_AUTO_TEST_CASE(unsound_predictions_are_told) {
    Annotation annotation({"chr1"}, {{.picture = picture}});
    annotation.predict();
    BOOST_TEST(faults_of(annotation) == "g1.t1 (g1.t1): reads are stated as support\n");
    annotation.model(0).support |= DULSE_SUPPORT_READS;
    BOOST_TEST(faults_of(annotation) == "");
    annotation.model(0).confidence = 1.5;
    annotation.model(0).supporter_count = 0;
    annotation.genes[0].type = "pseudogene";
    annotation.model(0).flags |= DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_PARTIAL;
    BOOST_TEST(faults_of(annotation) ==
               "g1.t1 (g1.t1): the confidence is from 0 to 1\n"
               "g1.t1 (g1.t1): support by homology names a query\n"
               "g1.t1 (g1.t1): a pseudogene has no CDS and no protein\n"
               "g1.t1 (g1.t1): a predicted CDS is one open frame\n"
               "g1.t1 (g1.t1): a whole CDS is not flagged partial\n");
}

BOOST_AUTO_TEST_CASE(only_a_lost_exon_makes_a_whole_cds_partial) {
    Annotation annotation({"chr1"}, {{.picture = picture}});
    annotation.predict();
    annotation.model(0).support |= DULSE_SUPPORT_READS;
    annotation.model(0).flags |= DULSE_FLAG_PARTIAL;
    BOOST_TEST(faults_of(annotation) == "g1.t1 (g1.t1): a whole CDS is not flagged partial\n");
    annotation.model(0).flags |= DULSE_FLAG_LACKS_EXON;
    BOOST_TEST(faults_of(annotation) == "");
    annotation.model(0).supporter_count = 0;
    BOOST_TEST(contains(faults_of(annotation), "names the query that has it"));
}

BOOST_AUTO_TEST_CASE(a_prediction_that_comes_twice_is_told) {
    Annotation annotation({"chr1"}, {{.picture = picture}});
    annotation.predict();
    const std::array twins{*annotation.genes[0].models, *annotation.genes[0].models};
    dulse_gene& other = annotation.genes.emplace_back(dulse_gene(annotation.genes[0]));
    other.id = "g2";
    other.models = twins.data();
    other.model_count = twins.size();
    for (const char* rule : {"its ID is its own", "transcripts differ", "has its coding bases"}) {
        BOOST_TEST(contains(faults_of(annotation), rule), rule);
    }
}

BOOST_AUTO_TEST_CASE(unsound_lifted_genes_are_told) {
    Annotation annotation({"chr1"}, {{.picture = picture}});
    annotation.lift();
    BOOST_TEST(faults_of(annotation) == "");
    const dulse_feature* features = annotation.genes[0].features;
    std::swap(open(features), open(features + 1));
    open(features + 2).span.end += 1000;
    BOOST_TEST(faults_of(annotation) ==
               "g1.t1 (g1.t1): each line follows its parent\n"
               "g1.t1 (g1.t1): each line lies within the gene\n"
               "g1.t1 (g1.t1): the exon lines are the model's exons\n");
}

BOOST_AUTO_TEST_CASE(a_lifted_transcript_that_belies_its_lines_is_told) {
    Annotation annotation({"chr1"}, {{.picture = picture}});
    annotation.lift();
    const dulse_gene& gene = annotation.genes[0];
    open(gene.features + gene.feature_count - 1).phase ^= 1;
    const std::array<dulse_attribute, 2> claims{{{"lift_status", "intact"}, {"valid_ORF", "False"}}};
    dulse_model& model = annotation.model(0);
    model.attributes = claims.data();
    model.attribute_count = claims.size();
    model.flags |= DULSE_FLAG_FRAMESHIFT;
    model.coverage = 0;
    for (const char* rule : {"the CDS lines are", "has aligned bases", "has no frameshift", "valid_ORF follows"}) {
        BOOST_TEST(contains(faults_of(annotation), rule), rule);
    }
}

BOOST_AUTO_TEST_CASE(the_stand_in_writes_the_same_file_or_fails) {
    Workbench bench;
    Annotation annotation({"chr1"}, {{.picture = picture}});
    bench.write(annotation, "shipped.gff3");
    bench.plugin_folder = DULSE_BUILD_DIRECTORY "/tests/checked";
    bench.write(annotation, "checked.gff3");
    BOOST_TEST(bench.read("checked.gff3") == bench.read("shipped.gff3"));

    annotation.model(0).identity = 1;
    BOOST_CHECK_EXCEPTION(bench.write(annotation, "unsound.gff3"), std::runtime_error, [](const auto& error) {
        return contains(error.what(), "broken invariant of g1.t1 (query): the identity follows from the CIGAR");
    });
}

BOOST_AUTO_TEST_SUITE_END()
