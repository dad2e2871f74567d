// Inputs that can be read, but that would give a misleading result without a word of warning.
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

struct Doubts : Workspace {
    [[nodiscard]] std::string errors_of(const std::string& command, const std::string& reference,
                                        const std::string& genes) const {
        return run("dulse " + command + " --genome genome.fa --reference " + reference + " --reference-genes " + genes +
                   " -o out.gff3")
            .errors;
    }
};

BOOST_FIXTURE_TEST_SUITE(doubts, Doubts)

BOOST_AUTO_TEST_CASE(a_sound_reference_raises_none) {
    const std::string errors = errors_of("lift", "reference.fa", "reference.gff3");
    BOOST_TEST(!has(errors, "warning"), errors);
}

BOOST_AUTO_TEST_CASE(genes_of_another_version_of_the_reference) {
    run(R"(awk '{ print } /^>/ { print "ACGTACGT" }' reference.fa | awk '/^>/ { print (NR > 1 ? "\n" : "") $0; next }
           { printf "%s", $0 } END { print "" }' > shifted.fa
           awk -v OFS='\t' -F '\t' 'NF == 9 && $4 > 1 { --$4 } { print }' reference.gff3 > from-0.gff3)");
    for (const char* command : {"lift", "lift --check", "annotate"}) {
        const std::string errors = errors_of(command, "shifted.fa", "reference.gff3");
        BOOST_TEST(has(errors, "the CDS has stop codons inside it in shifted.fa"), errors);
    }
    for (const char* command : {"lift", "lift --check"}) {
        const std::string errors = errors_of(command, "reference.fa", "from-0.gff3");
        BOOST_TEST(has(errors, "positions that count from 1"), errors);
    }
}

BOOST_AUTO_TEST_CASE(a_reference_that_was_cut_short) {
    run("head -c 100000 reference.fa > cut.fa");
    const std::string errors = errors_of("lift", "cut.fa", "reference.gff3");
    BOOST_TEST(has(errors, "genes that do not fit cut.fa are not lifted (59 in all)"), errors);
    BOOST_TEST(has(errors, "59 not lifted: bad reference"), errors);
}

BOOST_AUTO_TEST_CASE(parts_that_have_lost_their_gene) {
    run(R"(grep -vP '\tmRNA\t' reference.gff3 > orphans.gff3)");
    const std::string errors = errors_of("lift", "reference.fa", "orphans.gff3");
    BOOST_TEST(has(errors, "but no Parent leads there; such features count as genes of their own (86 in all)"), errors);
}

BOOST_AUTO_TEST_CASE(a_genome_in_lower_case) {
    make_proteins();
    run("sed '/^>/! s/.*/\\L&/' genome.fa > lower.fa");
    const std::string predict = "dulse predict --proteins proteins.faa -o out.gff3 --genome ";
    BOOST_TEST(has(run(predict + "lower.fa").errors, "lower.fa is nearly all in lower case"));
    BOOST_TEST(!has(run(predict + "genome.fa").errors, "lower case"));
}

BOOST_AUTO_TEST_CASE(a_genome_of_another_genetic_code) {
    make_proteins();
    run("sed '/^>/! { s/CAG/TAG/; s/CTG/CTA/ }' genome.fa > ciliate.fa");
    const std::string errors = run("dulse predict --genome ciliate.fa --proteins proteins.faa -o out.gff3").errors;
    BOOST_TEST(has(errors, "written as pseudogenes"), errors);
    BOOST_TEST(has(errors, "check --genetic-code"), errors);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
