// Both ways to multiply a vector and a braid, against the definition.
#include <dulse/core/seaweed/vector_product.hpp>

#include <dulse/core/seaweed/monotone_product.hpp>

#include "inputs.hpp"
#include "targets.hpp"

namespace dulse::core::test {
namespace {

/// Any braid: rows with random matches, combed one cell at a time.
std::vector<Seaweed> random_origins(Random& random, std::size_t size) {
    std::vector<Seaweed> origins(size);
    for (std::size_t at = 0; at < size; ++at) origins[at] = static_cast<Seaweed>(at + 1);
    const int rarity = random.between(2, 30);
    for (int rows = random.between(0, 60); rows > 0; --rows) {
        Seaweed across = 0;
        for (Seaweed& down : origins) {
            if (random.one_in(rarity) || across > down) std::swap(across, down);
        }
    }
    return origins;
}

/// From each position to each later one, a unit for every seaweed that ends between them but starts before.
std::vector<Score> by_definition(const std::vector<Score>& scores, Braid braid, BlowUp blow_up, Bound bound) {
    std::vector<Score> best(bound.last - braid.first + 1, std::numeric_limits<Score>::min());
    const auto parts = static_cast<std::size_t>(blow_up.factor);
    for (std::size_t from = 0; from < std::min(scores.size(), best.size()); ++from) {
        Score score = scores[from];
        for (std::size_t to = from, exit = from * parts; to < best.size(); ++to) {
            for (; exit < to * parts; ++exit) score += braid.origins[exit] <= from * parts ? blow_up.unit : 0;
            best[to] = std::max(best[to], score);
        }
    }
    return {best.begin() + (bound.first - braid.first), best.end()};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(vector_product)

BOOST_AUTO_TEST_CASE(both_ways_agree_with_the_definition) {
    VectorProduct multiplier;
    std::vector<Position> exits;
    for (unsigned seed = 0; seed < 200; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Random random(seed);
        const BlowUp blow_up{random.between(1, 5), random.one_in(2) ? 1 : random.between(2, 100)};
        const int length = random.between(0, seed % 8 == 0 ? 600 : 70);
        const std::vector<Seaweed> origins = random_origins(random, length * blow_up.factor);
        const Braid braid{random.between(0, 9), origins};
        const Bound bound{braid.first + (random.one_in(2) ? 0 : random.between(0, length)), braid.first + length};

        // Steps may fall, or exceed what a column can gain. Every fifth vector is past what the lanes hold.
        std::vector<Score> scores(random.one_in(2) ? length + 1 : random.between(1, length + 1), Score{1} << 40);
        const auto full_gain = static_cast<int>(blow_up.factor * blow_up.unit);
        const int lowest = random.one_in(3) ? -full_gain : 0;
        const int highest = random.between(0, 2 * full_gain);
        for (std::size_t at = 1; at < scores.size(); ++at)
            scores[at] = scores[at - 1] + random.between(lowest, highest);
        const bool huge = seed % 5 == 0 && scores.size() > 1;
        if (huge) scores.back() += random.one_in(2) ? Score{1} << 31 : impossible;

        const std::vector<Score> expected = by_definition(scores, braid, blow_up, bound);
        std::vector<Score> found;
        multiplier.multiply_by_bids(scores, braid, blow_up, bound, found);
        BOOST_REQUIRE(found == expected);
        on_every_target([&] {
            found.clear();
            multiplier.multiply(scores, braid, blow_up, bound, found);
            BOOST_REQUIRE(found == expected);
        });
        BOOST_REQUIRE_EQUAL(try_monotone_product(scores, braid, blow_up, bound, exits, found), !huge);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::core::test
