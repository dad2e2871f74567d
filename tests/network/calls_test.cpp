// The host's side of what the network and its like are given, and of what they give back.
#include <boost/test/unit_test.hpp>

#include <dulse/genes/decode/windows.hpp>
#include <dulse/model/plugins.hpp>
#include <dulse/sdk/filter.hpp>
#include <support/scratch.hpp>

namespace {

using namespace dulse;

const std::vector<std::uint8_t> bases(100);
const dulse_locus locus{.size = sizeof locus, .span = {1000, 1100}, .bases = bases.data()};

template <class Class>
Filter filter_of(Class& instance) {
    return {"mine", sdk::detail::filter_calls<Class>(), &instance};
}

auto says(const std::string& text) {
    return [=](const PluginError& error) { return std::string(error.what()).find(text) != std::string::npos; };
}

struct Reader {
    void weigh_bases(const sdk::Locus& /*locus*/, sdk::BaseWeights& weights) const {
        if (bits == 0) return;
        weights.stops[7] += bits;
        weights.given = true;
    }
    float bits = 0;
};

struct Voter {
    void add_votes(const sdk::Locus& /*locus*/, std::vector<sdk::Vote>& votes) const { votes.push_back(vote); }
    sdk::Vote vote{.exons = {{0, 10}, {50, 100}}, .phase = 2, .has_stop_codon = true, .weight = 0.5F};
};

struct ByLength {
    void weigh_exon(const sdk::Locus& /*locus*/, const sdk::ExonCandidate& exon, sdk::Verdict& verdict) const {
        verdict.weight += factor * static_cast<float>(exon.span.end - exon.span.begin);
    }
    float factor = 10;
};

struct ByPhase : ByLength {
    void weigh_coding_exon(const sdk::Locus& /*locus*/, const sdk::CodingExon& exon, sdk::Verdict& verdict) const {
        verdict.weight += factor * static_cast<float>(exon.phase) / 10;
    }
};

std::string text_of(const std::uint8_t* labels, std::int64_t length) {
    std::string text;
    for (const std::uint8_t label : std::span(labels, length)) text += "x.-123"[label];
    return text;
}

}  // namespace

BOOST_AUTO_TEST_CASE(weights_of_bases_are_summed_and_checked_or_else_are_empty) {
    Reader silent;
    Reader loud{3};
    Reader wild{NAN};
    BOOST_TEST(Filters().weigh_bases(locus).empty());
    BOOST_TEST(Filters({filter_of(silent)}).weigh_bases(locus).empty());
    const BaseWeights sums = Filters({filter_of(loud), filter_of(silent), filter_of(loud)}).weigh_bases(locus);
    BOOST_TEST(sums.stops.at(7) == 6);
    BOOST_TEST(sums.starts == std::vector<float>(100));
    BOOST_CHECK_EXCEPTION((void)Filters({filter_of(wild)}).weigh_bases(locus), PluginError, says("outside the range"));
}

BOOST_AUTO_TEST_CASE(votes_are_copied_and_checked) {
    Reader silent;
    Voter voter;
    const Filters filters({filter_of(silent), filter_of(voter)});
    const FilterVote vote = filters.votes_for(locus).at(0);
    BOOST_TEST((vote.filter == 1 && vote.phase == 2 && !vote.has_start && vote.has_stop && vote.weight == 0.5F));
    BOOST_TEST(vote.exons.at(1).begin == 50);
    const std::pair<sdk::Vote, const char*> spoilt[] = {{{}, "without exons"},
                                                        {{.exons = {{90, 101}}}, "outside the locus"},
                                                        {{.exons = {{0, 10}, {10, 20}}}, "touch"},
                                                        {{.exons = {{0, 9}}, .phase = 3}, "phase"},
                                                        {{.exons = {{0, 9}}, .weight = NAN}, "weight"}};
    for (const auto& [given, cause] : spoilt) {
        voter.vote = given;
        BOOST_CHECK_EXCEPTION((void)filters.votes_for(locus), PluginError, says(cause));
    }
}

BOOST_AUTO_TEST_CASE(a_filter_weighs_a_coding_exon_once_by_the_newest_call_that_it_has) {
    ByLength older;
    ByPhase newer;
    const dulse_coding_exon exon{{20, 25}, 2, DULSE_BOUND_SPLICE, DULSE_BOUND_CODON};
    BOOST_TEST(Filters({filter_of(older), filter_of(newer)}).weigh_coding_exons(locus, {&exon, 1}).at(0).weight == 52);
}

BOOST_AUTO_TEST_CASE(windows_label_both_strands_and_leave_unknown_what_may_code) {
    const test::Scratch files;
    const io::Genome genome(
        files.write("genome.fa", ">one\n" + std::string(30, 'A') + "\n>two\n" + std::string(30, 'C') + "\n"),
        [](const auto&) {});
    const std::vector genes{
        ExonChain::coding(1, io::Strand::forward, {{2, 5}, {20, 23}}),
        ExonChain::coding(1, io::Strand::forward, {{9, 15}}),
        ExonChain::coding(0, io::Strand::forward, {{2, 6}, {10, 15}}),
        ExonChain::coding(0, io::Strand::reverse, {{12, 16}, {19, 22}}, {.phase = 1, .has_stop = true})};
    const io::Region doubtful{0, {26, 28}};
    const genes::decoding::TrainingWindows windows(genes, {&doubtful, 1}, genome);
    BOOST_REQUIRE(windows.views().size() == 2U);
    const dulse_window& one = windows.views()[0];
    const dulse_window& two = windows.views()[1];
    BOOST_TEST(text_of(one.forward_labels, one.length) == "..1231----23123...........xx..");
    BOOST_TEST(text_of(one.reverse_labels, one.length) == "............3213---213xxxxxxxx");
    BOOST_TEST(text_of(two.forward_labels, two.length) == "..123----xxxxxx-----123.......");
    BOOST_TEST(two.bases[29] == DULSE_C);
}
