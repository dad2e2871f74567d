// The shipped conserved proteins: as a start for `predict`, and as the measure of a gene set.
#include <boost/test/unit_test.hpp>

#include <dulse/host/completeness/completeness.hpp>

#include "made_up.hpp"

namespace dulse::test {
namespace {

constexpr const char* shipped = DULSE_SOURCE_DIRECTORY "/data/conserved/conserved.faa";

/// The best local score, by trying every length of gap.
int best_local_score(const align::Residues& one, const align::Residues& other) {
    std::vector scores(one.size() + 1, std::vector<int>(other.size() + 1));
    int best = 0;
    for (int row = 1; row <= std::ssize(one); ++row) {
        for (int column = 1; column <= std::ssize(other); ++column) {
            int score =
                std::max(0, scores[row - 1][column - 1] + align::scores_against(one[row - 1])[other[column - 1]]);
            for (int gap = 1; gap < row; ++gap) score = std::max(score, scores[row - gap][column] - 11 - gap);
            for (int gap = 1; gap < column; ++gap) score = std::max(score, scores[row][column - gap] - 11 - gap);
            best = std::max(best, scores[row][column] = score);
        }
    }
    return best;
}

struct Notes : genes::GeneSink {
    void write(const Gene& /*gene*/) override { ++gene_count; }
    void write_left_out(const Gene& /*gene*/, std::string_view /*reason*/) override {}
    void write_unplaced(const QueryRecord& /*query*/, std::string_view /*reason*/) override {}
    void note(std::string_view /*label*/, std::string_view line) override { text.append(line) += '\n'; }

    int gene_count = 0;
    std::string text;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(completeness, MadeUp)

BOOST_AUTO_TEST_CASE(a_band_around_the_alignment_gives_the_score_of_the_whole_grid) {
    for (int trial = 0; trial < 20; ++trial) {
        const std::string core = drawn(40);
        const align::Residues consensus = align::residues_of(drawn(below(9)) + core);
        const align::Residues protein =
            align::residues_of(changed(core, 20).erase(10 + below(5), below(4)).insert(25, drawn(below(4))));
        BOOST_TEST(host::align_in_band(protein, consensus, -8, 16).score == best_local_score(protein, consensus));
    }
    const std::string consensus = drawn(90);
    const auto fit =
        host::align_in_band(align::residues_of(consensus.substr(30, 25)), align::residues_of(consensus), 0, 60);
    BOOST_TEST(fit.covered == 25);
}

BOOST_AUTO_TEST_CASE(each_family_gets_its_status) {
    std::vector<host::Family> families;
    for (const char* name : {"once", "twice", "cut", "unpredicted", "lost"})
        families.push_back({name, "a name", drawn(300), 400});
    const auto member = [&](std::size_t family, std::size_t percent = 30) {
        return changed(families[family].consensus, percent);
    };
    const Sources sources = sources_of(drawn(9000, "ACGT") + coding_for(member(3)) + drawn(2000, "ACGT"));
    const std::string copied = member(1);
    const std::vector<std::string> genes[] = {
        {member(0), member(0)},     {member(0, 55)}, {copied}, {changed(copied, 2)},
        {member(2).substr(0, 120)}, {drawn(400)},    {""}};
    Notes notes;
    host::Completeness census(families, sources, notes);
    for (std::int64_t begin = 0; const std::vector<std::string>& isoforms : genes) {
        Gene gene{.span = {begin, begin + 900}};
        for (const std::string& protein : isoforms) gene.transcripts.emplace_back().model.protein = protein;
        census.write(gene);
        begin += 1000;
    }
    Progress silence;
    census.finish({}, silence);
    census.write_table(*this / "table", "table");

    BOOST_TEST(notes.gene_count == 7);
    BOOST_TEST(notes.text ==
               "40.0% of 5 conserved families; this is not BUSCO's figure\n"
               "1 single, 1 duplicated, 1 fragmented, 2 missing (1 of those in the genome)\n");
    for (const char* line :
         {"once\tsingle\tchr:1-900\ta name\n", "twice\tduplicated\t", "cut\tfragmented\tchr:4001-4900\t",
          "unpredicted\tmissing, but in the genome\tchr:9", "lost\tmissing\t\t"}) {
        BOOST_TEST(has(read("table"), line), line);
    }
}

BOOST_AUTO_TEST_CASE(the_genome_alone_is_enough_also_in_shards) {
    BOOST_TEST(std::filesystem::file_size(shipped) <= 1'000'000U);
    const std::vector<host::Family> families = host::read_families(shipped);
    BOOST_TEST_REQUIRE(families.size() > 200U);
    std::string bases = drawn(2000, "ACGT");
    for (const host::Family& family : std::span(families).first(6)) {
        bases += "TAA" + coding_for('M' + changed(family.consensus, 20)) + "TAA" + drawn(2000, "ACGT");
    }
    std::ignore = sources_of(bases);
    const Reply reply = run(R"(alone() { dulse predict --genome made.fa --max-intron 1kb "$@"; }
        alone -o whole.jsonl --completeness whole.tsv
        alone -q --shard 1/2 -o 1.shard; alone -q --shard 2/2 -o 2.shard
        dulse merge -q 1.shard 2.shard -o merged.jsonl --set predict.completeness=merged.tsv
        cmp whole.jsonl merged.jsonl; cmp whole.tsv merged.tsv)");
    BOOST_TEST(has(reply.errors, "6 single, 0 duplicated, 0 fragmented"), reply.errors);
    BOOST_TEST(has(reply.errors, "dulse/conserved.faa: "), reply.errors);
    BOOST_TEST(has(read("whole.tsv"), families.front().name + "\tsingle\tchr:"));
}

BOOST_AUTO_TEST_CASE(beside_a_relative_they_only_measure) {
    make_proteins();
    const Reply reply =
        run("dulse predict --genome genome.fa --proteins proteins.faa --regions chr_1:1-50000 -o genes.jsonl");
    BOOST_TEST(has(reply.errors, "conserved families; this is not BUSCO's figure"), reply.errors);
    BOOST_TEST(!has(reply.errors + read("genes.jsonl"), "conserved.faa"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::test
