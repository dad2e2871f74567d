#include <algorithm>
#include <limits>
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/host/log.hpp>
#include <dulse/host/shard_file.hpp>
#include <dulse/host/sorter.hpp>

#include "support/scratch.hpp"

using namespace dulse;
using host::Result;

namespace {

/// Places collide often, so that the order's later keys matter.
std::vector<Result> random_results(std::mt19937& random, std::int64_t first_number, std::int64_t count) {
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    std::vector<Result> results;
    for (std::int64_t number = first_number; number < first_number + count; ++number) {
        Result result{static_cast<Result::Kind>(below(3)),
                      std::make_shared<annotate::QueryRecord>(annotate::QueryRecord{number, "q", "ACGT", "IIII"})};
        if (result.kind == Result::Kind::model) {
            const std::int64_t begin = std::int64_t{below(4)} << 33;
            result.model = {.sequence = below(2), .strand = io::Strand::reverse, .rank = 1, .score = -1.0 / 3};
            result.model.exons = {{{begin, begin + 1}}, {{begin + 50, begin + 51 + below(3)}}};
            result.model.introns = {{{begin + 1, begin + 50}, std::numeric_limits<double>::infinity(), 7, "GT-AG"}};
        } else {
            result.reason = "why not";
        }
        results.push_back(result);
    }
    return results;
}

std::string bytes_of(host::ResultStream& results) {
    std::string bytes;
    while (const auto result = results.next()) host::encode(*result, bytes);
    return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(results)

BOOST_AUTO_TEST_CASE(merging_more_runs_than_stay_open_equals_one_sort) {
    std::mt19937 random(3);
    std::vector<Result> all;
    host::MergedResults merged;
    for (int run = 0; run < 500; ++run) {
        const std::vector<Result> batch = random_results(random, std::ssize(all), run % 20);
        all.insert(all.end(), batch.begin(), batch.end());
        merged.add(host::move_to_disk(*host::sort_in_memory(batch)));
    }
    std::sort(all.begin(), all.end(), host::precedes);
    std::string expected;
    for (const Result& result : all) host::encode(result, expected);
    BOOST_TEST((bytes_of(merged) == expected));
}

BOOST_AUTO_TEST_CASE(no_byte_of_a_shard_can_change_or_go_missing_unnoticed) {
    std::mt19937 random(5);
    const std::vector<Result> results = random_results(random, 0, 6);
    const test::Scratch scratch;
    const host::ShardHeader header{.shard = {2, 3}, .facts = {.sequences = {{"one", 10}, {"two", 20}}}};
    host::write_shard(scratch / "whole", "whole", header, *host::sort_in_memory(results));
    const std::string whole = test::read_file(scratch / "whole");
    const auto read = [&](const std::string& bytes) {
        return bytes_of(*host::open_shard(scratch.write("copy", bytes)).results);
    };

    BOOST_TEST((read(whole) == bytes_of(*host::sort_in_memory(results))));
    BOOST_CHECK_THROW(read(whole + whole), io::InputError);
    for (std::size_t place = 0; place < whole.size(); ++place) {
        std::string changed = whole;
        changed[place] ^= 1;
        BOOST_CHECK_THROW(read(changed), io::InputError);
        BOOST_CHECK_THROW(read(whole.substr(0, place)), io::InputError);
    }
}

BOOST_AUTO_TEST_CASE(a_shard_is_i_of_n_counted_from_one) {
    BOOST_TEST(host::parse_shard("3/12").value().number == 3);
    BOOST_TEST(host::parse_shard("3/12").value().count == 12);
    for (const char* text : {"", "3", "0/2", "3/2", "-1/2", "1/2/3", "1/", "1/2x", "1/10001", "1/99999999999"}) {
        BOOST_TEST(!host::parse_shard(text), text);
    }
}

BOOST_AUTO_TEST_CASE(counts_have_commas) {
    BOOST_TEST(host::with_commas(999) == "999");
    BOOST_TEST(host::with_commas(1'000) == "1,000");
    BOOST_TEST(host::with_commas(123'456'789) == "123,456,789");
}

BOOST_AUTO_TEST_SUITE_END()
