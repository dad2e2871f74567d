// Protein FASTA, as the databases have it.
#include <boost/test/unit_test.hpp>

#include <dulse/io/queries/product_name.hpp>
#include <dulse/io/queries/protein_database.hpp>

#include "files.hpp"

using namespace dulse::io;
using namespace dulse::test;

namespace {

struct Proteins : Files {
    std::vector<Query> read(std::string_view text) { return drain(open_proteins(write("p.faa", text), warn)); }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(proteins, Proteins)

BOOST_AUTO_TEST_CASE(untidy_residues_read_like_the_clean_ones) {
    const std::string clean = ">p a kinase\nMKVLEXBZJUOW\n";
    const std::vector<Query> expected{{.name = "p", .residues = "MKVLEXBZJUOW", .description = "a kinase"}};
    for (const char* residues : {"MKVLEXBZJUOW*", "MKVLEXBZJUOW.", "mkvleXBZjuow", "--MKV-LE..XBZ\nJUOW*--",
                                 "MKVLE*BZJUOW\n*", "MKVLE?BZJUOW**", "MKVLE XBZJU\r\n\r\nOW"}) {
        BOOST_TEST((read(std::string(">p a kinase\n") + residues) == expected), residues);
    }
    BOOST_TEST((read(as_utf16(clean)) == expected));
    BOOST_TEST((drain(open_proteins(write_compressed("p.gz", clean, "wg"), warn)) == expected));
    BOOST_TEST((drain(open_proteins(Pipe(clean).path(), warn)) == expected));
    BOOST_TEST(warnings == "");
}

BOOST_AUTO_TEST_CASE(a_header_gives_its_product) {
    const std::pair<const char*, const char*> cases[] = {
        {"", ""},
        {"Hemoglobin subunit beta OS=Homo sapiens OX=9606 GN=HBB PE=1 SV=2", "Hemoglobin subunit beta"},
        {"Kinase (Fragment) OS=Danio rerio OX=7955", "Kinase"},
        {"Actin n=12 Tax=Fungi TaxID=4751 RepID=ACT_YEAST", "Actin"},
        {"tumor protein p53 isoform X2 [Mus musculus]", "tumor protein p53"},
        {"PREDICTED: LOW QUALITY PROTEIN: titin, partial [[Candida] auris]", "titin"},
        {"superoxide dismutase [Cu-Zn] [Zea mays]", "superoxide dismutase [Cu-Zn]"},
        {"superoxide dismutase [Cu-Zn]", "superoxide dismutase [Cu-Zn]"},
        {"actin [Zea mays]\x01XP_2.1 actin 2 [Oryza sativa]", "actin"},
        {"RecName: Full=Calmodulin; Short=CaM [Bos taurus]", "Calmodulin"},
        {"[gene=SOD1] [protein=dismutase [Cu-Zn]] [protein_id=NP_1.1] [gbkey=CDS]", "dismutase [Cu-Zn]"},
        {"[gene=ACT1] [protein=actin]", "actin"},
        {"pep chromosome:GRCh38:17:1:9:-1 gene:ENSG1 description:tumor protein p53 [Source:HGNC Symbol;Acc:1]",
         "tumor protein p53"},
        {"pep primary_assembly:X:1:1:9:1 gene:G1 transcript:T1 gene_biotype:protein_coding", ""},
        {R"({"pub_og_id":"1at2","og_name":"kinase","description":"MAP kinase 3"})", "MAP kinase 3"},
        {R"({"pub_og_id":"1at2","og_name":"kinase"})", "kinase"},
        {"9606_0", ""},
        {"| transcript=PF3D7_1.1 | gene_product=enolase | protein_length=446", "enolase"},
        {"| Symbols: NAC001 | NAC domain protein 1 | chr1:3760-5630 FORWARD LENGTH=429", "NAC domain protein 1"},
        {"wormpep=CE1 gene=WBGene1 product=\"Homeobox protein\"", "Homeobox protein"},
        {"type=polypeptide; loc=2L:1..9; name=CG1-PA;", ""},
        {"# 2 # 98 # 1 # ID=1_1;partial=10", ""},
        {"kinase; subunit a, b=c 100%", "kinase; subunit a, b=c 100%"},
        {"kinase, b=c OS=Zea mays", "kinase, b=c"},
        {"kinase length=412", "kinase"},
    };
    for (const auto& [comment, product] : cases) BOOST_TEST(product_name(comment) == product);
}

BOOST_AUTO_TEST_CASE(a_header_gives_its_species) {
    const std::pair<const char*, const char*> cases[] = {
        {"sp|P1|HBB_HUMAN Hemoglobin OS=Homo sapiens OX=9606 GN=HBB", "Homo sapiens"},
        {"P1 Actin OS=Saccharomyces cerevisiae (strain ATCC 204508) OX=559292", "Saccharomyces cerevisiae"},
        {"UniRef90_P1 Actin n=12 Tax=Fungi TaxID=4751", "Fungi"},
        {"XP_1.1 titin [[Candida] auris]", "[Candida] auris"},
        {"XP_1.1 titin [Fusarium sp. X1]", "Fusarium sp. X1"},
        {"XP_1.1 superoxide dismutase [Cu-Zn]", ""},
        {"lcl|x [gene=ACT1] [protein=actin 2]", ""},
        {"9606_0:001c7b", "taxon 9606"},
        {R"(9606_0:001c7b {"organism_name":"Homo sapiens"})", "Homo sapiens"},
        {"sp|P68871|HBB_HUMAN", "HUMAN"},
        {"ENSMUSP00000020.4 pep description:actin [Source:MGI Symbol;Acc:1]", "ENSMUSP"},
        {"P68871", ""},
        {"1_2", ""},
    };
    for (const auto& [header, species] : cases) {
        const auto file = write("p.faa", std::string(">") + header + "\nMKVLE\n");
        const Query protein = drain(open_protein_database(file, warn)).front();
        BOOST_TEST(species_name(protein.name, protein.description) == species);
    }
}

BOOST_AUTO_TEST_CASE(odd_letters_are_read_as_x_with_one_warning) {
    const std::vector<Query> queries = read(">a\nMKV\n>b\nMK\nV__L\n>c\nMKVLEWMKV#LEWMKVLEW\xC3\xA9HH\n");
    BOOST_TEST_REQUIRE(queries.size() == 3);
    BOOST_TEST(queries[1].residues == "MKVXXL");
    BOOST_TEST(queries[2].residues == "MKVLEWMKVXLEWMKVLEWXHH");
    check_says(warnings, "p.faa:5: \"_\" in sequence \"b\" is not an amino acid; it is read as X");
    BOOST_TEST(warnings.find("\"c\"") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_record_of_other_text_is_skipped) {
    const std::string fused = ">fused\n" + std::string(60, 'L') + ">next\nMKV\n";
    const std::vector<Query> queries = read(">a\nMKV\n>page\n404 not found\n" + fused + ">b\nMKL\n");
    BOOST_TEST_REQUIRE(queries.size() == 4);
    check_says(queries[1].defect, "p.faa:4: \"4\" in sequence \"page\" is not an amino acid");
    check_says(queries[2].defect, "joined without a line end");
    BOOST_TEST(queries[3].residues == "MKL");
}

BOOST_AUTO_TEST_CASE(other_things_are_refused_with_the_flag_that_takes_them) {
    check_refused([&] { read(">a\n" + random_letters(90) + "\n>b\nNN" + random_letters(60)); }, "go in --queries");
    check_refused([&] { read("@r\nACGT\n+\nIIII\n"); }, "reads go in --queries");
    check_refused([&] { read("@SQ\tSN:c\tLN:9\n"); }, "give them as --bam");
    check_refused([&] { read(">p\nMKV\n>p\nMKL\n"); }, "p.faa:3: two queries are named \"p\"");
    check_refused([&] { read(">p\nMKV\nMK1L\n"); }, "p.faa:3: \"1\" in sequence \"p\" is not an amino acid");
    const Genome genome(write("g.fa", ">g\n" + random_letters(100)), warn);
    check_refused([&] { std::ignore = drain(open_queries(write("q.fa", ">p\nMKVLE\n"), genome, {}, warn)); },
                  "--proteins");
}

BOOST_AUTO_TEST_CASE(a_bad_record_costs_no_other) {
    const std::vector<Query> queries =
        read(">empty\n*\n>dna\n" + random_letters(90) + "\n>huge\n" + std::string(400'000, 'L') +
             "\n>silk\nGAGAGAGAGTGAGAGAGAGAGTGAGAGA\n>titin\n" + std::string(35'000, 'E'));
    BOOST_TEST_REQUIRE(queries.size() == 5);
    BOOST_TEST(queries[0].defect == "has no residues");
    check_says(queries[1].defect, "nucleotides");
    check_says(queries[2].defect, "has 400000 residues");
    BOOST_TEST(queries[3].residues.size() == 28);
    BOOST_TEST(queries[4].residues.size() == 35'000);
    check_says(warnings, "p.faa:3: \"dna\" is skipped");
}

BOOST_AUTO_TEST_SUITE_END()
