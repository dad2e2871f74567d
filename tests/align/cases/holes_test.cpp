// Genes of which the assembly lacks a part.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

/// The best model of a CDS, and of a related CDS and its protein.
std::vector<Found> align_relatives(Lab& lab, const std::string& cds) {
    lab.files.write("protein.faa", ">p\n" + translate(lab.diverge(cds, 0.1)) + '\n');
    return {lab.best(cds, "--preset transcripts"), lab.best(lab.diverge(cds, 0.1)),
            lab.annotate({}, "--proteins protein.faa").at(0)};
}

void hide(Lab& lab, Span span) { lab.genome.replace(span.begin, span.end - span.begin, span.end - span.begin, 'N'); }

/// `last_codon`, if any, replaces that of the exon before the hidden one.
void check_hidden_exons(Lab& lab, const std::string& last_codon) {
    for (const long length : {90, 100, 161, 450}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(length > 200 ? 1200 : 900).replace(198, last_codon.size(), last_codon);
        Spans exons = lab.add_gene(cds, {200, length, 150}, {lab.intron(300), lab.intron(300), lab.intron(200)});
        lab.add(lab.bases(500));
        hide(lab, {exons[1].begin - 30, exons[1].end + 50});
        exons.erase(exons.begin() + 1);
        for (const Found& model : align_relatives(lab, cds)) {
            BOOST_TEST(model.exons == exons);
            BOOST_TEST(model.flags() == (length % 3 == 0 ? "partial" : "partial,frameshift"));
        }
    }
}

DULSE_GENE_CASE(a_hidden_exon_is_flagged_and_no_other_takes_its_place) { check_hidden_exons(lab, ""); }

DULSE_GENE_CASE(so_is_one_that_begins_inside_an_alanine) { check_hidden_exons(lab, "GCA"); }

DULSE_GENE_CASE(two_half_codons_that_meet_across_a_hidden_exon_make_no_stop) {
    for (const long before : {1, 2}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(900).replace(198, 3, "TAC").replace(288, 3, "CAA");
        const Spans exons = lab.add_gene(cds, {198 + before, 90}, {lab.intron(300), lab.intron(300)});
        lab.add(lab.bases(500));
        hide(lab, {exons[1].begin - 30, exons[1].end + 50});
        const Found model = lab.best(cds, "-o out.faa");
        BOOST_TEST(model.exons == (Spans{exons[0], exons[2]}));
        BOOST_TEST(model.coding ==
                   (Spans{{exons[0].begin, exons[0].end - before}, {exons[2].begin + 3 - before, exons[2].end}}));
        BOOST_TEST(model.flags() == "partial");
        BOOST_TEST(lab.protein() == translate(std::string(cds).erase(198, 93)));
    }
}

DULSE_GENE_CASE(an_exon_that_runs_into_a_gap_keeps_its_frame) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(cds, {200, 190, 170}, {lab.intron(300), lab.intron(300), lab.intron(200)});
    lab.add(lab.bases(500));
    hide(lab, {exons[1].begin - 80, exons[1].begin + 43});
    hide(lab, {exons[2].end - 31, exons[2].end + 60});
    for (const Found& model : align_relatives(lab, cds)) {
        BOOST_TEST(model.coding == exons);
        BOOST_TEST(model.flags() == "noncanonical");
    }
}

DULSE_GENE_CASE(an_intron_that_lies_wholly_in_a_gap_stays_an_intron) {
    for (const long length : {100, 600, 4000}) {
        lab.genome = lab.bases(500);
        const std::string cds = lab.cds(600);
        const Spans exons = lab.add_gene(cds, {300}, {std::string(length, 'N')});
        lab.add(lab.bases(500));
        const Found model = lab.best(cds, "--preset transcripts");
        BOOST_TEST(model.coding == exons);
        BOOST_TEST(model.flags() == "noncanonical");
    }
}

DULSE_GENE_CASE(an_exon_that_is_missing_without_a_gap_is_flagged) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(std::string(cds).erase(200, 75), {200}, {lab.intron(600)});
    lab.add(lab.bases(500));
    for (const char* preset : {"homology", "transcripts", "reads"}) {
        const Found model = lab.best(cds, fmt::format("--preset {}", preset));
        BOOST_TEST(model.exons == exons);
        BOOST_TEST(model.flags() == "partial");
    }
}

DULSE_GENE_CASE(a_sequence_that_ends_in_a_long_intron_cuts_the_gene_at_its_sites) {
    for (const long lost : {15, 40, 66}) {
        const std::string cds = lab.cds(900);
        lab.genome = lab.intron(1500).substr(6);
        const Spans exons = lab.add_gene(cds.substr(lost, 900 - 2 * lost), {300}, {lab.intron(100)});
        lab.add(lab.intron(1500).substr(0, 1400));
        for (const char* preset : {"--preset homology", "--preset transcripts"}) {
            const Found model = lab.best(cds, preset);
            BOOST_TEST(model.exons == exons);
            BOOST_TEST(model.flags() == "partial");
        }
    }
}

DULSE_GENE_CASE(an_unknown_base_near_the_end_does_not_hide_the_stop) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {300}, {lab.intron(100)});
    lab.add(lab.bases(500));
    lab.genome[exons[1].end - 20] = 'R';
    for (const Found& model : align_relatives(lab, cds)) {
        BOOST_TEST(model.coding == exons);
        BOOST_TEST(model.flags() == "");
    }
}

}  // namespace
}  // namespace dulse::test
