// What the network learns from a made-up genome.
#include <hwy/targets.h>
#include <boost/test/unit_test.hpp>

#include <support/scratch.hpp>

#include "fixtures.hpp"
#include "lessons.hpp"
#include "network.hpp"
#include "tuning.hpp"

namespace {

using namespace dulse;
using namespace dulse::network;
using Weights = std::array<std::vector<float>, outputs>;

/// Genes of three exons, with a codon usage and splice sites of their own.
struct Genome {
    Genome(int gene_count, int seed) : random(seed) {
        for (int gene = 0; gene < gene_count; ++gene) add_gene();
        add_noise(200, DULSE_LABEL_OUTSIDE);
    }

    void add(std::string_view letters, std::uint8_t label) {
        for (const char letter : letters) bases.push_back(std::string_view("ACGT").find(letter));
        labels.resize(bases.size(), label);
    }

    void add_noise(std::size_t count, std::uint8_t label) {
        while (count-- > 0) bases.push_back(random() % 4);
        labels.resize(bases.size(), label);
    }

    void add_gene() {
        static constexpr std::array codons{"GCT", "GAA", "AAG", "CTG", "GGT", "ATC", "TTC", "CCA", "ATG", "GAC"};
        std::string cds = "ATG";
        while (cds.size() < 450) cds += codons[random() % codons.size()];
        cds += "TAA";
        add_noise(200 + random() % 100, DULSE_LABEL_OUTSIDE);
        const std::array cuts{100 + random() % 50, 250 + random() % 50};
        truth[start].push_back(bases.size());
        for (std::size_t at = 0; at < cds.size(); ++at) {
            if (at == cuts[0] || at == cuts[1]) {
                truth[donor].push_back(bases.size());
                add("GTAAGT", DULSE_LABEL_INTRON);
                add_noise(50 + random() % 50, DULSE_LABEL_INTRON);
                truth[intron].push_back(bases.size() - 20);
                add("TTTCAG", DULSE_LABEL_INTRON);
                truth[acceptor].push_back(bases.size());
            }
            if (at == 51) truth[codon].push_back(bases.size());
            add({&cds[at], 1}, DULSE_LABEL_FIRST + at % 3);
        }
        truth[stop].push_back(bases.size() - 3);
    }

    Random random;
    std::vector<std::uint8_t> bases;
    std::vector<std::uint8_t> labels;
    std::array<std::vector<std::size_t>, outputs> truth;
};

/// The genes lie on the reverse strand, and the window is given as often as makes this many coding bases.
Network trained(const test::TestHost& host, double lesson_bases, std::int64_t coding_bases = 2 * least_coding_bases) {
    Genome genome(200, 1);
    std::ranges::reverse(genome.bases);
    std::ranges::reverse(genome.labels);
    for (std::uint8_t& base : genome.bases) base = DULSE_T - base;
    const std::vector<std::uint8_t> outside(genome.bases.size(), DULSE_LABEL_OUTSIDE);
    const std::vector windows(
        coding_bases / (std::int64_t{200} * 453),
        sdk::Window{genome.bases.data(), std::ssize(outside), outside.data(), genome.labels.data()});
    Network network(host.get());
    network.train(windows, lesson_bases / (most_readings * static_cast<double>(windows.size() * outside.size())));
    return network;
}

Weights weights_of(const Network& network, std::span<const std::uint8_t> bases) {
    Weights all;
    all.fill(std::vector<float>(bases.size()));
    network.weigh(bases, 1,
                  {0, all[0].data(), all[1].data(), all[2].data(), all[3].data(), all[4].data(), all[5].data()});
    return all;
}

}  // namespace

BOOST_AUTO_TEST_CASE(it_finds_the_signals_of_genes_that_it_has_not_seen) {
    const test::TestHost host;
    const Genome genome(25, 2);
    BOOST_REQUIRE(std::ssize(genome.bases) > 2 * piece_length);
    const Weights weights = weights_of(trained(host, 2.5e6), genome.bases);
    for (int output = 0; output < outputs; ++output) {
        BOOST_TEST_CONTEXT("output " << output) {
            const std::vector<std::size_t>& truth = genome.truth[output];
            const auto found = std::ranges::count_if(truth, [&](std::size_t at) { return weights[output][at] > 1; });
            BOOST_TEST(10 * found >= 9 * std::ssize(truth));
            const auto liked = std::ranges::count_if(weights[output], [](float bits) { return bits > 1; });
            const auto disliked = std::ranges::count_if(weights[output], [](float bits) { return bits < -1; });
            BOOST_TEST(disliked > 2 * liked);
        }
    }
}

BOOST_AUTO_TEST_CASE(it_learns_nothing_from_few_genes_or_without_effort) {
    const test::TestHost host;
    BOOST_TEST(!trained(host, 1e6, least_coding_bases - 1).is_trained());
    BOOST_TEST(!trained(host, 0).is_trained());
}

BOOST_AUTO_TEST_CASE(threads_and_the_width_of_vectors_change_no_bit) {
    const test::TestHost host;
    const test::TestHost threaded(true);
    const Genome genome(2, 3);
    const Weights expected = weights_of(trained(host, 3e4), genome.bases);
    BOOST_TEST((weights_of(trained(threaded, 3e4), genome.bases) == expected));
    if ((hwy::SupportedTargets() & HWY_AVX2) == 0) return;
    hwy::SetSupportedTargetsForTest(HWY_AVX2);
    BOOST_TEST((weights_of(trained(host, 3e4), genome.bases) == expected));
    hwy::SetSupportedTargetsForTest(0);
}

BOOST_AUTO_TEST_CASE(a_saved_network_gives_the_same_weights_for_any_length) {
    const test::TestHost host;
    const test::Scratch files;
    const Network network = trained(host, 3e4);
    network.save(files / "network");
    Network loaded(host.get());
    loaded.load(files / "network");
    const Genome genome(12, 4);
    for (const int length : {0, 1, 3, row_bases + 1, piece_length, piece_length + 1}) {
        const std::span bases(genome.bases.data(), length);
        BOOST_TEST((weights_of(loaded, bases) == weights_of(network, bases)));
    }
    BOOST_TEST(test::read_file(files / "network").starts_with("dulse-network 1\n"));

    Network(host.get()).save(files / "untrained");
    loaded.load(files / "untrained");
    BOOST_TEST(!loaded.is_trained());
}
