// The seed index and the scan against a comparison of every seed with every position.
#include <bit>
#include <numbers>
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/align/locate/census.hpp>
#include <dulse/align/locate/link.hpp>
#include <dulse/align/locate/scan.hpp>
#include <dulse/align/locate/tuning.hpp>
#include <support/scratch.hpp>

namespace dulse::align {
namespace {

io::Bases random_bases(std::mt19937& random, std::size_t length) {
    io::Bases bases(length);
    for (io::Base& base : bases) base = random() % 4;
    return bases;
}

Word word_of(std::span<const io::Base> bases) {
    Word word = 0;
    for (const io::Base base : bases) word = push_back(word, base);
    return word;
}

BOOST_AUTO_TEST_CASE(word_tricks_equal_the_plain_loops) {
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        io::Bases one = random_bases(random, 32);
        io::Bases other = one;
        int differences = 0;
        for (io::Base& base : other) {
            if (static_cast<int>(random() % 32) >= round % 33) continue;
            base = (base + 1 + random() % 3) % 4;
            ++differences;
        }
        BOOST_TEST(count_mismatches(word_of(one), word_of(other)) == differences);
        const Word turned = reverse_complement(word_of(one));
        io::reverse_complement(one);
        BOOST_TEST(turned == word_of(one));
    }
}

/// Whether the seed matches here, inside 49 bases so alike that its anchor has to be kept.
bool is_sure_hit(const io::Base* genome, const io::Base* query, const SeedShape& shape) {
    for (int at = 0; at < shape.span(); ++at) {
        if (shape.must_match(at) && genome[at] != query[at]) return false;
    }
    int mismatches = 0;
    for (int at = -SeedShape::flank; at < shape.span() + SeedShape::flank; ++at) {
        mismatches += genome[at] != query[at] ? 1 : 0;
    }
    return mismatches <= 8;
}

BOOST_AUTO_TEST_CASE(the_scan_finds_what_comparing_everything_finds) {
    std::mt19937 random(2);
    const io::Bases genome = random_bases(random, 3000);
    std::vector<io::Bases> queries;
    for (int index = 0; index < 12; ++index) {
        const auto begin = static_cast<std::ptrdiff_t>(index == 0 ? 0 : index == 1 ? 2850 : random() % 2850);
        io::Bases& query = queries.emplace_back(genome.begin() + begin, genome.begin() + begin + 150);
        for (io::Base& base : query) base = random() % 7 == 0 ? random() % 4 : base;
        if (index % 2 == 1) io::reverse_complement(query);
    }
    std::vector<IndexedQuery> indexed;
    indexed.reserve(queries.size());
    for (const io::Bases& query : queries) indexed.push_back({query, 1});
    const SeedShape shape("11011011011011011");
    const SeedIndex index(indexed.size(),
                          [&](std::size_t query, auto& seeds) { list_seeds(indexed[query], shape, 3, seeds); });
    Scanner scanner(index, indexed, shape, 16);
    const std::span<const FoundAnchor> found = scanner.scan({0, {0, 3000}}, genome);

    int hits = 0;
    for (std::uint32_t number = 0; number < queries.size(); ++number) {
        for (const io::Strand strand : {io::Strand::forward, io::Strand::reverse}) {
            io::Bases query = queries[number];
            if (strand == io::Strand::reverse) io::reverse_complement(query);
            const auto is_here = [&](const FoundAnchor& one) {
                return one.query == number && one.anchor.strand == strand;
            };
            for (const FoundAnchor& one : found) {
                int matches = 0;
                for (int at = 0; is_here(one) && at < one.anchor.length; ++at) {
                    matches += genome[one.anchor.genome + at] == query[one.anchor.query + at] ? 1 : 0;
                }
                if (is_here(one))
                    BOOST_TEST(one.anchor.score == (2 * matches - one.anchor.length) * points_per_net_match);
            }
            for (int given = 16; given + shape.span() + SeedShape::flank <= 150; given += 3) {
                const int from = strand == io::Strand::forward ? given : 150 - given - shape.span();
                for (int at = SeedShape::flank; at + shape.span() + SeedShape::flank <= 3000; ++at) {
                    if (!is_sure_hit(&genome[at], &query[from], shape)) continue;
                    ++hits;
                    BOOST_TEST(std::ranges::any_of(found, [&](const FoundAnchor& one) {
                        return is_here(one) && one.anchor.diagonal() == at - from && one.anchor.genome <= at &&
                               one.anchor.genome_end() >= at + shape.span();
                    }));
                }
            }
        }
    }
    BOOST_TEST(hits > 50);
}

BOOST_AUTO_TEST_CASE(no_seed_matches_a_run_of_unknown_bases) {
    std::mt19937 random(4);
    io::Bases query = random_bases(random, 100);
    const SeedShape shape("111111111111");
    std::fill_n(&query[40], shape.span(), io::encode("T").front());
    std::vector<QuerySeed> seeds;
    list_seeds({query}, shape, 1, seeds);
    const Seed unknown = shape.seed(word_of(io::Bases(32, io::unknown_base)));
    BOOST_TEST(seeds.size() > 70U);
    BOOST_TEST(std::ranges::none_of(seeds, [&](const QuerySeed& one) { return one.seed.hash == unknown.hash; }));
}

/// A genome with one copy of a query, 1,000 of a repeat and 125 of a gene, and its census.
struct Repetitive {
    static constexpr Position length = 300;

