// Gaps, regions, copies and odd lines: where a lifted gene could be wrong, or be missing, without a word.
#include <algorithm>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "world.hpp"

namespace dulse::test {
namespace {

struct Edges : World {
    /// Replaces bases of the genome by a gap. Edits go from the last to the first, so that none moves the next.
    void hide(int first, int last, int gap) {
        const Contig unknown = new_bases(std::string(gap, 'N'));
        genome[0].insert(genome[0].erase(base_at(first), base_at(last + 1)), unknown.begin(), unknown.end());
    }

    void turn_genome() { turn(genome[0].begin(), genome[0].end()); }
};

BOOST_FIXTURE_TEST_SUITE(edges, Edges)

BOOST_AUTO_TEST_CASE(a_gap_anywhere_in_a_cds_leaves_the_rest_in_frame) {
    constexpr int kinds = 7;
    std::vector<std::vector<Range>> genes(3 * kinds);
    for (int gene = 0; gene < 3 * kinds; ++gene) {
        genes[gene] = add_gene(std::to_string(gene), {frame(400), {301, 501 + gene % 3, 800}, dna(150), dna(150)});
    }
    derive(0.01);
    for (int gene = 3 * kinds; gene-- > 0;) {
        const Range exon = genes[gene][1];
        const int odd = gene % 3;
        const int kind = gene / 3;
        if (kind == 0) hide(exon.first - 30, exon.first + 49 + odd, 100);
        if (kind == 1) hide(exon.last - 49 - odd, exon.last + 30, 100);
        if (kind == 2) hide(exon.first - 30, exon.first + 4 + odd, 100);
        if (kind == 3) hide(exon.first - 20, exon.last + 20, 100);
        if (kind == 4) hide(exon.first + 80, exon.first + 88 + odd, 12);
        if (kind == 5) hide(genes[gene][0].first + 120, genes[gene][0].first + 180 + odd, 61 + odd);
        if (kind == 6) hide(genes[gene][3].last - 180 - odd, genes[gene][3].last - 120, 61 + odd);
    }
    for (int way = 0; way < 2; ++way, turn_genome()) {
        Lifted lifted = lift();
        for (const auto& [id, protein] : proteins) {
            const std::string& found = lifted.proteins[id];
            BOOST_TEST(lifted.row(id).value("lift_status") == "partial", lifted.row(id).attributes);
            BOOST_TEST(!has(found, "*"), id);
            BOOST_TEST((has(found, protein.substr(20, 70)) && has(found, protein.substr(175, 205))), id);
        }
        for (const Row& row : lifted.rows) {
            if (row.type != "CDS") continue;
            BOOST_TEST((base_at(row.first)->letter != 'N' && base_at(row.last)->letter != 'N'), row.attributes);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_genes_of_a_region_are_those_of_the_whole_run) {
    const std::string coding = frame(200);
    add_gene("outside", {coding, {300}});
    add_gene("far", {frame(200)});
    const std::vector<Range> cut = add_gene("cut", {frame(200), {300}});
    derive(0.02);
    // A copy of the first gene lies in the region.
    const Contig copy(base_at(650), base_at(1650));
    genome[0].insert(genome[0].end(), copy.begin(), copy.end());
    const Lifted whole = lift();
    const Lifted part = lift(fmt::format("--regions c0:{}", cut[1].first + 50));
    BOOST_TEST(part.count("gene") == 1);
    BOOST_TEST(part.row("gene-cut").text() == whole.row("gene-cut").text());
    BOOST_TEST(part.row("gene-cut").attributes == whole.row("gene-cut").attributes);
    BOOST_TEST(!has(part.text, "not found"));
}

BOOST_AUTO_TEST_CASE(hundreds_of_copies_are_all_found_and_have_identifiers_of_their_own) {
    const std::vector<Range> exons = add_gene("a", {frame(150), {200}, "", "", ";protein_id=P"});
    rows[1].attributes += ";gene_id=G;transcript_id=T";
    derive(0);
    const Contig unit(base_at(exons[0].first - 30), base_at(exons[1].last + 30));
    for (int copy = 0; copy < 600; ++copy) {
        genome[0].insert(genome[0].end(), unit.begin(), unit.end());
        std::ranges::copy(new_bases(dna(100)), std::back_inserter(genome[0]));
    }
    const Lifted lifted = lift("--copies");
    BOOST_TEST(lifted.count("gene") == 601);
    BOOST_TEST(lifted.row("rna-a").first == exons[0].first);
    BOOST_TEST(lifted.row("rna-a").value("gene_id") == "G");
    BOOST_TEST(lifted.row("rna-a_600").value("gene_id") == "G_600");
    BOOST_TEST(lifted.row("rna-a_600").value("transcript_id") == "T_600");
    BOOST_TEST(lifted.row("cds-a_600").value("protein_id") == "P_600");
}

BOOST_AUTO_TEST_CASE(a_new_copy_in_an_annotated_family_goes_to_the_member_that_it_is_most_like) {
    const std::string coding = frame(600);
    std::vector<Range> members;
    members.reserve(30);
    for (int member = 0; member < 30; ++member) {
        members.push_back(add_gene(std::to_string(member), {std::string(coding).replace(900, 90, codons(30))}).front());
    }
    derive(0);
    genome.emplace_back(base_at(members[27].first - 30), base_at(members[27].last + 30));
    const Lifted lifted = lift("--copies --set lift.copy_identity=0.9");
    BOOST_TEST(lifted.count("gene") == 31);
    BOOST_TEST(lifted.row("gene-27_1").sequence == "c1");
}

BOOST_AUTO_TEST_CASE(an_insertion_that_a_utr_swallows_is_told) {
    const Range exon = add_gene("a", {frame(200), {}, dna(100), dna(500)}).front();
    derive(0.01);
    const Contig inserted = new_bases(dna(1500));
    genome[0].insert(base_at(exon.last - 250), inserted.begin(), inserted.end());
    for (int way = 0; way < 2; ++way, turn_genome()) {
        const Lifted lifted = lift();
        BOOST_CHECK(lifted.proteins == proteins);
        for (const char* id : {"gene-a", "rna-a"}) {
            BOOST_TEST(lifted.row(id).value("lift_note").starts_with("1500 bases inserted at c0:"));
            BOOST_TEST(std::stod(lifted.row(id).value("sequence_ID")) < 0.45);
            BOOST_TEST(lifted.row(id).value("low_identity") == "True");
        }
    }
}

BOOST_AUTO_TEST_CASE(the_marks_that_liftoffs_users_filter_on_are_written) {
    add_gene("sound", {frame(200)});
    const Range stopped = add_gene("stopped", {frame(200)}).front();
    const Range middle = add_gene("middle", {frame(600)}).front();
    derive(0);
    hide(middle.first + 1200, middle.last + 300, 900);
    hide(middle.first - 300, middle.first + 599, 900);
    std::ranges::copy(new_bases("TAA"), base_at(stopped.first + 300));
    const Lifted lifted = lift();
    for (const std::string key :
         {"partial_mapping", "low_identity", "missing_start_codon", "missing_stop_codon", "inframe_stop_codon"}) {
        const bool is_stop = key == "inframe_stop_codon";
        BOOST_TEST(lifted.row("rna-sound").value(key) == "");
        BOOST_TEST(lifted.row("rna-stopped").value(key) == (is_stop ? "True" : ""));
        BOOST_TEST(lifted.row("rna-middle").value(key) == (is_stop ? "" : "True"));
    }
    BOOST_TEST(lifted.row("gene-middle").value("partial_mapping") == "True");
}

BOOST_AUTO_TEST_CASE(a_feature_of_a_few_changed_bases_is_lifted_by_its_flanks) {
    for (const int length : {1, 2, 6}) {
        add_row("TSS", add(std::string(length, 'A')), fmt::format("ID=site{}", length));
        add(dna(600));
    }
    derive(0);
    for (const Row& row : rows)
        std::for_each(base_at(row.first), base_at(row.last + 1), [](Letter& base) { base.letter = 'C'; });
    for (int way = 0; way < 2; ++way, turn_genome()) check_rows(lift());
}

BOOST_AUTO_TEST_CASE(a_selenocysteine_may_hang_on_the_cds_and_an_unmarked_one_is_told) {
    const std::string coding = "ATG" + codons(99) + "TGA" + codons(100) + "TAA";
    const Range second = add_gene("marked", {coding, {150}}).back();
    add_row("stop_codon_redefined_as_selenocysteine", {second.first + 150, second.first + 152},
            "ID=sec;Parent=cds-marked");
    proteins["rna-marked"][100] = 'U';
    check_every_way();

    add_gene("unmarked", {"ATG" + codons(99) + "TGA" + codons(100) + "TAA"});
    derive(0);
    BOOST_TEST(lift().row("rna-unmarked").value("lift_note") == "inner stop codon as in the reference");
}

BOOST_AUTO_TEST_CASE(a_gtf_of_our_own_is_read_back_without_its_escapes) {
    add_gene("a", {frame(200)});
    rows[1].attributes += ";product=x%3By 100%25ab";
    derive(0);
    lift("-o new.gtf");
    reference[0].first = "c0";
    BOOST_TEST(lift("", read("new.gtf")).row("rna-a").value("product") == "x%3By 100%25ab");
}

BOOST_AUTO_TEST_CASE(lines_that_are_no_genes_become_no_transcripts) {
    const Range gene = add_gene("a", {frame(200)}).front();
    for (const char* type : {"enhancer", "cDNA_match", "biological_region"})
        add_row(type, gene, fmt::format("ID=other-{}", type));
    add_row("tRNA", add(dna(73)), "ID=lone");
    add(dna(500));
    derive(0);
    BOOST_TEST(lift("-o new.gtf -o new.fna -o new.ensembl.gff3").rows.size() == rows.size());
    for (const char* file : {"new.gtf", "new.fna", "new.ensembl.gff3"}) {
        BOOST_TEST((has(read(file), "rna-a") && has(read(file), "lone") && !has(read(file), "other-")), file);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
