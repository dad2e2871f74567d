#include <algorithm>
#include <numeric>
#include <optional>
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/group/grouper.hpp>

using namespace dulse;

namespace {

struct Sketch {
    std::string name;
    std::vector<dulse_span> exons;
    io::Strand strand = io::Strand::forward;
    std::int32_t sequence = 0;
    std::string gene_id;
    std::string gene_name;
    std::optional<dulse_span> coding;
    std::int32_t rank = 1;
    std::int32_t mapping_quality = 60;
    double score = 100;
};

std::vector<Gene> genes_of(const std::vector<Sketch>& sketches) {
    std::vector<Gene> genes;
    genes::GeneGrouper grouper([&](const Gene& gene) { genes.push_back(gene); });
    for (const Sketch& sketch : sketches) {
        const QueryRecord query{.name = sketch.name, .gene_id = sketch.gene_id, .gene_name = sketch.gene_name};
        Model model{
            {sketch.sequence, sketch.strand}, QueryAlignment{.mapping_quality = sketch.mapping_quality}, sketch.rank};
        model.score = sketch.score;
        for (const dulse_span exon : sketch.exons) model.exons.push_back(span_of(exon));
        if (sketch.coding) model.coding_parts.push_back({*sketch.coding});
        model.fit_cds_to_parts();
        grouper.add({std::make_shared<QueryRecord>(query), model});
    }
    grouper.finish();
    return genes;
}

/// Such as "a+b c": two genes, the first with two transcripts.
std::string grouping(const std::vector<Sketch>& sketches) {
    std::string text;
    for (const Gene& gene : genes_of(sketches)) {
        for (const Transcript& transcript : gene.transcripts) text += transcript.query->name + "+";
        text.back() = ' ';
    }
    return text.substr(0, text.size() - 1);
}

/// The same by comparing every pair, for transcripts without a reference.
std::string slow_grouping(const std::vector<Sketch>& sketches) {
    std::vector<std::size_t> labels(sketches.size());
    std::iota(labels.begin(), labels.end(), 0);
    for (std::size_t one = 0; one < sketches.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            const Sketch& left = sketches[one];
            const Sketch& right = sketches[other];
            bool shares = false;
            for (const dulse_span mine : left.exons) {
                for (const dulse_span yours : right.exons) shares |= mine.begin < yours.end && yours.begin < mine.end;
            }
            if (!shares || left.strand != right.strand || left.sequence != right.sequence) continue;
            const auto [kept, dropped] = std::minmax({labels[one], labels[other]});
            std::replace(labels.begin(), labels.end(), dropped, kept);
        }
    }
    std::string text;
    for (std::size_t first = 0; first < sketches.size(); ++first) {
        for (std::size_t member = 0; member < sketches.size(); ++member) {
            if (labels[member] == first) text += sketches[member].name + "+";
        }
        text.back() = ' ';
    }
    return text.substr(0, text.size() - 1);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(genes)

BOOST_AUTO_TEST_CASE(one_shared_exon_base_joins_transcripts) {
    BOOST_TEST(grouping({{"a", {{0, 100}}}, {"b", {{99, 200}}}}) == "a+b");
    BOOST_TEST(grouping({{"a", {{0, 100}}}, {"b", {{100, 200}}}}) == "a b");
}

BOOST_AUTO_TEST_CASE(a_gene_in_an_intron_or_on_the_other_strand_is_separate) {
    BOOST_TEST(grouping({{"host", {{0, 100}, {900, 1000}}},
                         {"opposite", {{50, 950}}, io::Strand::reverse},
                         {"guest", {{100, 900}}},
                         {"short", {{950, 1100}}}}) == "host+short opposite guest");
}

BOOST_AUTO_TEST_CASE(a_late_transcript_can_bridge_two_genes) {
    const auto genes =
        genes_of({{"a", {{0, 10}, {90, 100}}}, {"b", {{20, 40}}}, {"c", {{30, 35}, {95, 120}}}, {"d", {{200, 300}}}});
    BOOST_TEST_REQUIRE(genes.size() == 2U);
    BOOST_TEST((genes[0].span == io::Span{0, 120}));
}

BOOST_AUTO_TEST_CASE(a_references_isoforms_are_one_gene_but_its_copies_are_not) {
    const Sketch first{.name = "a", .exons = {{0, 100}, {900, 1000}}, .gene_id = "G"};
    BOOST_TEST(grouping({first, {.name = "b", .exons = {{200, 300}}, .gene_id = "G", .rank = 2}}) == "a+b");

    Sketch apart{.name = "b", .exons = {{5000, 5100}}, .gene_id = "G"};
    BOOST_TEST(grouping({first, {.name = "x", .exons = {{2000, 2100}}, .gene_id = "X"}, apart}) == "a+b x");
    apart.mapping_quality = 3;
    BOOST_TEST(grouping({first, apart}) == "a b");
    BOOST_TEST(grouping({first, {.name = "b", .exons = {{200'000, 200'100}}, .gene_id = "G"}}) == "a b");
}

BOOST_AUTO_TEST_CASE(a_references_genes_stay_apart_unless_they_share_most_of_their_cds) {
    const Sketch first{.name = "a", .exons = {{0, 500}}, .gene_id = "G", .coding = {{100, 400}}};
    BOOST_TEST(grouping({first, {.name = "b", .exons = {{350, 900}}, .gene_id = "H", .coding = {{400, 700}}}}) ==
               "a b");
    BOOST_TEST(grouping({first, {.name = "b", .exons = {{350, 900}}, .gene_id = "H", .coding = {{396, 700}}}}) ==
               "a b");
    BOOST_TEST(grouping({first, {.name = "b", .exons = {{90, 900}}, .gene_id = "H", .coding = {{130, 430}}}}) == "a+b");

    Sketch nested{.name = "b", .exons = {{150, 250}}, .gene_id = "H", .coding = {{150, 250}}};
    BOOST_TEST(grouping({first, nested}) == "a b");
    nested.rank = 2;
    BOOST_TEST(grouping({first, nested}) == "a+b");
}

BOOST_AUTO_TEST_CASE(a_paralog_across_two_genes_of_the_reference_does_not_fuse_them) {
    const Sketch left{.name = "a", .exons = {{0, 100}}, .gene_id = "G"};
    const Sketch right{.name = "b", .exons = {{200, 300}}, .gene_id = "H"};
    const Sketch across{.name = "p", .exons = {{10, 100}, {200, 300}}, .gene_id = "P", .rank = 2};
    BOOST_TEST(grouping({left, across, right}) == "a+p b");
    BOOST_TEST(grouping({{.name = "a", .exons = {{0, 100}, {400, 500}}, .gene_id = "G"},
                         right,
                         {.name = "p", .exons = {{200, 300}, {400, 500}}, .gene_id = "P", .rank = 2}}) == "a b+p");
}

BOOST_AUTO_TEST_CASE(a_gene_takes_the_name_of_its_best_model) {
    const auto genes = genes_of({{.name = "paralog", .exons = {{0, 100}}, .gene_id = "P", .rank = 2, .score = 500},
                                 {.name = "ortholog", .exons = {{0, 100}}, .gene_id = "O", .gene_name = "white"},
                                 {.name = "nameless", .exons = {{200, 300}}, .gene_id = "N"},
                                 {.name = "plain", .exons = {{400, 500}}}});
    BOOST_TEST_REQUIRE(genes.size() == 3U);
    BOOST_TEST(genes[0].name == "white");
    BOOST_TEST(genes[1].name == "N");
    BOOST_TEST(genes[2].name == "");
}

BOOST_AUTO_TEST_CASE(streaming_equals_comparing_every_pair) {
    std::mt19937 random(7);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (int round = 0; round < 200; ++round) {
        std::vector<Sketch> sketches;
        for (std::int32_t sequence = 0; sequence < 2; ++sequence) {
            for (std::int64_t start = 0; start < 300; start += below(20)) {
                Sketch& sketch = sketches.emplace_back(Sketch{std::to_string(sketches.size())});
                sketch.sequence = sequence;
                sketch.strand = below(3) == 0 ? io::Strand::reverse : io::Strand::forward;
                for (std::int64_t begin = start, left = 1 + below(3); left > 0; --left) {
                    sketch.exons.push_back({begin, begin + 1 + below(12)});
                    begin = sketch.exons.back().end + 1 + below(60);
                }
            }
        }
        BOOST_TEST_REQUIRE(grouping(sketches) == slow_grouping(sketches));
    }
}

BOOST_AUTO_TEST_SUITE_END()
