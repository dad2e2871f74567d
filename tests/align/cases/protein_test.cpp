// Proteins as queries, and the CDS of distant relatives, through the whole program.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/sdk/blosum62.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

std::vector<Found> align(Lab& lab, const std::vector<std::string>& proteins, const std::string& flags = "") {
    std::string fasta;
    for (std::size_t index = 0; index < proteins.size(); ++index)
        fasta += fmt::format(">q{}\n{}\n", index, proteins[index]);
    lab.files.write("proteins.faa", fasta);
    return lab.annotate({}, "--proteins proteins.faa " + flags);
}

Found align_one(Lab& lab, const std::string& protein, const std::string& flags = "") {
    const std::vector<Found> models = align(lab, {protein}, flags);
    BOOST_REQUIRE_EQUAL(models.size(), 1U);
    return models.front();
}

/// Replaces so many of every five residues, but not the first, with others that are drawn at random.
std::string mutate(std::string protein, unsigned fifths) {
    std::mt19937 random(3);
    for (std::size_t at = 1; at < protein.size(); ++at) {
        if (random() % 5 < fifths) protein[at] = blosum62::letters[random() % blosum62::letters.size()];
    }
    return protein;
}

struct Planted {
    std::string cds;
    Spans exons;
};

/// A gene with an intron in each phase.
Planted plant_gene(Lab& lab) {
    lab.add(lab.bases(400));
    const std::string cds = lab.cds(1200);
    const Spans exons = lab.add_gene(cds, {240, 301, 301}, {lab.intron(90), lab.intron(300), lab.intron(120)});
    lab.add(lab.bases(400));
    return {cds, exons};
}

DULSE_GENE_CASE(a_protein_is_counted_in_residues_across_introns_of_every_phase) {
    const auto [cds, exons] = plant_gene(lab);
    const Found model = align_one(lab, translate(cds));
    BOOST_TEST(model.coding == exons);
    BOOST_TEST(model.phases == (std::vector{0, 0, 2, 1}), boost::test_tools::per_element());
    BOOST_TEST(model.attribute("Target") == "q0 1 399");
    BOOST_TEST(model.attribute("identity") == "1.0000");
    BOOST_TEST(model.flags() == "");
}

DULSE_GENE_CASE(a_distant_protein_gives_the_same_gene_under_every_kernel) {
    const auto [cds, exons] = plant_gene(lab);
    const std::string protein = mutate(translate(cds), 2);
    BOOST_TEST(align_one(lab, protein, "--kernel sweep").coding == exons);
    const std::string by_sweep = lab.output();
    align_one(lab, protein, "--kernel seaweed");
    BOOST_TEST(lab.output() == by_sweep);
}

DULSE_GENE_CASE(a_frameshift_under_a_protein_is_flagged) {
    const std::string cds = lab.cds(900);
    lab.add(lab.bases(400));
    const Span gene = lab.add(cds.substr(0, 450) + cds.substr(451));
    lab.add(lab.bases(400));
    const Found model = align_one(lab, translate(cds));
    BOOST_TEST(model.exons == Spans{gene});
    BOOST_TEST(model.flags() == "frameshift");
}

DULSE_GENE_CASE(ambiguous_residues_leave_the_gene_whole) {
    const auto [cds, exons] = plant_gene(lab);
    std::string protein = translate(cds);
    protein.replace(30, 10, 10, 'X');
    for (const std::string_view meaning : {"DB", "EZ", "LJ"}) std::ranges::replace(protein, meaning[0], meaning[1]);
    BOOST_TEST(align_one(lab, protein).coding == exons);
}

DULSE_GENE_CASE(a_scorer_of_bases_sees_a_back_translation) {
    const auto [cds, exons] = plant_gene(lab);
    BOOST_TEST(align_one(lab, translate(cds), "--set polish.protein_scorer=codon").coding == exons);
}

