// The fit: its gradient against differences, what it recovers from simulated choices, and its files.
#include <cmath>
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/genes/fit/fit.hpp>
#include <dulse/genes/fit/loss.hpp>
#include <support/scratch.hpp>

using namespace dulse;
using namespace dulse::genes;
using namespace dulse::genes::fitting;
using enum Term::Sign;

namespace {

const std::vector<Term> terms{{"helps", in_favour}, {"harms", against}, {"misleads", in_favour}, {"unseen", either}};

/// Choices that are right as often as these weights of the first three terms say.
ExampleFile simulate(const std::string& genome, const Vector& weights) {
    std::mt19937 random(genome.size());
    std::uniform_real_distribution<double> uniform;
    Example example;
    for (int count = 0; count < 1200; ++count) {
        Vector amounts(terms.size());
        double bits = 0;
        for (std::size_t term = 0; term < weights.size(); ++term) {
            bits += weights[term] * (amounts[term] = 4 * uniform(random) - 2);
        }
        example.add_choice(uniform(random) < 1 / (1 + std::exp2(-bits)), amounts);
    }
    return {genome + ".examples", genome, {{{"choice", Network::present, terms, {.certainty = 40}}, {example}}}};
}

struct Files : test::Scratch {
    template <class Reader>
    auto read_back(const std::string& text, Reader reader) {
        io::LineReader lines(write("file.txt", text));
        return reader(lines);
    }

    template <class Reader>
    void check_refusal(const std::string& text, Reader reader, std::string_view cause) {
        const auto tells = [&](const io::InputError& fault) { return std::string_view(fault.what()).ends_with(cause); };
        BOOST_CHECK_EXCEPTION(read_back(text, reader), io::InputError, tells);
    }
};

}  // namespace

BOOST_AUTO_TEST_CASE(the_gradient_is_the_slope_of_the_loss) {
    std::mt19937 random(3);
    std::normal_distribution<double> normal;
    Example example{.graph = {.node_count = 12}};
    for (std::int32_t from = 0; from < 11; ++from) {
        example.graph.arcs.push_back({from, from + 1});
        for (int count = 0; count < 3; ++count) {
            const auto to = static_cast<std::int32_t>(from + 1 + random() % (11 - from));
            example.graph.arcs.push_back({from, to, static_cast<std::int32_t>(example.pieces.size())});
            const Vector amounts{normal(random), normal(random), normal(random)};
            example.add_piece(static_cast<Example::Piece::Truth>(random() % 3), count, amounts);
        }
    }
    const Vector weights{0.7, -1.2, 0.1};
    const Slope slope = loss_of(example, {2, 3, 1}, weights);
    for (std::size_t term = 0; term < weights.size(); ++term) {
        constexpr double step = 1e-6;
        Vector moved = weights;
        moved[term] += step;
        BOOST_TEST(std::abs(slope.gradient[term]) > 0.01);
        BOOST_CHECK_SMALL((loss_of(example, {2, 3, 1}, moved).value - slope.value) / step - slope.gradient[term], 1e-4);
    }
}

BOOST_AUTO_TEST_CASE(a_fit_finds_the_weights_within_their_signs_and_leaves_the_others) {
    Weights start;
    start.set(terms, Network::present, Vector{0, 0, 0, 7});
    start.set(terms, Network::absent, Vector{1, -2, 3, 4});
    Progress progress;
    const Fit fit = fit_weights({simulate("one", {2, -1, -0.2}), simulate("other", {0.5, -1, -0.2})}, start,
                                {.leaves_genomes_out = true}, progress);
    const Vector both = fit.weights.of(terms, Network::present);
    BOOST_TEST((both[0] > 0.7 && both[0] < 1.6));
    BOOST_CHECK_SMALL(both[1] + 1, 0.25);
    BOOST_TEST(both[2] == 0);
    BOOST_TEST(both[3] == 7);
    BOOST_TEST(fit.weights.of(terms, Network::absent) == start.of(terms, Network::absent));
    BOOST_CHECK_SMALL(fit.without.at("one").of(terms, Network::present)[0] - 0.5, 0.2);
    BOOST_CHECK_SMALL(fit.without.at("other").of(terms, Network::present)[0] - 2, 0.3);
}

BOOST_FIXTURE_TEST_CASE(weights_come_back_from_their_file_and_a_bad_one_is_refused, Files) {
    Weights weights;
    weights.set(terms, Network::present, Vector{0.5, -1.25, 3e-5, 7});
    const std::string text = weights.text();
    BOOST_TEST(read_back(text, Weights::read).of(terms, Network::present) == weights.of(terms, Network::present));
    check_refusal("##gff-version 3\n", Weights::read, "file.txt:1: this is not a file of weights that Dulse wrote");
    check_refusal("dulse-weights 2\n", Weights::read, "has version 2; it needs a later Dulse");
    check_refusal("dulse-weights 1\nhelps 1 nan\n", Weights::read, "file.txt:2: \"nan\" is no number");
    check_refusal("dulse-weights 1\nhelps 1 2\nhelps 1 2\n", Weights::read, ":3: \"helps\" has come before");
    check_refusal(text.substr(0, text.rfind("end")), Weights::read, "the file of weights is cut short");
}

BOOST_FIXTURE_TEST_CASE(examples_come_back_from_their_file_and_a_bad_one_is_refused, Files) {
    const std::string text = text_of(simulate("one", {1, 1, 1}).sets);
    BOOST_TEST(text_of(read_back(text, read_examples)) == text);
    const std::string head = "dulse-examples 1\nformula f 0 1 8 0\nterm t 0\nexample 1\n";
    check_refusal(head + "piece 0 0 1 2.5\n", read_examples, "file.txt:5: a number is out of range");
    check_refusal(head + "piece 0 0\narc 1 0 1\n", read_examples, "file.txt:6: this arc is out of order");
    check_refusal("dulse-examples 1\npiece 0 0\n", read_examples, "comes before what it belongs to");
    check_refusal(head, read_examples, "the file of examples is cut short");
}
