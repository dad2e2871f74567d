#include <random>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/host/pipeline/pipeline.hpp>
#include <dulse/host/values/values.hpp>
#include <dulse/host/values/wording.hpp>

using namespace dulse::host;

namespace {

/// The canonical spelling, or "refused".
std::string read(const std::string& text, Domain domain) {
    try {
        return read_value(Node::scalar(text), domain, "it").text;
    } catch (const UsageError&) {
        return "refused";
    }
}

void check_all(ValueType type, std::initializer_list<const char*> texts, const std::string& expected) {
    for (const char* text : texts) BOOST_TEST(read(text, {type}) == expected, text << " gave " << read(text, {type}));
}

std::string fault_in(const std::string& yaml) {
    try {
        return "none in " + write_yaml_line(parse_yaml(yaml, {"p.yaml"}, true));
    } catch (const UsageError& fault) {
        return fault.what();
    }
}

void check_fault(const std::string& yaml, std::string_view beginning) {
    BOOST_TEST(fault_in(yaml).starts_with(beginning), fault_in(yaml));
}

}  // namespace

BOOST_AUTO_TEST_CASE(numbers_are_read_as_people_write_them) {
    check_all(ValueType::length,
              {"200000", "200,000", "200_000", "200kb", "200 kb", "200K", "0.2Mb", "2e5", "2E+5", "200000bp", "+200000",
               "0200000", "200000.0"},
              "200000");
    check_all(ValueType::bytes, {"2GiB", "2048 MiB", "2147483648"}, "2147483648");
    check_all(ValueType::bytes, {"1.5G", "1500MB"}, "1500000000");
    check_all(ValueType::integer, {"0x304", "772"}, "772");
    check_all(ValueType::rational, {"1.5", "3/2", "6/4", "15e-1", "1.50"}, "3/2");
    check_all(ValueType::rational, {"-.5", "-1/2"}, "-1/2");
    check_all(ValueType::rational, {"0", "0/7", "-0", "0.000"}, "0");
    check_all(ValueType::real, {"0.25", "1/4", "2.5e-1", ".25"}, "0.25");
    check_all(ValueType::boolean, {"true", "Yes", "ON"}, "true");
    check_all(ValueType::boolean, {"false", "no", "Off"}, "false");
}

BOOST_AUTO_TEST_CASE(what_is_unclear_or_overflows_is_refused) {
    check_all(ValueType::length,
              {"", "kb", "1,5kb", "20,00", "0,500", "2000,000kb", "200.000", "1.5", "200 000", "200kg", "2kb2", "1e30",
               "99999999999999999999", "9e18gb", "+-1", "0x", "1.-5"},
              "refused");
    check_all(ValueType::integer, {"2k", "1/2", "true"}, "refused");
    check_all(ValueType::rational, {"1/0", "1/-2", "1/", "/2", "1,5", "1/2/3", "1e-30", "-9223372036854775808"},
              "refused");
    check_all(ValueType::real, {"nan", "inf", ".inf", "1e999", "1,5", "1.5x"}, "refused");
    check_all(ValueType::boolean, {"maybe", "2"}, "refused");

    const Domain unit{ValueType::rational, 0, 1};
    BOOST_TEST(read("0", unit) == "0");
    BOOST_TEST(read("1", unit) == "1");
    BOOST_TEST(read("1001/1000", unit) == "refused");
    BOOST_TEST(read("-1/1000", unit) == "refused");
}

BOOST_AUTO_TEST_CASE(a_canonical_spelling_reads_back_as_itself) {
    std::mt19937 random(1);
    int accepted = 0;
    for (int round = 0; round < 3000; ++round) {
        constexpr std::string_view letters = "0112359.,/e-k";
        std::string text(1 + random() % 6, ' ');
        for (char& letter : text) letter = letters[random() % letters.size()];
        for (const ValueType type : {ValueType::length, ValueType::real, ValueType::rational}) {
            const std::string canonical = read(text, {type});
            accepted += canonical == "refused" ? 0 : 1;
            BOOST_TEST(read(canonical, {type}) == canonical, text);
        }
    }
    BOOST_TEST(accepted > 1000);
}

