// The seaweed kernel for plain LCS, part by part, against the recurrence in whole numbers.
#include <numeric>

#include <dulse/core/lcs/row_comber.hpp>

#include "inputs.hpp"
#include "targets.hpp"

namespace dulse::core::test {
namespace {

using Bits = std::vector<Word>;

/// Stretches that only rise, that are level, and that are mixed in any proportion.
Bits random_levels(Random& random, int length) {
    Bits levels((length + 63) / 64, ~Word{0});
    for (int at = 0; at < length;) {
        const int percent = random.one_in(2) ? 100 * random.between(0, 1) : random.between(0, 100);
        for (const int end = random.between(at + 1, length); at < end; ++at) {
            if (random.between(1, 100) <= percent) levels[at / 64] ^= Word{1} << at % 64;
        }
    }
    return levels;
}

Bits by_recurrence(Bits levels, Symbols rows, Symbols query) {
    std::vector<int> scores(query.size() + 1);
    for (std::size_t at = 0; at < query.size(); ++at)
        scores[at + 1] = scores[at] + ((levels[at / 64] >> at % 64 & 1) == 0);
    for (const Symbol symbol : rows) {
        const std::vector<int> above = scores;
        for (std::size_t at = 0; at < query.size(); ++at) {
            scores[at + 1] = std::max(std::max(scores[at], above[at + 1]), above[at] + (symbol == query[at]));
        }
    }
    std::fill(levels.begin(), levels.end(), ~Word{0});
    for (std::size_t at = 0; at < query.size(); ++at) levels[at / 64] ^= Word{scores[at + 1] > scores[at]} << at % 64;
    return levels;
}

/// The bottom, and then the right side, one cell at a time.
std::vector<Seaweed> braid_of(Symbols rows, Symbols query) {
    std::vector<Seaweed> exits(query.size());
    std::iota(exits.begin(), exits.end(), 1);
    for (const Symbol symbol : rows) {
        Seaweed across = 0;
        for (std::size_t at = 0; at < query.size(); ++at) {
            if (symbol == query[at] || across > exits[at]) std::swap(across, exits[at]);
        }
        if (across != 0) exits.push_back(across);
    }
    return exits;
}

/// Random vectors, each with ever more of the first rows of a text.
struct Trial {
    Trial(Random& random, int length, int height, int count) {
        const int symbols = random.one_in(3) ? random.between(1, 40) : 4;
        text = random.text(height, symbols);
        query = random.text(length, symbols);
        if (random.one_in(3)) std::fill(query.begin() + length / 4, query.end() - length / 4, symbols);  // As of N.
        for (int index = 0; index < count; ++index) heights.push_back(random.between(0, height));
        std::sort(heights.begin(), heights.end());
        for (const int rows : heights) {
            vectors.push_back(random_levels(random, length));
            braids.push_back(braid_of(Symbols(text).first(rows), query));
            expected.push_back(by_recurrence(vectors.back(), Symbols(text).first(rows), query));
        }
    }

    /// Of as many of `levels` as the lanes take, from `first` on.
    [[nodiscard]] Products products(std::vector<Bits>& levels, std::size_t first) const {
        Products products{query.size()};
        products.braids.resize(Products::most, 2 * query.size() + word_bits, query.size());
        products.slices.resize(2, Products::most * (query.size() / 16 + 5), query.size());
        for (std::size_t at = first; at < std::min(levels.size(), first + product_lanes(query.size())); ++at) {
            products.braids.visit([&](auto& planes) { std::ranges::copy(braids[at], planes[at - first]); });
            products.list.push_back({levels[at], heights[at], braids[at].size()});
        }
        return products;
    }

