// What the shipped scorers and filters, the reference's genes and the user's exons do to a model.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/lab.hpp"

namespace dulse::test {
namespace {

/// A gene whose intron fits two places equally well by the query alone. The signals favour `early`.
struct Ambiguous {
    explicit Ambiguous(Lab& lab) : cds(lab.cds(600).replace(294, 15, "GTACAGGTACAGCCC")) {
        early = lab.add_gene(cds, {300}, {"GTACAGGTACAG" + lab.bases(68) + "CCCCCCTTTTTTTTTCTTTTTCAG"});
        late = {{early[0].begin, early[0].end + 6}, {early[1].begin + 6, early[1].end}};
        lab.add(lab.bases(500));
        const Spans found = lab.best(cds).exons;
        BOOST_TEST(found == early, found << "for " << early);
    }

    std::string cds;
    Spans early;
    Spans late;
};

std::string bed_of(const Lab& lab, const Spans& exons) {
    std::string bed;
    for (const Span exon : exons) bed += fmt::format("chr\t{}\t{}\n", lab.as_given(exon).begin, lab.as_given(exon).end);
    return bed;
}

bool mentions(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

DULSE_GENE_CASE(reads_settle_an_ambiguous_intron) {
    const Ambiguous gene(lab);
    const std::string reads = lab.reads_for(gene.late);
    BOOST_TEST(lab.best(gene.cds, reads).exons == gene.late);
    BOOST_TEST(lab.best(gene.cds,
                        reads + "--set filters.junction-support.reward=0 --set filters.junction-support.per_doubling=0 "
                                "--set filters.coverage.weight=5 --set filters.coverage.limit=20")
                   .exons == gene.late);
    BOOST_TEST(lab.best(gene.cds,
                        reads + "--set filters.junction-support.reward=0 --set filters.junction-support.per_doubling=0 "
                                "--set filters.coverage.weight=0 --set filters.junction-support.require=true")
                   .exons == gene.late);
}

DULSE_GENE_CASE(a_silent_gene_loses_nothing_unless_support_is_required) {
    const Spans expressed = lab.add_gene(lab.cds(300), {150}, {lab.intron(90)});
    lab.add(lab.bases(500));
    const Ambiguous gene(lab);
    const Found without = lab.best(gene.cds);
    const std::string reads = lab.reads_for(expressed);
    const Found with = lab.best(gene.cds, reads);
    BOOST_TEST(with.exons == without.exons);
    BOOST_TEST(with.score == without.score);
    BOOST_TEST(lab.best(gene.cds, reads + "--set filters.junction-support.require=true").introns.empty());
}

DULSE_GENE_CASE(site_scores_settle_an_ambiguous_intron) {
    const Ambiguous gene(lab);
    const auto offset = [&](long position) { return lab.as_given({position, position}).begin; };
    lab.files.write("sites.tsv", fmt::format("chr\t{1}\t{0}\tD\t10\r\nchr\t{2}\t{0}\tA\t+10\r\n", lab.forward(),
                                             offset(gene.late[0].end), offset(gene.late[1].begin)));
    const std::string flags = "--set filters.site-scores.file=sites.tsv";
    BOOST_TEST(lab.best(gene.cds, flags).exons == gene.late);

    lab.files.write("sites.tsv", "other\t5\t+\tD\t10\n");
    BOOST_TEST(lab.best(gene.cds, flags).exons == gene.early);
    BOOST_TEST(mentions(lab.log(), "had no effect"));
    lab.files.write("sites.tsv", "chr\t5\t+\tD\t10\nchr\t9\t+\tA\t1,5\n");
    BOOST_TEST(lab.run({gene.cds}, flags) != 0);
    BOOST_TEST(mentions(lab.log(), "sites.tsv:2"));
}

DULSE_GENE_CASE(the_references_introns_and_names_carry_over) {
    const Ambiguous gene(lab);
    lab.files.write("reference.fa", ">r\n" + gene.cds.substr(0, 306) + lab.intron(50) + gene.cds.substr(306) + '\n');
    lab.files.write("reference.gff3",
                    "r\t.\tgene\t1\t650\t.\t+\t.\tID=g;Name=dulA\nr\t.\tmRNA\t1\t650\t.\t+\t.\tID=t;Parent=g\n"
                    "r\t.\tCDS\t1\t306\t.\t+\t0\tParent=t\nr\t.\tCDS\t357\t650\t.\t+\t0\tParent=t\n");
    const std::vector<Found> models =
        lab.annotate({}, "--reference reference.fa --reference-genes reference.gff3 --set reference_intron_reward=15");
    BOOST_REQUIRE_EQUAL(models.size(), 1);
    BOOST_TEST(models[0].exons == gene.late);
    BOOST_TEST(models[0].gene_name == "dulA");
}

DULSE_GENE_CASE(the_users_exons_can_replace_ours) {
    const Ambiguous gene(lab);
    Spans with_utrs = gene.late;
    with_utrs.front().begin -= 200;
    with_utrs.back().end += 300;
    lab.files.write("exons.bed", bed_of(lab, with_utrs));
    const Found model = lab.best(gene.cds, "--exons exons.bed --set candidates.find=false");
    BOOST_TEST(model.exons == with_utrs);
    BOOST_TEST(model.coding == gene.late);
}

DULSE_GENE_CASE(the_users_exons_can_add_to_ours) {
    // No search of ours tries an intron with such ends, unless it makes a perfect match.
    std::string cds = lab.cds(600).replace(90, 6, "GCAGCA");
    const Spans exons = lab.add_gene(cds, {567}, {"CC" + lab.bases(300) + "CC"});
    cds.replace(90, 6, "GCTGCT");
    lab.add(lab.bases(500));
    lab.files.write("exons.bed", bed_of(lab, exons));
    const std::string flags =
        "--set locate.seed=11111111111111111111111111111111 --set locate.stride=50 --set "
        "filters.splice-signal.other_motif=3 ";
    BOOST_TEST(lab.best(cds, flags).exons != exons);
    BOOST_TEST(lab.best(cds, flags + "--exons exons.bed").exons == exons);
}

DULSE_GENE_CASE(a_perfect_match_is_found_with_the_users_exons_and_without) {
    const std::string cds = lab.cds(600);
    const Spans exons = lab.add_gene(cds, {567}, {"CC" + lab.bases(300) + "CC"});
    lab.add(lab.bases(500));
    lab.files.write("exons.bed", bed_of(lab, exons));
    const std::string flags =
        "--set locate.seed=11111111111111111111111111111111 --set locate.stride=50 --set "
        "filters.splice-signal.other_motif=3 ";
    BOOST_TEST(lab.best(cds, flags).exons == exons);
    BOOST_TEST(lab.best(cds, flags + "--exons exons.bed").exons == exons);
}

DULSE_GENE_CASE(polish_brings_back_no_exon_that_a_filter_drops) {
    const std::string cds = lab.cds(900);
    const Spans exons = lab.add_gene(cds, {400, 30}, {lab.intron(90), lab.intron(90)});
    lab.add(lab.bases(500));
    BOOST_TEST(lab.best(cds).exons == exons);
    for (const Span exon : lab.best(cds, "--set filters.length.min_exon=100").exons) {
        BOOST_TEST(exon.end - exon.begin >= 100);
    }
}

DULSE_GENE_CASE(the_orf_filter_drops_an_exon_without_an_open_frame) {
    const std::string cds = lab.cds(900);
    const Spans exons =
        lab.add_gene(std::string(cds).replace(440, 11, "TAACTAACTAA"), {400, 90}, {lab.intron(90), lab.intron(90)});
    lab.add(lab.bases(500));
    BOOST_TEST(lab.best(cds).exons == exons);
    BOOST_TEST(!mentions(lab.best(cds, "--set filters.orf.require=true").flags(), "inframe_stop"));
    const std::string whole = lab.cds(900);
    const Spans open = lab.add_gene(whole, {400, 90}, {lab.intron(90), lab.intron(90)});
    BOOST_TEST(lab.best(whole, "--set filters.orf.require=true").exons == open);
}

DULSE_GENE_CASE(the_codon_scorer_forgives_silent_changes) {
    const std::string start = lab.cds(303).substr(0, 300);
    const std::string end = lab.cds(303).substr(3);
    lab.add(start + "GCTGATAAA" + end + lab.bases(500));
    const double same = lab.best(start + "GCTGATAAA" + end).score;
    const double silent = lab.best(start + "GCCGATAAA" + end).score;
    const double changed = lab.best(start + "GTTGATAAA" + end).score;
    BOOST_TEST((same > silent && silent > changed));
}

DULSE_GENE_CASE(the_matrix_scorer_reads_genome_bases_down) {
    constexpr int codon_rewards = 2 * 12;
    const std::string gene = lab.cds(402).replace(198, 3, "GGA");
    lab.add(gene + lab.bases(500));
    lab.files.write("matrix.txt",
                    "# asymmetric\n  A  C  G  T\nA 2 -7 -3 -3\nC -3 2 -3 -3\nG -3 -3 2 -3\nT -3 -3 -3 2\n");
    const std::string flags =
        "--set scorer=matrix --set scorer.file=matrix.txt --set scorer.gap_opening=10 --set end_reward=0";
    BOOST_TEST(lab.best(std::string(gene).replace(200, 1, "C"), flags).score == 2 * 401 - 7 + codon_rewards);
    lab.files.write("matrix.txt", "A C G T\nA 2 -7 -3 -3\n");
    BOOST_TEST(lab.run({gene}, flags) != 0);
    BOOST_TEST(mentions(lab.log(), "no score for C against A"));
}

DULSE_GENE_CASE(a_trained_model_is_saved_and_used_again) {
    // This genome's introns have signals of their own, which are those of the ambiguous gene's late intron.
    const Ambiguous gene(lab);
    std::vector<std::string> queries{gene.cds};
    for (int index = 0; index < 60; ++index) {
        queries.push_back(lab.cds(300));
        lab.add_gene(queries.back(), {150}, {"GTACAG" + lab.bases(68) + "CCCCCCTTTTTTTTTCTTTTTCAGGTACAG"});
        lab.add(lab.bases(100));
    }
    BOOST_TEST(lab.annotate(queries, "--set filters.splice-signal.train=false").front().exons == gene.early);
    const Found trained = lab.annotate(queries, "--set filters.splice-signal.save=model.txt").front();
    BOOST_TEST(trained.exons == gene.late);
    const std::string flags = "--set filters.splice-signal.model=model.txt";
    const Found reused = lab.best(gene.cds, flags);
    BOOST_TEST((reused.exons == gene.late && reused.score == trained.score));

    const std::string model = read_file(lab.files / "model.txt");
    lab.files.write("model.txt", model.substr(0, model.find("lengths")));
    BOOST_TEST((lab.run({gene.cds}, flags) != 0 && mentions(lab.log(), "cut short")));
    lab.files.write("model.txt", "dulse-splice-model 2\n");
    BOOST_TEST((lab.run({gene.cds}, flags) != 0 && mentions(lab.log(), "version 2")));
}

}  // namespace
}  // namespace dulse::test