BOOST_AUTO_TEST_CASE(suggestions_are_near) {
    const std::vector<std::string> known{"weight", "height", "max_intron"};
    BOOST_TEST(did_you_mean("wieght", known) == "; did you mean \"weight\"?");
    BOOST_TEST(did_you_mean("Max-Intron", known) == "; did you mean \"max_intron\"?");
    BOOST_TEST(did_you_mean("colour", known) == "");
    BOOST_TEST(suggest("colour", known) == "; choose from weight, height, max_intron");
}

BOOST_AUTO_TEST_CASE(yaml_faults_have_a_line_a_column_and_a_cure) {
    check_fault("a: 1\nb: 2\na: 3\n", "p.yaml:3:1: the key \"a\" is given twice; keep one");
    check_fault("a:\n  b: 1\n \tc: 2\n", "p.yaml:3:2: YAML cannot be indented with tabs; use spaces");
    check_fault("a: 1\n  b: 2\n", "p.yaml:2:4: bad YAML (illegal map value); check the indent");
    check_fault("a: \"x\nb: 2\n", "p.yaml:1:4: this quote is never closed");
    check_fault("a: [1, 2\n", "p.yaml:2:1: bad YAML (end of sequence flow not found); is a \"]\" missing?");
    check_fault("a: \"C:\\genomes\"\n", "p.yaml:1:9: bad YAML (unknown escape character: g); put text with");
    check_fault("a: 1\n---\nb: 2\n", "p.yaml:2:1: more follows the end");
    check_fault(",", "p.yaml:1:1: more follows the end");
    check_fault("a: *b\n", "p.yaml:1:4: bad YAML (the referenced anchor is not defined");
    check_fault("a: &a [*a]\n", "p.yaml:1:8: an alias cannot stand inside");
    check_fault("[a]: 1\n", "p.yaml:1:1: a key takes one value, not a list");
    check_fault("a: \"x\\0y\"\n", "p.yaml:1:4: a value cannot hold a NUL");
}

BOOST_AUTO_TEST_CASE(aliases_merges_and_harmless_tabs_work) {
    BOOST_TEST(fault_in("---\na: &x {b: 1, c: 2}\n\t\n\t# note\nd: {c: 3, <<: *x}\ne:\t*x\n...\n") ==
               "none in {a: {b: 1, c: 2}, d: {c: 3, b: 1}, e: {b: 1, c: 2}}\n");
}

BOOST_AUTO_TEST_CASE(yaml_has_limits) {
    const auto nested = [](std::size_t depth) { return std::string(depth, '[') + std::string(depth, ']'); };
    check_fault(nested(max_yaml_depth), "none");
    check_fault(nested(max_yaml_depth + 1), "p.yaml:1:17: the YAML nests more than 16 deep");
    check_fault(nested(5000), "p.yaml:1:17: the YAML nests");

    std::string doubling = "a0: &a0 x\n";
    std::string deepening = doubling;
    for (int level = 1; level < 40; ++level) {
        doubling += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}]\n", level, level - 1);
        deepening += fmt::format("a{0}: &a{0} [*a{1}]\n", level, level - 1);
    }
    check_fault(doubling, "p.yaml:8:");
    BOOST_TEST(fault_in(doubling).ends_with("more than 20000 values or 1048576 bytes"));
    BOOST_TEST(fault_in(deepening).ends_with("nests more than 16 deep"));
    check_fault("- &a " + std::string(400'000, 'x') + "\n- *a\n- *a\n", "p.yaml:");
}

BOOST_AUTO_TEST_CASE(written_text_reads_back_as_it_was) {
    for (const char* text :
         {"", "~", "null", "-", "a: b", "a #b", " a ", "[a]", "*a", "é\t\n\"'", "- a", "a,b", "%a"}) {
        const Node root = Node::map({{"key", Node::scalar(text)}});
        for (const std::string& yaml : {write_yaml(root), write_yaml_line(root)}) {
            BOOST_TEST(parse_yaml(yaml, {}, false).find("key")->single("key") == text, yaml);
        }
    }
}