    void check_products() const {
        std::vector<Bits> in_lanes = vectors;
        std::vector<Bits> alone = vectors;
        for (std::size_t first = 0; first < vectors.size(); first += product_lanes(query.size())) {
            Products together = products(in_lanes, first);
            BOOST_REQUIRE(multiply_in_lanes(together, query.size()));
            Products apart = products(alone, first);
            for (std::size_t index = 0; index < apart.list.size(); ++index) multiply_alone(apart, index);
        }
        BOOST_REQUIRE(in_lanes == expected);
        BOOST_REQUIRE(alone == expected);
    }

    /// Downwards in the grid, and then upwards in its mirror.
    void check_combing(RowComber& comber, Batch& batch) const {
        constexpr int symbols = 41;
        Query table{symbols, symbols, std::vector(symbols * symbols, 0), {query.begin(), query.end()}};
        for (std::size_t symbol = 0; symbol < symbols; ++symbol) table.scores[symbol * (symbols + 1)] = 1;
        Grid grid;
        grid.reset(table.table());
        grid.text = text;
        std::vector<Bits> found = vectors;
        batch.reset(grid);
        comber.reset(grid);
        comber.begin(0);
        for (std::size_t at = 0; at < found.size(); ++at) comber.add_product(heights[at], found[at], batch);
        batch.finish();
        BOOST_REQUIRE(found == expected);

        Grid mirror;
        mirror.mirror(grid);
        comber.reset(mirror);
        found = vectors;
        for (std::size_t at = 0; at < found.size(); ++at) {
            comber.begin(grid.height() - heights[at]);
            comber.add_mirrored_product(grid.height(), found[at], batch);
        }
        batch.finish();
        BOOST_REQUIRE(found == expected);
    }

    std::vector<Symbol> text;
    std::vector<Symbol> query;
    std::vector<int> heights;
    std::vector<Bits> vectors;
    std::vector<std::vector<Seaweed>> braids;
    std::vector<Bits> expected;
};

/// The comber and the batch are used again and again, so that anything left over from an earlier trial shows.
struct Checker {
    void check(const Trial& trial) {
        on_every_target([&] {
            trial.check_products();
            trial.check_combing(comber, batch);
        });
    }

    RowComber comber;
    Batch batch;
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(lcs, Checker)

BOOST_AUTO_TEST_CASE(products_agree_with_the_recurrence_on_random_vectors) {
    for (unsigned seed = 0; seed < 120; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        Random random(seed);
        const int length = random.between(0, 700);
        const int height = random.between(0, seed % 8 == 0 ? 300 : 30);
        check(Trial(random, length, height, random.between(1, seed % 4 == 1 ? 70 : 5)));
    }
}

BOOST_AUTO_TEST_CASE(products_agree_around_each_width_of_slices_stripes_and_labels) {
    Random random(1);
    for (const int length :
         {0, 1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 1023, 1024, 1025, 4096, 9000, 65471, 65472, 66000}) {
        BOOST_TEST_INFO_SCOPE("length " << length);
        check(Trial(random, length, length < 9000 ? 40 : 6, length < 9000 ? 9 : 3));
    }
}

BOOST_AUTO_TEST_CASE(lanes_that_give_up_leave_the_vectors_as_they_were) {
    // The seaweed of the first column crosses all the others, and the level position at its start waits for it.
    Random random(2);
    Trial trial(random, 0, 0, 0);
    trial.text = {0};
    trial.query.assign(9000, 1);
    trial.query.front() = trial.query.back() = 0;
    Bits levels(141, ~Word{0});
    levels[140] ^= 1;
    for (int copy = 0; copy < 8; ++copy) {
        trial.heights.push_back(1);
        trial.vectors.push_back(levels);
        trial.braids.push_back(braid_of(trial.text, trial.query));
        trial.expected.push_back(by_recurrence(levels, trial.text, trial.query));
    }
    on_every_target([&] {
        std::vector<Bits> found = trial.vectors;
        Products products = trial.products(found, 0);
        BOOST_TEST(!multiply_in_lanes(products, 1000));
        BOOST_TEST((found == trial.vectors));
        trial.check_combing(comber, batch);
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace dulse::core::test
