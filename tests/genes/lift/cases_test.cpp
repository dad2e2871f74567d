// What a reference says comes back whole, however odd it is.
#include <algorithm>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "world.hpp"

namespace dulse::test {
namespace {

/// Of the bases that may change: enough that no long word is shared, so that the aligner has to find the gene.
constexpr double far = 0.2;

BOOST_FIXTURE_TEST_SUITE(cases, World)

BOOST_AUTO_TEST_CASE(every_type_of_feature_keeps_its_lines_and_gains_no_cds) {
    add_gene("coding", {frame(200), {300}, dna(80), dna(120)});
    for (const std::string type : {"pseudogenic_transcript", "lnc_RNA", "tRNA", "rRNA"}) {
        const bool is_long = type.size() > 4;
        const auto exons = is_long ? add_spliced(dna(200) + frame(130) + dna(200), {400}) : add_spliced(dna(73), {});
        const Range whole{exons.front().first, exons.back().last};
        add_row(type.starts_with("pseudo") ? "pseudogene" : "gene", whole, "ID=gene-" + type);
        add_row(type, whole, fmt::format("ID=rna-{0};Parent=gene-{0}", type));
        for (const Range exon : exons) add_row("exon", exon, "Parent=rna-" + type);
        add(dna(500));
    }
    add_row("pseudogene", add(dna(600)), "ID=bare;pseudo=true");
    add_row("repeat_region", add(dna(90)), "Name=nameless", '.', '.');
    add_row("TSS", add(dna(1)), "ID=point");
    add(dna(300));
    const Range hairpin = add(dna(85));
    const Range mature{hairpin.first + 10, hairpin.first + 31};
    add_row("gene", hairpin, "ID=gene-mir");
    add_row("primary_transcript", hairpin, "ID=rna-mir;Parent=gene-mir");
    add_row("exon", hairpin, "Parent=rna-mir");
    add_row("miRNA", mature, "ID=rna-mir-5p;Parent=rna-mir");
    add_row("exon", mature, "Parent=rna-mir-5p");
    add(dna(500));
    check_every_way(0.02);
}

BOOST_AUTO_TEST_CASE(genes_that_overlap_stay_two) {
    const std::string first = "ATG" + codons(198) + "GCATGA";
    const std::string second = "ATGAGC" + codons(148) + "TAA";
    const Range both = add(first + second.substr(4));
    add_row("gene", {both.first, both.first + 602}, "ID=alpha");
    add_row("CDS", {both.first, both.first + 602}, "Parent=alpha", '0');
    add_row("gene", {both.first + 599, both.last}, "ID=beta");
    add_row("CDS", {both.first + 599, both.last}, "Parent=beta", '0');
    add(dna(500));
    proteins = {{"alpha", protein_of(first)}, {"beta", protein_of(second)}};
    check_every_way(far);
}

BOOST_AUTO_TEST_CASE(identical_copies_and_paralogs_each_keep_their_locus) {
    const std::string coding = frame(200);
    for (int copy = 0; copy < 12; ++copy) add_gene(fmt::format("copy{}", copy), {coding, {250}});
    check_every_way();
}

BOOST_AUTO_TEST_CASE(a_tandem_array_whose_flanks_repeat_too_keeps_its_order) {
    add_gene("before", {frame(100)});
    const std::string coding = frame(100);
    const std::string spacer = dna(700);
    for (int copy = 0; copy < 30; ++copy) {
        add_gene(fmt::format("copy{}", copy), {.coding = coding, .spacer = 0});
        add(spacer);
    }
    add_gene("after", {frame(100)});
    check_every_way(0.005);
}

BOOST_AUTO_TEST_CASE(selenocysteine_is_read_and_its_position_moves) {
    for (const int before : {12, 100, 200}) {
        const std::string name = fmt::format("sec{}", before);
        const int at = static_cast<int>(reference.back().second.size()) + 61 + 3 * before;
        add_gene(name, {"ATG" + codons(before - 1) + "TGA" + codons(201 - before) + "TAA",
                        {},
                        dna(60),
                        dna(90),
                        fmt::format(";transl_except=(pos:{}..{}%2Caa:Sec)", at, at + 2)});
        proteins["rna-" + name][before] = 'U';
    }
    check_every_way(far);
    const Row coding = lift().row("cds-sec12");
    BOOST_TEST(coding.value("transl_except") ==
               fmt::format("(pos:complement({}..{})%2Caa:Sec)", coding.last - 38, coding.last - 36));
}

BOOST_AUTO_TEST_CASE(an_organelle_has_its_own_code_starts_and_short_stops) {
    add_gene("nuclear", {frame(150), {200}});
    begin_sequence("chrM");
    for (const auto& [start, stop] : {std::pair("ATG", "TAA"), {"ATA", "AGA"}, {"ATG", "T"}, {"ATT", "TA"}}) {
        const std::string coding = start + codons(60) + "TGA" + codons(60) + stop;
        const std::size_t last = reference.back().second.size() + coding.size();
        const std::size_t spare = coding.size() % 3;
        const std::string tail = fmt::format(";transl_except=(pos:{}..{}%2Caa:TERM)", last + 1 - spare, last);
        add_gene(stop, {.coding = coding, .note = ";transl_table=2" + (spare > 0 ? tail : "")});
        proteins[std::string("rna-") + stop] = 'M' + protein_of(coding, 2).substr(1);
    }
    check_every_way();
    BOOST_TEST(lift().row("rna-T").value("valid_ORF") == "True");
}

BOOST_AUTO_TEST_CASE(a_start_other_than_atg_stays) {
    for (const std::string start : {"CTG", "GTG", "TTG", "ACG"}) {
        add_gene(start,
                 {start + codons(14) + "ATG" + codons(150) + "TAA", {251}, dna(57) + "ATG" + codons(6), dna(99)});
        proteins["rna-" + start][0] = 'M';
    }
    check_every_way(far);
}

BOOST_AUTO_TEST_CASE(the_ribosome_slips_where_it_did) {
    for (const int step : {-1, 1}) {
        const std::string head = "ATG" + codons(148) + "AAC";
        const std::string tail = "CGG" + codons(200) + "TAA";
        const Range whole = add(head + std::string(tail).replace(0, 1, step < 0 ? "" : "TC"));
        const std::string id = fmt::format("slip{}", step);
        add_row("mRNA", whole, "ID=" + id);
        add_row("exon", whole, "Parent=" + id);
        for (const Range piece : {Range{whole.first, whole.first + 449}, Range{whole.first + 450 + step, whole.last}}) {
            add_row("CDS", piece, fmt::format("ID=cds-{0};Parent={0};exception=ribosomal slippage", id), '0');
        }
        add(dna(500));
        proteins[id] = protein_of(head + tail);
    }
    check_every_way(far);
}

BOOST_AUTO_TEST_CASE(tiny_exons_and_introns_and_odd_splice_sites_stay) {
    for (const int length : {1, 2, 3, 6}) {
        add_gene(fmt::format("first{}", length), {"ATG" + codons(36) + "ATG" + codons(112) + "TAA", {length}});
        add_gene(fmt::format("inner{}", length), {frame(150), {200, 200 + length}});
        add_gene(fmt::format("last{}", length), {frame(150), {453 - length}});
    }
    for (const std::string odd : {"C", "TTAC", "CCAAATTTGGGCCCATATATCGCGTTTAAACC"}) {
        const std::string coding = frame(200);
        const Range whole = add(coding.substr(0, 300) + odd + coding.substr(300));
        add_row("mRNA", whole, "ID=" + odd);
        add_row("CDS", {whole.first, whole.first + 299}, "Parent=" + odd, '0');
        add_row("CDS", {whole.last - 302, whole.last}, "Parent=" + odd, '0');
        add(dna(500));
        proteins[odd] = protein_of(coding);
    }
    check_every_way();
}

BOOST_AUTO_TEST_CASE(phases_that_are_wrong_or_missing_are_put_right) {
    add_gene("three", {frame(200), {100, 200, 301}, dna(50), dna(90)});
    derive(0);
    const Lifted right = lift();
    for (const char phase : {'0', '.'}) {
        for (Row& row : rows) row.phase = row.type == "CDS" ? phase : row.phase;
        BOOST_TEST(lift().text == right.text);
    }
}

BOOST_AUTO_TEST_CASE(a_partial_cds_keeps_its_phase_and_its_open_end) {
    for (const int phase : {0, 1, 2}) {
        const std::string note = fmt::format(";partial=true;start_range=.,{}", reference.back().second.size() + 1);
        add_gene(std::to_string(phase),
                 {std::string(phase, 'C') + "CTG" + codons(200) + "TAA", {}, "", dna(90), note, phase});
    }
    add_gene("open", {"ATG" + codons(200) + "G", {200}, dna(50), "", ";partial=true"});
    check_every_way();
    const Row coding = lift().row("cds-1");
    BOOST_TEST(coding.value("end_range") == fmt::format("{},.", coding.last));
    BOOST_TEST(coding.value("start_range") == "");
}

BOOST_AUTO_TEST_CASE(isoforms_go_on_sharing_their_lines) {
    const std::string coding = frame(250);
    const std::vector<Range> exons = add_spliced(coding, {240, 450});
    add(dna(500));
    add_row("gene", {exons[0].first, exons[2].last}, "ID=gene");
    for (const std::string id : {"long", "short"})
        add_row("mRNA", {exons[0].first, exons[2].last}, fmt::format("ID={};Parent=gene", id));
    for (const int index : {0, 1, 2}) {
        add_row("exon", exons[index], index == 1 ? "Parent=long" : "Parent=long,short");
        add_row("CDS", exons[index], index == 1 ? "Parent=long" : "Parent=long,short", '0');
    }
    proteins = {{"long", protein_of(coding)}, {"short", protein_of(coding.substr(0, 240) + coding.substr(450))}};
    check_every_way(far);
}

BOOST_AUTO_TEST_CASE(trans_spliced_parts_keep_their_order_and_strands) {
    for (const char strand : {'+', '-'}) {
        const std::string coding = frame(200);
        const std::string id = strand == '+' ? "swapped" : "mixed";
        const Range second = add(coding.substr(240));
        add_gene("within-" + id, {.coding = frame(100), .front = dna(700)});
        const Range first = add(strand == '+' ? coding.substr(0, 240) : reversed(coding.substr(0, 240)));
        add(dna(700));
        for (const int part : {2, 1}) {
            const std::string note = fmt::format(";exception=trans-splicing;part={}", part);
            add_row("gene", part == 1 ? first : second, fmt::format("ID={}{}", id, note), '.',
                    part == 1 ? strand : '+');
            add_row("CDS", part == 1 ? first : second, fmt::format("ID=cds-{0};Parent={0}{1}", id, note), '0',
                    part == 1 ? strand : '+');
        }
        proteins[id] = protein_of(coding);
    }
    check_every_way();
}

BOOST_AUTO_TEST_CASE(a_gene_may_cross_the_origin_of_either_ring) {
    const std::string coding = frame(400);
    reference.back().second = coding.substr(800) + dna(1500);
    const Range plain = add_gene("plain", {.coding = frame(200), .spacer = 1500}).front();
    const Range start = add(coding.substr(0, 800));
    add_row("region", {1, start.last}, "ID=ring;Is_circular=true");
    add_row("gene", {start.first, start.last + 403}, "ID=wrap");
    add_row("CDS", {start.first, start.last + 403}, "Parent=wrap", '0');
    proteins["wrap"] = protein_of(coding);
    for (const bool is_turned : {false, true}) {
        derive(0.02);
        std::rotate(genome[0].begin(), base_at(plain.first + 300), genome[0].end());
        if (is_turned) turn(genome[0].begin(), genome[0].end());
        const Lifted lifted = lift();
        const int first = start.first - plain.first - 299;
        BOOST_TEST(lifted.row("wrap").first == (is_turned ? start.last - first - 1201 : first));
        BOOST_TEST(lifted.row("gene-plain").last == start.last + (is_turned ? 300 : 303));
        BOOST_CHECK(lifted.proteins == proteins);
        BOOST_TEST(has(lifted.text, "not a gene"));
    }
}

BOOST_AUTO_TEST_CASE(gtf_becomes_gff3_with_each_copy_of_a_repeated_id) {
    const std::string coding = frame(250);
    std::string gtf;
    for (const char* name : {"chrX", "chrY"}) {
        begin_sequence(name);
        std::vector<Range> exons = add_spliced(coding, {300});
        add(dna(500));
        const Range stop{exons[1].last - 2, exons[1].last};
        exons[1].last -= 3;
        for (const auto& [type, range] : {std::pair("CDS", exons[0]), {"CDS", exons[1]}, {"stop_codon", stop}}) {
            gtf += Row{name, type, range.first, range.last, '+', '0'}.text() +
                   "gene_id \"TX\"; transcript_id \"TX\"; tag \"a\"; level 2; tag \"b\";\n";
        }
    }
    derive(0.02);
    const Lifted lifted = lift("", gtf);
    BOOST_CHECK((lifted.proteins ==
                 std::map<std::string, std::string>{{"TX", protein_of(coding)}, {"TX_2", protein_of(coding)}}));
    BOOST_TEST(lifted.row("TX").sequence == "c1");
    BOOST_TEST(lifted.row("TX_2").value("Parent") == "gene-TX_2");
    BOOST_TEST(lifted.rows.at(3).value("tag") == "a,b");
    BOOST_TEST(lifted.rows.at(3).last == lifted.rows.at(4).last);
}

BOOST_AUTO_TEST_CASE(further_copies_come_only_on_request_and_with_ids_of_their_own) {
    const Range gene = add_gene("a", {frame(200), {}}).front();
    add_gene("a_1", {frame(100)});
    derive(0);
    for (const int changed : {0, 200, 8}) {
        Contig copy(genome[0].begin() + gene.first - 50, genome[0].begin() + gene.last + 50);
        for (int at = changed; changed > 0 && at < std::ssize(copy); at += changed) copy[at].letter = 'C';
        for (Letter& base : copy) base.sequence = -1;
        genome.push_back(copy);
    }
    BOOST_TEST(lift().count("gene") == 2);
    const Lifted lifted = lift("--copies");
    check_rows(lifted);
    BOOST_TEST(lifted.count("gene") == 4);
    BOOST_TEST(lifted.row("gene-a").value("extra_copy_number") == "0");
    BOOST_TEST(lifted.row("rna-a_1_").value("Parent") == "gene-a_1_");
    BOOST_TEST(lifted.row("gene-a_2").value("extra_copy_number") == "2");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace dulse::test
