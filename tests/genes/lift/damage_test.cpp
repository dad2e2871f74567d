// Genomes that differ from the reference: what has changed is mended, and what is lost is told.
#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "world.hpp"

namespace dulse::test {
namespace {

struct Damage : World {
    std::vector<Range> add_usual_gene(const std::string& name) {
        const int residues = pick(200, 400);
        std::vector<int> cuts;
        for (int cut = pick(60, 900); cut < 3 * residues - 60; cut += pick(60, 400)) cuts.push_back(cut);
        return add_gene(name, {frame(residues), cuts, dna(60), dna(90)});
    }

    /// The position of a base of the CDS.
    static int position_of(const std::vector<Range>& exons, int offset) {
        offset += 60;
        for (const Range exon : exons) {
            if (exon.first + offset <= exon.last) return exon.first + offset;
            offset -= exon.last - exon.first + 1;
        }
        return 0;
    }

    void overwrite(int position, const std::string& letters) {
        std::ranges::copy(new_bases(letters), base_at(position));
    }
};

BOOST_FIXTURE_TEST_SUITE(damage, Damage)

BOOST_AUTO_TEST_CASE(exons_whose_intron_is_lost_become_one) {
    constexpr int count = 20;
    std::vector<std::vector<Range>> genes;
    genes.reserve(count);
    for (int gene = 0; gene < count; ++gene) {
        genes.push_back(add_gene(std::to_string(gene), {frame(300), {300 + gene, 600}, dna(60), dna(90)}));
    }
    for (const double divergence : {0.0, 0.05}) {
        derive(divergence);
        for (auto exons = genes.rbegin(); exons != genes.rend(); ++exons) {
            genome.back().erase(base_at(exons->at(0).last + 1), base_at(exons->at(1).first));
        }
        const Lifted lifted = lift();
        BOOST_TEST(lifted.count("exon") == 2 * count);
        BOOST_TEST(lifted.count("CDS") == 2 * count);
        BOOST_TEST(!has(lifted.text, "broken"));
        BOOST_CHECK(lifted.proteins == proteins);
    }
}

BOOST_AUTO_TEST_CASE(no_planted_frameshift_or_stop_is_repaired_in_silence) {
    constexpr int count = 150;
    std::vector<std::vector<Range>> genes;
    genes.reserve(count);
    for (int gene = 0; gene < count; ++gene) genes.push_back(add_usual_gene(std::to_string(gene)));
    for (const double divergence : {0.0, 0.05, 0.3}) {
        derive(divergence);
        std::vector<double> places(count);
        // From the last to the first, so that no change moves the next.
        for (int gene = count; gene-- > 0;) {
            const int residues = static_cast<int>(proteins[fmt::format("rna-{}", gene)].size());
            const int codon = pick(5, residues - 5);
            places[gene] = static_cast<double>(codon) / residues;
            const auto at = [&](int base) { return base_at(position_of(genes[gene], 3 * codon + base)); };
            if (gene % 5 == 1) genome[0].erase(at(0));
            if (gene % 5 == 2) genome[0].insert(at(1), pick(1, 2), {'C'});
            for (int base = 0; base < 3 && gene % 5 >= 3; ++base)
                at(base)->letter = (gene % 5 == 3 ? "TAA" : "TGA")[base];
        }
        if (divergence > 0) turn(genome[0].begin(), genome[0].end());
        const Lifted lifted = lift();
        int broken = 0;
        int named = 0;
        for (int gene = 0; gene < count; ++gene) {
            const Row row = lifted.row(fmt::format("gene-{}", gene));
            const std::string status = row.value("lift_status");
            BOOST_TEST((status == "intact") == (gene % 5 == 0), row.attributes);
            if (gene % 5 == 0) continue;
            if (places[gene] > 0.12 && places[gene] < 0.88) BOOST_TEST(status == "broken", row.attributes);
            broken += static_cast<int>(status == "broken");
            named += static_cast<int>(has(row.value("lift_note"), gene % 5 < 3 ? "frameshift at" : "stop codon at"));
        }
        BOOST_TEST_MESSAGE(fmt::format("divergence {}: of 120, {} broken, {} named", divergence, broken, named));
        BOOST_TEST(named >= 114);
    }
}

BOOST_AUTO_TEST_CASE(a_gene_whose_ends_or_introns_have_moved_is_mended_and_says_how) {
    const Range start =
        add_gene("start", {"ATG" + codons(5) + "ATG" + codons(200) + "TAA", {}, dna(57) + "TAG"}).front();
    const Range stop = add_gene("stop", {frame(200), {}, "", codons(4) + "TGA" + dna(50)}).front();
    const std::vector<Range> lost = add_gene("lost", {frame(200), {301}});
    const Range gained = add_gene("gained", {frame(200)}).front();
    derive(0.02);
    overwrite(start.first + 60, "AAG");
    overwrite(stop.first + 600, "CAA");
    const Contig intron = new_bases("GTAAGTAACTAACTAA" + dna(90) + "TTTCTTTTCCTTGCAG");
    genome[0].insert(base_at(gained.first + 301), intron.begin(), intron.end());
    genome[0].erase(base_at(lost[0].last + 1), base_at(lost[1].first));
    for (int way = 0; way < 2; ++way, turn(genome[0].begin(), genome[0].end())) {
        Lifted lifted = lift();
        for (const auto& [name, note] : {std::pair<std::string, std::string>("start", "new start"),
                                         {"stop", "new stop"},
                                         {"lost", "1 coding exons for 2"},
                                         {"gained", "2 coding exons for 1"}}) {
            const Row row = lifted.row("rna-" + name);
            BOOST_TEST(row.value("lift_status") == "mended");
            BOOST_TEST(row.value("lift_note") == note);
            BOOST_TEST(row.value("valid_ORF") == "True");
            BOOST_TEST((row.value("matches_ref_protein") == "True") == has(note, "exons"));
        }
        BOOST_TEST(lifted.proteins["rna-start"] == proteins["rna-start"].substr(6));
        BOOST_TEST(lifted.proteins["rna-stop"].size() == 205U);
        BOOST_TEST(lifted.proteins["rna-gained"] == proteins["rna-gained"]);
        BOOST_TEST(lifted.count("CDS") == 5);
        run("gffread -E new.gff3 -o /dev/null; gt gff3validator new.gff3");
    }
    BOOST_TEST(lift("--set lift.mend=false").row("gene-stop").value("lift_status") == "broken");
}

BOOST_AUTO_TEST_CASE(an_earlier_start_is_taken_only_between_species_and_where_no_utr_is_known) {
    // Genes to learn from, so that a methionine inside a protein is nothing strange.
    for (int gene = 0; gene < 100; ++gene) {
        std::string coding;
        while (coding.size() < 600) coding += "ATG" + codons(pick(1, 20));
        add_gene(std::to_string(gene), {coding + "TAA"});
    }
    std::vector<int> starts;
    for (const std::string name : {"bare", "utr"}) {
        const std::string before = "TAAACGGCC";
        if (name == "bare") add(before);
        starts.push_back(add_gene(name, {frame(300), {}, name == "utr" ? before : ""}).front().first -
                         (name == "bare" ? 6 : -3));
    }
    for (const double divergence : {0.01, 0.6}) {
        derive(divergence);
        for (const int start : starts) overwrite(start, "ATG");
        Lifted lifted = lift();
        BOOST_TEST(lifted.proteins["rna-bare"] == (divergence > 0.1 ? "MA" : "") + proteins["rna-bare"]);
        BOOST_TEST(lifted.row("rna-bare").value("lift_note") == (divergence > 0.1 ? "new start" : ""));
        BOOST_TEST(lifted.row("rna-utr").value("lift_status") == "intact");
    }
}

BOOST_AUTO_TEST_CASE(what_is_not_lifted_is_listed_with_its_reason) {
    std::map<std::string, Range> places;
    const std::string twin = frame(200);
    for (const std::string name : {"a", "gap", "b", "deleted", "c", "twin", "d", "lost-twin", "e"}) {
        places[name] = add_gene(name, {has(name, "twin") ? twin : frame(200)}).front();
    }
    const std::vector<Range> cut = add_gene("cut", {frame(300), {300, 600}});
    rows.push_back({"nowhere", "gene", 1, 9, '+', '.', "ID=stray"});
    derive(0.01);
    genome[0].resize(cut[1].last + 30);
    overwrite(places["gap"].first, std::string(603, 'N'));
    for (const char* name : {"lost-twin", "deleted"})
        genome[0].erase(base_at(places[name].first), base_at(places[name].last + 1));
    const Lifted lifted = lift();
    const auto line_of = [&](const std::string& id) {
        const std::size_t at = lifted.text.find(id);
        return at == std::string::npos ? "" : lifted.text.substr(at, lifted.text.find('\n', at) - at);
    };
    BOOST_TEST(has(line_of("gene-gap"), "in a gap of the assembly"));
    BOOST_TEST(has(line_of("gene-deleted"), "not found: with rna-deleted"));
    BOOST_TEST(has(line_of("gene-lost-twin"), "locus taken: by gene-twin"));
    BOOST_TEST(has(line_of("stray"), "which the reference genome lacks"));
    BOOST_TEST(has(lifted.text, "part lost"));
    BOOST_TEST(lifted.row("gene-cut").value("lift_status") == "partial");
    BOOST_TEST(lifted.row("gene-cut").last == lifted.rows.back().last);
    BOOST_TEST(lifted.count("gene") == 7);
}

BOOST_AUTO_TEST_CASE(a_genome_that_is_cut_shuffled_inverted_and_mutated_gets_every_whole_gene) {
    const std::string family = frame(150);
    for (int gene = 0; gene < 200; ++gene) {
        if (gene % 10 == 0) add_gene(std::to_string(gene), {family, {200}});
        if (gene % 10 != 0) add_usual_gene(std::to_string(gene));
    }
    derive(0.02);
    Contig whole;
    // Short insertions and deletions, anywhere that is not near a row's end or in a CDS.
    std::vector<bool> is_fixed(genome[0].size() + 20);
    for (const Row& row : rows) {
        for (const int end : {row.first, row.last}) std::fill_n(is_fixed.begin() + end - 20, 40, true);
        if (row.type == "CDS") std::fill(is_fixed.begin() + row.first, is_fixed.begin() + row.last, true);
    }
    for (const Letter& base : genome[0]) {
        const int change = is_fixed[base.position] ? 2 : pick(0, 399);
        if (change == 0) std::ranges::copy(new_bases(dna(pick(1, 12))), std::back_inserter(whole));
        if (change != 1) whole.push_back(base);
    }
    genome.clear();
    for (auto begin = whole.begin(); begin != whole.end();) {
        const auto end = begin + std::min<std::ptrdiff_t>(pick(3000, 20'000), whole.end() - begin);
        if (pick(0, 1) == 0) turn(begin, end);
        genome.emplace_back(std::exchange(begin, end), end);
    }
    std::ranges::shuffle(genome, random);

    // A gene that a cut goes through has one place, and says so unless only a UTR is cut.
    const Lifted lifted = lift("-t 1");
    BOOST_TEST(lift("-t 3").text == lifted.text);
    std::set<std::string> whole_genes;
    for (const Row& row : expected_rows()) whole_genes.insert(row.value("ID"));
    std::erase_if(rows, [&](const Row& row) {
        const std::string id = row.type == "gene" || row.type == "mRNA" ? row.value("ID") : row.value("Parent");
        return !whole_genes.contains(id);
    });
    check_rows(lifted);
    for (const auto& [id, protein] : proteins) {
        const std::string status = lifted.row(id).value("lift_status");
        const bool is_right = lifted.proteins.contains(id) && lifted.proteins.at(id) == protein;
        BOOST_TEST(status == (is_right ? "intact" : "partial"), id << " is " << status);
    }
    BOOST_TEST_MESSAGE(
        fmt::format("{} contigs, {} whole genes", genome.size(), std::ranges::count(rows, "gene", &Row::type)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