    std::string make_letters() {
        std::string made = io::decode(unique);
        for (int copy = 0; copy < 1000; ++copy) {
            made += io::decode(repeat) + io::decode(copy % 8 == 0 ? family : random_bases(random, length));
            made += io::decode(random_bases(random, random() % length));
        }
        return made;
    }

    [[nodiscard]] std::vector<QuerySeed> seeds_of(const io::Bases& query) const {
        std::vector<QuerySeed> seeds;
        list_seeds({query}, shape, 1, seeds);
        return seeds;
    }

    [[nodiscard]] std::vector<QuerySeed> kept_of(const io::Bases& query, Interval coding = {}) const {
        std::vector<QuerySeed> seeds = seeds_of(query);
        census.thin(seeds, coding);
        BOOST_TEST(std::ranges::is_sorted(seeds, {}, &QuerySeed::position));
        BOOST_TEST(std::ssize(seeds) >= length / tuning::longest_unseeded - 1);
        return seeds;
    }

    [[nodiscard]] double share_kept(const io::Bases& query, Interval coding = {}) const {
        return static_cast<double>(kept_of(query, coding).size()) / static_cast<double>(seeds_of(query).size());
    }

    std::mt19937 random{5};
    io::Bases repeat = random_bases(random, length);
    io::Bases family = random_bases(random, length);
    io::Bases unique = random_bases(random, length);
    std::string letters = make_letters();
    test::Scratch files;
    io::Genome genome{files.write("genome.fa", ">chr\n" + letters + "\n"), [](const std::string&) {}};
    io::Region whole{0, {0, std::ssize(letters)}};
    SeedShape shape{"111111111111"};
    SeedCensus census{genome, {&whole, 1}, shape};
};

BOOST_FIXTURE_TEST_CASE(a_repeat_keeps_a_few_seeds_and_a_gene_family_keeps_all, Repetitive) {
    BOOST_TEST(share_kept(unique) > 0.7);  // A few of its seeds share a counter with the repeat's.
    BOOST_TEST(share_kept(repeat) < 0.1);
    BOOST_TEST(share_kept(repeat, {0, length}) < 0.1);
    BOOST_TEST(share_kept(family) < 0.5);
    BOOST_TEST(share_kept(family, {0, length}) == 1);
}

// The census has a counter for each base that it samples, so a rare seed may share one with a common seed.
BOOST_FIXTURE_TEST_CASE(a_unique_query_loses_seeds_only_beside_one_that_shares_a_repeats_counter, Repetitive) {
    std::vector<int> copies(std::bit_ceil(letters.size() / tuning::census_thinning));
    const auto counter_of = [&](const QuerySeed& one) { return one.seed.hash >> std::countl_zero(copies.size() - 1); };
    for (const QuerySeed& one : seeds_of(io::encode(letters))) ++copies[counter_of(one)];
    const auto is_crowded = [](int count) { return count >= tuning::least_common_copies / 2; };

    constexpr int query_count = 100;
    double mean_loss = 0;
    for (int number = 0; number < query_count; ++number) {
        const io::Bases query = number == 0 ? unique : random_bases(random, length);
        std::vector<QuerySeed> seeds = seeds_of(query);
        std::vector<Position> crowded;
        for (const QuerySeed& one : seeds) {
            if (is_crowded(copies[counter_of(one)])) crowded.push_back(one.position);
        }
        std::erase_if(seeds, [&](const QuerySeed& one) {
            return std::ranges::any_of(
                crowded, [&](Position at) { return std::abs(at - one.position) <= tuning::repeat_flank; });
        });
        BOOST_TEST(std::ranges::includes(kept_of(query), seeds, {}, &QuerySeed::position, &QuerySeed::position));
        mean_loss += (1 - share_kept(query)) / query_count;
    }
    // Even there a seed stays unless chance has put two others into its counter, which gets one at most on average.
    const double crowded_share =
        static_cast<double>(std::ranges::count_if(copies, is_crowded)) / static_cast<double>(copies.size());
    const double bound = crowded_share * (1 + 2 * tuning::repeat_flank * (1 - 2 / std::numbers::e));
    BOOST_TEST(mean_loss < bound);
    BOOST_TEST(bound < 0.12);
}

BOOST_AUTO_TEST_CASE(thinning_early_changes_nothing) {
    std::mt19937 random(3);
    std::vector<Anchor> all;
    std::vector<Anchor> thinned_early;
    for (int index = 1; index <= 3000; ++index) {
        const auto below = [&](int limit) { return static_cast<std::int32_t>(random() % limit); };
        all.push_back({.genome = below(5000), .query = below(200), .length = 40, .score = 700 + 48 * below(5)});
        thinned_early.push_back(all.back());
        if (index % 700 == 0) thin_anchors(thinned_early);
    }
    thin_anchors(all);
    thin_anchors(thinned_early);
    BOOST_TEST(all.size() == 4 * 200);
    BOOST_TEST((all == thinned_early));
}

}  // namespace
}  // namespace dulse::align
