// `dulse compare`, on genes that are small enough to score by eye, and on random ones.
#include <algorithm>
#include <random>
#include <set>

#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include "support/workspace.hpp"

namespace dulse::test {
namespace {

using Spans = std::vector<std::pair<int, int>>;

std::string gene(std::string_view id, const std::vector<Spans>& transcripts, char strand = '+') {
    std::string text;
    for (int number = 1; const Spans& spans : transcripts) {
        for (const auto& [first, last] : spans) {
            text += fmt::format("chr\tx\tCDS\t{}\t{}\t.\t{}\t0\tgene_id \"{}\"; transcript_id \"{}.{}\";\n", first,
                                last, strand, id, id, number);
        }
        ++number;
    }
    return text;
}

BOOST_FIXTURE_TEST_CASE(every_kind_of_change_is_listed_and_scored, Workspace) {
    write("old.gtf", gene("same", {{{101, 130}, {201, 230}}}) + gene("neighbour", {{{221, 280}}}) +
                         gene("start", {{{301, 360}}}, '-') + gene("long", {{{401, 430}, {501, 530}}}) +
                         gene("left", {{{601, 630}}}) + gene("right", {{{701, 730}}}) + gene("=lost", {{{801, 830}}}) +
                         gene("two", {{{901, 930}}, {{901, 915}, {951, 965}}}));
    write("new.gtf", gene("a", {{{101, 130}, {201, 230}}}) + gene("b", {{{221, 280}}}) +
                         gene("c", {{{301, 330}}}, '-') + gene("d", {{{401, 430}}}) + gene("e", {{{501, 530}}}) +
                         gene("f", {{{601, 630}, {701, 730}}}) + gene("g", {{{801, 830}}}, '-') +
                         gene("h", {{{901, 930}}}));
    BOOST_TEST(run("dulse compare old.gtf new.gtf | tr -s '\\t ' ' ' | sed 's/ $//'").output ==
               R"(change sequence start end strand coding reference_genes genes differences
changed chr 301 360 - yes start c start
split chr 401 530 + yes long d,e
fused chr 601 730 + yes left,right f
new chr 801 830 - yes g
lost chr 801 830 + yes '=lost
changed chr 901 965 + yes two h isoforms
# Reference Compared Recall Precision F1
# Coding genes 8 8 37.50 37.50 37.50
# Whole CDS 9 8 33.33 37.50 35.29
# Coding exons 12 10 66.67 80.00 72.73
# Introns 3 2 33.33 50.00 40.00
# Intron chains 3 2 33.33 50.00 40.00
# Genes, by overlap 8 8 87.50 87.50 87.50
# f1 37.50, of the recall of genes and the precision of whole CDS
# Loci: 2 same, 2 changed, 1 split, 1 fused, 1 lost, 1 new
)");
    write("pseudogenes.bed", "chr\t810\t820\nchr\t300\t310\n");
    BOOST_TEST(run("dulse compare old.gtf new.gtf --exclude pseudogenes.bed --json | "
                   "jq -c '[.genes, .models, .f1, .found, .chain_f1, .loci.new, .changes[1].genes]'")
                   .output == "[37.5,42.86,40,87.5,40,0,[\"d\",\"e\"]]\n");
}

BOOST_FIXTURE_TEST_CASE(an_annotation_is_the_same_in_gtf, Workspace) {
    BOOST_TEST(
        run("gffread -T published.gff3 | dulse compare published.gff3 - --json | jq -c '[.f1, .chain_f1, .changes]'")
            .output == "[100,100,[]]\n");
}

BOOST_FIXTURE_TEST_CASE(random_genes_score_as_base_by_base, Workspace) {
    std::mt19937 random(7);
    const auto draw = [&](int most) { return static_cast<int>(random() % most); };
    std::vector<Spans> sets[2];
    std::set<int> covered;
    for (const int side : {0, 1}) {
        std::string text;
        for (int number = 0; number < 100; ++number) {
            const int first = 1 + 30 * draw(400);
            Spans spans{{first, first + 14 + 15 * draw(2)}};
            if (draw(2) == 0) spans.emplace_back(first + 60, first + 74);
            text += gene(std::to_string(number), {spans});
            for (const auto& [from, to] : spans) {
                for (int base = from; side == 1 && base <= to; ++base) covered.insert(base);
            }
            sets[side].push_back(spans);
        }
        write(fmt::format("{}.gtf", side), text);
    }
    const auto exact =
        std::ranges::count_if(sets[0], [&](const Spans& one) { return std::ranges::count(sets[1], one) > 0; });
    const auto found = std::ranges::count_if(sets[0], [&](const Spans& spans) {
        return std::ranges::any_of(covered, [&](int base) {
            return std::ranges::any_of(spans, [&](auto span) { return span.first <= base && base <= span.second; });
        });
    });
    BOOST_TEST(exact > 0);
    BOOST_TEST(run("dulse compare 0.gtf 1.gtf --json | jq -c '[.genes, .found]'").output ==
               fmt::format("[{},{}]\n", exact, found));
}

BOOST_FIXTURE_TEST_CASE(files_that_do_not_belong_together_are_told_of, Workspace) {
    BOOST_TEST(has(run("dulse compare published.gff3 reference.gff3 --summary").errors, "but they share none"));
    check_refusal("dulse compare published.gff3 missing.gff3", 1, "missing.gff3");
    check_refusal("dulse compare - - < published.gff3", 2, "only one input");
}

}  // namespace
}  // namespace dulse::test
