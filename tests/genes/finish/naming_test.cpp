// The rule that names a protein after its hits.
#include <boost/test/unit_test.hpp>

#include <dulse/genes/finish/naming.hpp>

namespace dulse::genes {
namespace {

constexpr std::int64_t length = 100;

io::ProteinHit hit(const char* description, double identity, double score = 100, double coverage = 1) {
    return {.name = "hit",
            .description = description,
            .score = score,
            .identity = identity,
            .coverage = coverage,
            .aligned_length = length};
}

std::string name_of(const std::vector<io::ProteinHit>& hits, std::int64_t residues = length) {
    return name_by_hits(hits, residues).value_or(ProteinName{"none"}).product;
}

std::string name_of(const char* group, const char* domain) {
    return name_by_family({.group_description = group, .domain = domain}).value_or(ProteinName{"none"}).product;
}

BOOST_AUTO_TEST_CASE(a_name_claims_less_the_further_its_hit_is) {
    BOOST_TEST(name_of({hit("Hexokinase 2", 0.7)}) == "hexokinase 2");
    BOOST_TEST(name_of({hit("Hexokinase 2", 0.45)}) == "putative hexokinase 2");
    BOOST_TEST(name_of({hit("Probable hexokinase 2", 0.45)}) == "putative hexokinase 2");
    BOOST_TEST(name_of({hit("Hexokinase 2", 0.3)}) == "hexokinase-like protein");
    BOOST_TEST(name_of({hit("Heat shock protein, mitochondrial", 0.3)}) == "heat shock-like protein");
    BOOST_TEST(name_of({hit("RING domain-containing protein", 0.3)}) == "RING domain-containing protein");
    BOOST_TEST(name_of({hit("Hexokinase 2", 0.2)}) == "none");
}

BOOST_AUTO_TEST_CASE(one_shared_domain_names_no_protein) {
    BOOST_TEST(name_of({hit("Hexokinase", 0.9, 100, 0.6)}) == "hexokinase-like protein");
    BOOST_TEST(name_of({hit("Hexokinase", 0.9, 100, 0.3)}) == "none");
    BOOST_TEST(name_of({hit("Hexokinase", 0.9)}, 3 * length) == "none");
}

BOOST_AUTO_TEST_CASE(hits_of_like_scores_must_agree) {
    BOOST_TEST(name_of({hit("Enolase", 0.7, 101), hit("Hexokinase", 0.7), hit("Hexokinase", 0.7)}) == "hexokinase");
    BOOST_TEST(name_of({hit("Enolase", 0.7), hit("Hexokinase", 0.7), hit("Actin", 0.7)}) == "none");
    BOOST_TEST(name_of({hit("Glucokinase", 0.9, 150), hit("Hexokinase", 0.6), hit("Hexokinase", 0.6)}) ==
               "glucokinase");
}

BOOST_AUTO_TEST_CASE(a_hit_without_a_name_hides_only_those_far_behind_it) {
    BOOST_TEST(name_of({hit("Uncharacterized protein", 0.8, 110), hit("Enolase", 0.7)}) == "enolase");
    BOOST_TEST(name_of({hit("Uncharacterized protein", 0.9, 300), hit("Enolase", 0.4)}) == "none");
}

BOOST_AUTO_TEST_CASE(a_family_or_a_domain_is_the_last_resort) {
    BOOST_TEST(name_of("Belongs to the hexokinase family. Type 2 subfamily", "") == "hexokinase family protein");
    BOOST_TEST(name_of("Alcohol dehydrogenase activity", "") == "putative alcohol dehydrogenase");
    BOOST_TEST(name_of("Catalyzes the first step", "Protein kinase domain") ==
               "protein kinase domain-containing protein");
    BOOST_TEST(name_of("", "Enolase, C-terminal TIM barrel domain") == "enolase domain-containing protein");
    BOOST_TEST(name_of("", "Protein of unknown function (DUF1234)") == "DUF1234 domain-containing protein");
    BOOST_TEST(name_of("Involved in growth", "") == "none");
}

}  // namespace
}  // namespace dulse::genes
