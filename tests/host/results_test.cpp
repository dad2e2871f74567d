#include <algorithm>
#include <limits>
#include <random>

#include <boost/test/unit_test.hpp>

#include <dulse/host/output/log.hpp>
#include <dulse/host/run/threads.hpp>
#include <dulse/host/shards/shard_file.hpp>
#include <dulse/host/shards/sorter.hpp>
#include <dulse/host/shards/stored_models.hpp>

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
                      std::make_shared<QueryRecord>(QueryRecord{number, "q", "ACGT", "IIII"})};
        if (result.kind == Result::Kind::model) {
            const std::int64_t begin = std::int64_t{below(4)} << 33;
            result.model = {{below(2), io::Strand::reverse, {{begin, begin + 1}, {begin + 50, begin + 51 + below(3)}}}};
            result.model.alignment = {.exon_queries = {{}, {}}};
            result.model.score = -1.0 / 3;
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

/// What version-1.shard holds. No two neighbouring fields are equal, so that none can move unnoticed.
std::vector<Result> frozen_results() {
    const auto placed =
        std::make_shared<QueryRecord>(QueryRecord{1, "placed", "CTTAGTTCATGG", "ABCDEFGHIJKL", "G7", "white"});
    const auto lost = std::make_shared<QueryRecord>(QueryRecord{0, "lost", "NNNN"});
    Model model{{1, io::Strand::reverse, {{100, 104}, {5'000'000'000, 5'000'000'006}}, {.has_start = true}}};
    model.alignment = {.query_span = {1, 11},
                       .query_reversed = true,
                       .identity = 0.9,
                       .coverage = 10.0 / 12,
                       .mapping_quality = 37,
                       .exon_queries = {{1, 5}, {5, 11}},
                       .cigar = {{4 << 4, 96 << 4 | 3, 6 << 4}},
                       .matches = 9,
                       .edit_distance = 1,
                       .rivals = {{{97, 104}, 4.5}}};
    model.flags = DULSE_FLAG_PARTIAL | DULSE_FLAG_NONCANONICAL;
    model.score = 12.5;
    model.introns = {{{104, 5'000'000'000}, 3.25, 8, "GA-AG"}};
    model.coding_parts = {{{100, 104}, 1}, {{5'000'000'000, 5'000'000'005}, 0}};
    model.transcript = "CATGAACTAC";
    model.transcript_coding = {1, 10};
    model.protein = "MNY";
    return {{Result::Kind::model, placed, model},
            {Result::Kind::unplaced, lost, {}, "no similar sequence in the genome"},
            {Result::Kind::skipped_locus, placed, {}, "one:1-9: too hard"}};
}

host::ShardHeader frozen_header() {
    return {{2, 3},
            "1.0.0",
            {"max_intron: 5000\n", 1, 2, 3, 4, 5, ~std::uint64_t{0}},
            {{{"one", 10}, {"two", 6'000'000'000}}, true, 6}};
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

// Users keep shards. If one of these two fails, the format needs a new version, and the old one a reader of its own.
BOOST_AUTO_TEST_CASE(version_1_is_read_as_it_was_released) {
    const test::Scratch scratch;
    host::write_shard(scratch / "today", "today", frozen_header(), *host::sort_in_memory(frozen_results()));
    const host::OpenShard read = host::open_shard(DULSE_SOURCE_DIRECTORY "/tests/releases/1.0/version-1.shard");
    host::write_shard(scratch / "migrated", "migrated", read.header, *read.results);
    BOOST_TEST((test::read_file(scratch / "migrated") == test::read_file(scratch / "today")));
}

BOOST_AUTO_TEST_CASE(version_2_stays_as_it_is) {
    host::ShardHeader header = frozen_header();
    header.facts.command = host::Command::predict;
    header.facts.query_files = {{"near.faa", 7}, {"far.faa", 8}};
    header.facts.max_intron = 5000;
    header.pipeline = "id_prefix: x\n";
    std::vector<Result> results = frozen_results();
    results[0].model.attributes = {{"query_part", "1/2"}};
    results[0].query = std::make_shared<QueryRecord>(
        QueryRecord{1, "placed", "ATGAAYTAYTRR", "", "G7", "white", "MNY", "a kinase", "far.faa", true});

    const std::filesystem::path frozen = DULSE_SOURCE_DIRECTORY "/tests/host/version-2.shard";
    const test::Scratch scratch;
    host::write_shard(scratch / "today", "today", header, *host::sort_in_memory(results));
    BOOST_TEST((test::read_file(scratch / "today") == test::read_file(frozen)));

    const host::OpenShard read = host::open_shard(frozen);
    host::write_shard(scratch / "again", "again", read.header, *read.results);
    BOOST_TEST((test::read_file(scratch / "again") == test::read_file(frozen)));
}

BOOST_AUTO_TEST_CASE(stored_models_replay_alike_from_memory_and_from_disk) {
    std::mt19937 random(7);
    std::vector<Result> results = random_results(random, 0, 3000);
    std::ranges::sort(results, host::precedes);
    std::string expected;
    for (const Result& result : results) {
        if (result.kind == Result::Kind::model) host::encode(result, expected);
    }
    for (const std::int64_t memory : {0, 1, 500'000, 1'000'000'000}) {
        host::StoredModels models(*host::sort_in_memory(results), memory);
        for (int round = 0; round < 2; ++round) {
            std::string bytes;
            models.replay(
                [&](const Transcript& each) { host::encode({Result::Kind::model, each.query, each.model}, bytes); });
            BOOST_TEST((bytes == expected), memory);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_cpu_quota_is_the_least_of_all_enclosing_groups) {
    const test::Scratch root;
    for (const char* folder : {"proc/self", "sys/fs/cgroup/job/step", "sys/fs/cgroup/cpu,cpuacct"}) {
        std::filesystem::create_directories(root / folder);
    }
    const auto quota = [&] { return host::cpu_quota(root.path()).value_or(0); };
    BOOST_TEST(quota() == 0);
    root.write("proc/self/cgroup", "0::/job/step\n");
    root.write("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
    BOOST_TEST(quota() == 0);
    root.write("sys/fs/cgroup/cpu.max", "800000 100000\n");
    BOOST_TEST(quota() == 8);
    root.write("sys/fs/cgroup/job/cpu.max", "250000 100000\n");
    BOOST_TEST(quota() == 3);

    // Version 1, in a container that sees its own group at the top.
    root.write("proc/self/cgroup", "5:cpuset:/job\n4:cpu,cpuacct:/docker/1234\n");
    root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    BOOST_TEST(quota() == 0);
    root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
    BOOST_TEST(quota() == 1);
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
