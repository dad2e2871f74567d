// Models from chains, votes from models, and their sums against a count for each base.
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/votes/rank.hpp>
#include <dulse/genes/votes/track.hpp>
#include <support/scratch.hpp>

using namespace dulse;
using namespace dulse::genes;
using decoding::Support;

namespace {

/// One gene, MKUFP, on each strand. Its intron lies after the first base of the third codon.
struct TwoStrands : test::Scratch {
    io::Genome genome{write("genome.fa",
                            ">forward\nCCCCATGAAATGTAAGTTTAGGATTTCCCTAACC\n"
                            ">reverse\nGGTTAGGGAAATCCTAAACTTACATTTCATGGGG\n"),
                      [](const auto&) {}};
    GeneticCodes codes{*GeneticCode::find(1)};
    Sources sources{.genome = &genome, .codes = &codes};
    std::vector<ExonChain> genes{ExonChain::coding(0, io::Strand::forward, {{4, 11}, {21, 32}}),
                                 ExonChain::coding(1, io::Strand::reverse, {{2, 13}, {23, 30}})};
};

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_chain_becomes_a_model_and_comes_back, TwoStrands) {
    for (const ExonChain& gene : genes) {
        const bool is_forward = gene.strand == io::Strand::forward;
        ExonChain with_utrs = gene;
        with_utrs.exons = {{is_forward ? 1 : 0, gene.exons[0].end}, {gene.exons[1].begin, is_forward ? 34 : 33}};
        const Model model = build_model(with_utrs, sources);
        BOOST_TEST(model.transcript == "CCCATGAAATGATTTCCCTAACC");
        BOOST_TEST((model.transcript_coding.begin == 3 && model.transcript_coding.end == 21));
        BOOST_TEST(model.protein == "MKUFP");
        BOOST_TEST(model.introns.at(0).motif == std::string("GT-AG"));
        BOOST_TEST(model.coding_parts.at(is_forward ? 1 : 0).phase == 2);
        BOOST_TEST(model.flags == 0U);
        BOOST_TEST((model.intact_cds() == gene));
    }
}

BOOST_FIXTURE_TEST_CASE(a_vote_has_its_gene_in_that_frame_and_in_no_other, TwoStrands) {
    for (ExonChain gene : genes) {
        const Vote vote = vote_of({nullptr, build_model(gene, sources)}, codes.usual());
        BOOST_TEST(vote.identity == 1);
        BOOST_TEST((vote.span == gene.span()));
        BOOST_TEST((vote.introns.at(0).span == io::Span{gene.exons[0].end, gene.exons[1].begin}));
        BOOST_TEST((vote.start.has_codon && vote.stop.has_codon && vote.start.missing + vote.stop.missing == 0));
        for (gene.cds.phase = 0; gene.cds.phase < 3; ++gene.cds.phase) {
            BOOST_TEST(bases_in_frame(vote, gene) == (gene.cds.phase == 0 ? 18 : 0));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_track_equals_a_count_for_each_base) {
    constexpr int length = 1500;
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 random(seed);
        decoding::Track track;
        std::vector<Support> bases(length);
        for (unsigned count = 0; count < seed; ++count) {
            const int begin = static_cast<int>(random() % length) - 200;
            const int end = begin + 1 + static_cast<int>(random() % 400);
            const Support support = Support::of({}, 1, static_cast<double>(30 + random() % 70) / 100);
            track.add({begin, end}, support);
            for (int at = std::max(begin, 0); at < std::min(end, length); ++at) bases[at] += support;
        }
        track.finish();
        Support sum;
        const auto related = [](const Support& support) { return support.amounts[Support::related]; };
        int covered = 0;
        for (int at = 0; at < length; ++at) {
            BOOST_REQUIRE_SMALL(related(track.at(at) - bases[at]), 1e-6);
            BOOST_REQUIRE_SMALL(related(track.damped_at(at) - bases[at].damped()), 1e-6);
            BOOST_REQUIRE_SMALL(related(track.before(at) - sum), 1e-6);
            BOOST_REQUIRE_SMALL((track.before(at) - sum).amounts[Support::close], 1e-6);
            BOOST_REQUIRE_EQUAL(track.covered({0, at}), covered);
            sum += bases[at].damped();
            covered += related(bases[at]) > 0 ? 1 : 0;
            if (!track.touches({at, at + 30})) BOOST_REQUIRE_SMALL(related(track.within({at, at + 30})), 1e-6);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_source_speaks_mostly_through_its_best_vote) {
    const auto vote = [](std::int64_t begin, float identity, std::int32_t source) {
        return Vote{.identity = identity, .source = source, .blocks = {{{begin, begin + 300}}}};
    };
    const std::vector<double> weights =
        decoding::weigh_by_rank(std::vector{vote(0, 0.6F, 0), vote(0, 0.9F, 0), vote(0, 0.5F, 1), vote(900, 0.5F, 0)});
    BOOST_TEST(weights[0] <= 0.5);
    BOOST_TEST((weights[1] == 1 && weights[2] == 1 && weights[3] == 1));
}
