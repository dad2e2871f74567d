// Which proteins of a database are aligned.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/align/select/selector.hpp>

#include "made_up.hpp"

namespace dulse::test {
namespace {

/// The best score without gaps, by trying every diagonal.
int best_ungapped_score(const align::Residues& one, const align::Residues& other) {
    std::vector<int> scores(one.size() + other.size());
    int best = 0;
    for (std::size_t row = 0; row < one.size(); ++row) {
        for (std::size_t column = 0; column < other.size(); ++column) {
            int& score = scores[one.size() + column - row];
            best = std::max(best, score = std::max(0, score + align::scores_against(one[row])[other[column]]));
        }
    }
    return best;
}

struct Database : MadeUp {
    /// A gene of three exons, between stretches that code for nothing.
    std::string plant(bool is_reverse) {
        const std::string protein = 'M' + drawn(239);
        std::string gene = coding_for(protein) + "TAA";
        for (const std::size_t at : {481, 242}) gene.insert(at, "GTAAGT" + drawn(300, "ACGT") + "TTTTCAG");
        io::Bases strand = io::encode(gene);
        if (is_reverse) io::reverse_complement(strand);
        bases += io::decode(strand) + drawn(3000, "ACGT");
        return protein;
    }

    void add(const std::string& name, const std::string& residues, const std::string& species = "") {
        proteins.push_back(
            {.name = name, .residues = residues, .description = species.empty() ? "" : "kinase OS=" + species});
    }

    [[nodiscard]] std::string selected_names(std::size_t batch_size) {
        Progress silence;
        align::Selector selector(sources_of(bases), 1000, silence);
        for (std::span rest(proteins); !rest.empty(); rest = rest.subspan(std::min(batch_size, rest.size()))) {
            selector.offer({rest.begin(), rest.begin() + std::ssize(rest.first(std::min(batch_size, rest.size())))});
        }
        std::string names;
        for (const auto& [number, query] : std::move(selector).finish()) {
            BOOST_TEST(query.name == proteins.at(number).name);
            names += query.name + ' ';
        }
        return names;
    }

    std::string bases = drawn(1000, "ACGT");
    std::vector<io::Query> proteins;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(selection, Database)

BOOST_AUTO_TEST_CASE(the_index_finds_what_a_look_at_every_diagonal_does) {
    std::vector<std::string> targets;
    std::vector<align::Residues> indexed;
    indexed.reserve(30);
    for (int count = 0; count < 30; ++count) indexed.push_back(align::residues_of(targets.emplace_back(drawn(80))));
    const align::ProteinIndex index(indexed, "1110111");
    for (std::size_t own = 0; own < targets.size(); ++own) {
        const align::Residues protein =
            align::residues_of(drawn(below(20)) + changed(targets[own], 15).substr(below(20)));
        std::vector<int> found(targets.size());
        for (const align::ProteinMatch& match : index.find_matches(protein)) {
            found[match.target] = std::max(found[match.target], match.score);
        }
        for (std::size_t target = 0; target < targets.size(); ++target) {
            BOOST_TEST(found[target] <= best_ungapped_score(protein, indexed[target]));
        }
        BOOST_TEST(found[own] >= 0.85 * best_ungapped_score(protein, indexed[own]));
    }
}

BOOST_AUTO_TEST_CASE(each_place_keeps_its_best_few_of_different_species) {
    const std::string common = plant(false);
    const std::string rare = plant(true);
    const std::string nearest = changed(common, 6);
    add("fifth", changed(common, 42));
    add("strain", nearest.substr(0, 225));
    add("first", nearest);
    add("paralog", changed(common, 22), "Zea mays");
    add("second", changed(common, 12), "Zea mays");
    add("third", changed(common, 24), "Oryza sativa");
    add("fourth", changed(common, 30));
    add("distant", changed(rare, 40));
    add("simple", std::string(200, 'Q'));
    add("empty", "");
    for (int count = 0; count < 200; ++count) add("stranger", drawn(300));
    for (const std::size_t batch_size : {1, 1000})
        BOOST_TEST(selected_names(batch_size) == "first second third fourth distant ");
}

BOOST_AUTO_TEST_CASE(the_frames_that_are_indexed_stay_within_their_limit) {
    const std::string protein = drawn(500);
    const Sources sources = sources_of(drawn(20'000, "ACGT") + coding_for(protein) + drawn(20'000, "ACGT"));
    Progress silence;
    const std::vector<align::OpenFrame> frames = align::find_open_frames(sources, 1500, silence);
    std::size_t total = 0;
    bool has_gene = false;
    for (const align::OpenFrame& frame : frames) {
        total += frame.residues.size();
        has_gene |= !std::ranges::search(frame.residues, align::residues_of(protein.substr(50, 400))).empty();
    }
    BOOST_TEST(total <= 1500U);
    BOOST_TEST(has_gene);
}

BOOST_AUTO_TEST_CASE(predict_selects_alike_from_a_stream_and_in_shards) {
    std::string fasta;
    for (int gene = 0; gene < 6; ++gene) {
        const std::string protein = plant(gene % 2 == 1);
        for (int species = 0; species < 7; ++species) {
            fasta += fmt::format(">p{} kinase OS=Genus species{} OX=1\n{}\n", gene, species,
                                 'M' + changed(protein.substr(1), species < 4 ? 10 : 35));
        }
    }
    std::ignore = sources_of(bases);
    write("mixed.faa", fasta + ">stranger\n" + drawn(300) + '\n');
    const Reply reply =
        run(R"(predict() { dulse predict --genome made.fa --max-intron 1kb --set predict.select_above=9 "$@"; }
        gzip -c mixed.faa | predict --proteins - -t 2 -o whole.gff3
        for shard in 1 2; do predict -q --proteins mixed.faa -t 1 --shard $shard/2 -o $shard.shard; done
        dulse merge -q 1.shard 2.shard -o merged.gff3; cmp whole.gff3 merged.gff3
        grep -c 'mRNA.*description=kinase\(;\|$\)' whole.gff3)");
    BOOST_TEST(has(reply.errors, "stdin: 24 selected of 43, from 4 species: Genus species0 (6), "), reply.errors);
    BOOST_TEST(reply.output == "6\n");

    const std::string whole =
        run("dulse predict --genome made.fa --max-intron 1kb --proteins mixed.faa -o all.faa").errors;
    BOOST_TEST(has(whole, "mixed.faa: all 43, from 7 species"), whole);
    BOOST_TEST(has(whole, "mixed.faa: two queries are named \"p0\"; both are used"), whole);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::test
