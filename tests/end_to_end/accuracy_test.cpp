// `predict` and `lift` on real genes, against the published annotation. Each floor lies a little under what is
// measured. Most published genes are predictions themselves, so only those with an ortholog can be asked for nearly in
// full.
#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

/// Each is a sequence, a strand and the coding parts, as in "chr_1 + 10-50 120-200".
using Shapes = std::set<std::string>;

/// The percentage of `some` that `others` has too.
double percent_in(const Shapes& some, const Shapes& others) {
    BOOST_TEST_REQUIRE(!some.empty());
    const auto shared = std::ranges::count_if(some, [&](const std::string& shape) { return others.contains(shape); });
    return 100 * static_cast<double>(shared) / static_cast<double>(some.size());
}

struct RealGenes : Workspace {
    RealGenes() : Workspace("fungus-large") {}

    /// The CDS of those transcripts of a GFF3 file whose attributes match the pattern.
    [[nodiscard]] Shapes shapes_of(const std::string& file, const std::string& pattern = "") const {
        std::istringstream lines(
            run("gzip -cdf " + file + " | sort -k 4,4n | awk -F '\\t' -v pattern='" + pattern + R"(' '
            $3 == "mRNA" && $9 ~ pattern { match($9, /ID=[^;]*/); wanted[substr($9, RSTART + 3, RLENGTH - 3)] = $1 " " $7 }
            $3 == "CDS" { match($9, /Parent=[^;]*/); id = substr($9, RSTART + 7, RLENGTH - 7); parts[id] = parts[id] " " $4 "-" $5 }
            END { for (id in wanted) if (id in parts) print wanted[id] parts[id] }')")
                .output);
        Shapes shapes;
        for (std::string line; std::getline(lines, line);) shapes.insert(line);
        return shapes;
    }

    Shapes published = shapes_of("published.gff3.gz");
    Shapes orthologs = shapes_of("published.gff3.gz", "ortholog=");
};

BOOST_FIXTURE_TEST_SUITE(accuracy, RealGenes)

BOOST_AUTO_TEST_CASE(predict_trains_itself_and_finds_the_genes_that_the_relative_lacks) {
    const std::string errors = run("dulse predict pipeline.yaml -o genes.gff3").errors;
    BOOST_TEST(!has(errors, "warning"), errors);
    const Shapes predicted = shapes_of("genes.gff3");
    Shapes others;
    std::ranges::set_difference(published, orthologs, std::inserter(others, others.end()));
    BOOST_TEST(percent_in(orthologs, predicted) >= 79);  // 82.2
    BOOST_TEST(percent_in(others, predicted) >= 24);     // 27.2
    BOOST_TEST(percent_in(predicted, published) >= 47);  // 50.6
}

BOOST_AUTO_TEST_CASE(predict_does_nearly_as_well_from_the_relatives_proteins) {
    run("gunzip reference.fa.gz reference.gff3.gz");
    make_proteins();
    run("dulse predict --genome genome.fa.gz --proteins proteins.faa -o genes.gff3");
    const Shapes predicted = shapes_of("genes.gff3");
    BOOST_TEST(percent_in(orthologs, predicted) >= 80);  // 83.1
    BOOST_TEST(percent_in(predicted, published) >= 47);  // 51.0
}

BOOST_AUTO_TEST_CASE(lift_puts_the_relatives_genes_on_their_orthologs) {
    const std::string errors = run("dulse lift pipeline.yaml -o genes.gff3").errors;
    BOOST_TEST(!has(errors, "warning"), errors);
    const Shapes lifted = shapes_of("genes.gff3");
    BOOST_TEST(percent_in(orthologs, lifted) >= 98);  // 98.8
    BOOST_TEST(percent_in(lifted, orthologs) >= 98);  // 98.8
}

BOOST_AUTO_TEST_CASE(lift_leaves_a_genomes_own_genes_as_they_are) {
    run("dulse lift --genome genome.fa.gz --reference genome.fa.gz --reference-genes published.gff3.gz -o genes.gff3");
    BOOST_TEST(published.size() == 637U);
    BOOST_TEST((shapes_of("genes.gff3") == published));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
