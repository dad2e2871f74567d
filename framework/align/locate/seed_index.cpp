#include <dulse/align/locate/seed_index.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

// The index is sorted in two steps, each of them parallel: into parts by the hash's top bits, then within each part.
constexpr int part_bits = 8;
constexpr std::size_t part_count = 1U << part_bits;
using PartCounts = std::array<std::size_t, part_count>;

}  // namespace

SeedIndex::SeedIndex(std::size_t query_count, const SeedLister& list_seeds) {
    const std::size_t slice_count = 4 * worker_count();
    const auto for_each_seed_of_slice = [&](std::size_t slice, auto visit) {
        std::vector<QuerySeed> seeds;
        const std::size_t end = query_count * (slice + 1) / slice_count;
        for (std::size_t query = query_count * slice / slice_count; query < end; ++query) {
            seeds.clear();
            list_seeds(query, seeds);
            for (const QuerySeed& found : seeds) visit(found.seed, found.context, query, found.position);
        }
    };

    std::vector<PartCounts> cursors(slice_count, PartCounts{});
    for_each_index(slice_count, [&](std::size_t slice, std::size_t) {
        for_each_seed_of_slice(slice, [&](Seed seed, auto...) { ++cursors[slice][seed.hash >> (64 - part_bits)]; });
    });
    std::array<std::size_t, part_count + 1> part_starts{};
    std::size_t total = 0;
    for (std::size_t part = 0; part < part_count; ++part) {
        for (PartCounts& cursor : cursors) total += std::exchange(cursor[part], total);
        part_starts[part + 1] = total;
    }
    if (total > UINT32_MAX) throw std::length_error("a batch of queries has too many seeds; lower the memory budget");

    const int bucket_bits = std::clamp(static_cast<int>(std::bit_width(total)), 14, 32 - presence_bits);
    const std::size_t bucket_count = std::size_t{1} << bucket_bits;
    bucket_shift_ = 64 - bucket_bits;
    presence_ = LargeArray<std::uint64_t>((bucket_count << presence_bits) / 64);
    bucket_starts_ = LargeArray<std::uint32_t>(bucket_count + 1);
    bucket_starts_[bucket_count] = static_cast<std::uint32_t>(total);
    entries_ = LargeArray<Entry>(total);

    LargeArray<std::uint32_t> hashes(total);  // the top half of each entry's hash
    for_each_index(slice_count, [&](std::size_t slice, std::size_t) {
        for_each_seed_of_slice(slice, [&](Seed seed, Word context, std::size_t query, std::int64_t position) {
            const std::size_t place = cursors[slice][seed.hash >> (64 - part_bits)]++;
            hashes[place] = static_cast<std::uint32_t>(seed.hash >> 32U);
            entries_[place] = {context, static_cast<std::uint32_t>(query), static_cast<std::uint32_t>(position),
                               seed.flipped, tag(seed.hash)};
        });
    });
    for_each_index(part_count, [&](std::size_t part, std::size_t) {
        sort_part(part, part_starts[part], part_starts[part + 1], &hashes[0]);
    });
}

/// A stable counting sort of one part's entries by bucket.
void SeedIndex::sort_part(std::size_t part, std::size_t begin, std::size_t end, const std::uint32_t* hashes) {
    const int shift = bucket_shift_ - 32;
    const std::size_t buckets = std::size_t{1} << (32 - shift - part_bits);
    std::uint32_t* const starts = &bucket_starts_[part * buckets];
    for (std::size_t place = begin; place < end; ++place) {
        ++bucket_starts_[hashes[place] >> shift];
        const std::uint32_t bit = hashes[place] >> (shift - presence_bits);
        presence_[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
    // Each bucket's counter goes to its end, and comes down to its start as the bucket fills from the back.
    starts[0] += static_cast<std::uint32_t>(begin);
    std::partial_sum(starts, starts + buckets, starts);
    const std::vector<Entry> unsorted(&entries_[begin], &entries_[end]);
    for (std::size_t place = end; place-- > begin;) {
        entries_[--bucket_starts_[hashes[place] >> shift]] = unsorted[place - begin];
    }
}

}  // namespace dulse::align