DULSE_GENE_CASE(a_matrix_file_takes_the_place_of_blosum62_in_any_unit) {
    const auto [cds, exons] = plant_gene(lab);
    const std::string protein = mutate(translate(cds), 1);
    const auto use_matrix = [&](auto score) {
        std::string text = "# made up\n";
        for (const char letter : blosum62::letters) text += fmt::format(" {}", letter);
        text += " *\n";
        for (std::size_t row = 0; row < blosum62::letters.size(); ++row) {
            text += blosum62::letters[row];
            for (std::size_t column = 0; column < blosum62::letters.size(); ++column)
                text += fmt::format(" {}", score(row, column));
            text += " -4\n";
        }
        lab.files.write("matrix.txt", text);
        return std::string("--set polish.protein_scorer.matrix=matrix.txt");
    };
    const double usual = align_one(lab, protein).score;
    const auto tripled = [](std::size_t row, std::size_t column) { return 3 * blosum62::half_bits(row, column); };
    BOOST_TEST(align_one(lab, protein, use_matrix(tripled)).score == usual);
    const auto plain = [](std::size_t row, std::size_t column) { return row == column ? 5 : -1; };
    const Found model = align_one(lab, protein, use_matrix(plain));
    BOOST_TEST(model.coding == exons);
    BOOST_TEST(model.score != usual);

    BOOST_TEST(lab.run({}, "--proteins proteins.faa " + use_matrix([](auto...) { return 1; })) != 0);
    BOOST_TEST(lab.log().find("matrix.txt: its scores are no log-odds") != std::string::npos);
    lab.files.write("matrix.txt", "A R\nA 4 -1\nR -1 5\n");
    BOOST_TEST(lab.run({}, "--proteins proteins.faa --set polish.protein_scorer.matrix=matrix.txt") != 0);
    BOOST_TEST(lab.log().find("matrix.txt: it has no score for N against A") != std::string::npos);
}

DULSE_GENE_CASE(a_giant_protein_is_placed_and_one_of_low_complexity_is_listed) {
    const std::string cds = lab.cds(105'003);
    lab.add(lab.bases(400));
    const Spans exons = lab.add_gene(cds, {30'000, 40'001}, {lab.intron(200), lab.intron(200)});
    std::string glutamines;
    while (glutamines.size() < 30'000) glutamines += "CAG";
    lab.add(lab.bases(400) + glutamines);
    const std::vector<Found> models = align(lab, {mutate(translate(cds), 1), std::string(5000, 'Q')});
    BOOST_REQUIRE_EQUAL(models.size(), 1U);
    BOOST_TEST(models.front().coding == exons);
    BOOST_TEST(lab.log().find("q1") != std::string::npos);
}

DULSE_GENE_CASE(a_cds_too_distant_for_seeds_of_bases_is_found_by_its_amino_acids) {
    // Serine, leucine and arginine each have codons that differ in their first base.
    const std::vector<std::pair<std::string, std::string>> synonyms{
        {"TCT", "AGC"}, {"CTC", "TTA"}, {"CGT", "AGG"}, {"GCT", "GCA"}, {"GGT", "GGC"}, {"AAA", "AAG"},
        {"GAT", "GAC"}, {"GAA", "GAG"}, {"TTT", "TTC"}, {"CCT", "CCG"}, {"GTT", "GTG"}, {"TGT", "TGC"}};
    std::string cds = "ATG";
    std::string relative = cds;
    std::mt19937 random(5);
    for (int codon = 0; codon < 200; ++codon) {
        const auto& [own, other] = synonyms[codon % 3 == 0 ? random() % 3 : 3 + random() % 9];
        cds += own;
        relative += other;
    }
    lab.add(lab.bases(400));
    const Spans exons = lab.add_gene(cds + "TAA", {301}, {lab.intron(100)});
    lab.add(lab.bases(400));
    BOOST_TEST(lab.best(relative + "TAA").coding == exons);
    BOOST_TEST(lab.best(reverse_complement(relative + "TAA")).coding == exons);
}

}  // namespace
}  // namespace dulse::test
