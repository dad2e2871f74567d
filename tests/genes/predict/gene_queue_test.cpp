// Two tiles that read the place where they meet differently.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>

#include <dulse/genes/predict/gene_queue.hpp>
#include <support/scratch.hpp>

using namespace dulse;
using namespace dulse::genes;

namespace {

struct TwoTiles : test::Scratch, GeneSink {
    void write(const Gene& gene) override { written += fmt::format("{}-{} ", gene.span.begin, gene.span.end); }
    void write_left_out(const Gene&, std::string_view) override {}
    void write_unplaced(const QueryRecord&, std::string_view) override {}
    void note(std::string_view, std::string_view) override {}

    /// The genes that are written, if the tiles before and after position 1000 find these.
    std::string join(const std::vector<io::Span>& earlier, const std::vector<io::Span>& later) {
        const io::Warn ignore = [](const std::string&) {};
        const io::Genome genome(Scratch::write("genome.fa", ">chr\n" + std::string(2000, 'A') + '\n'), ignore);
        const GeneticCodes codes(*GeneticCode::find(1));
        Filters filters;
        Progress progress;
        const Stage stage{{.genome = &genome, .codes = &codes}, {20, 1000}, filters, progress, ignore};
        const PredictSettings settings;
        const Isoforms isoforms({}, stage);
        const Decoder decoder(stage);
        const predicting::Judges judges{decoder};
        predicting::GeneQueue queue(settings, isoforms, judges, stage, *this);
        for (std::int64_t begin = 0; const auto& spans : {earlier, later}) {
            predicting::TileGenes tile;
            for (const io::Span span : spans) {
                tile.genes.push_back(
                    {.span = span,
                     .transcripts = {{nullptr, build_model(ExonChain::coding(0, io::Strand::forward, {span}, {}),
                                                           stage.sources)}}});
            }
            queue.add_decoded({0, {begin, begin + 1000}}, std::move(tile));
            queue.flush();
            begin += 1000;
        }
        queue.finish();
        return std::exchange(written, {});
    }

    std::string written;
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_gene_that_both_tiles_find_is_the_earlier_ones, TwoTiles) {
    BOOST_TEST(join({{900, 1200}}, {{870, 1200}, {1300, 1600}}) == "900-1200 1300-1600 ");
}

BOOST_FIXTURE_TEST_CASE(a_gene_that_each_tile_begins_in_the_other_is_not_lost, TwoTiles) {
    BOOST_TEST(join({{300, 600}}, {{990, 1200}}) == "300-600 990-1200 ");
}
