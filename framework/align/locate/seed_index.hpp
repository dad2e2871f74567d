// The queries' seeds, by hash. The genome streams past this index and needs none of its own.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include <dulse/align/locate/seed.hpp>
#include <dulse/align/settings.hpp>
#include <dulse/align/units.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/work/large_array.hpp>

namespace dulse::align {

struct QuerySeed {
    Seed seed;
    Word context = 0;
    Position position = 0;
};

/// Fills an empty vector with the seeds of the query with this number, by position. Many threads call it at once.
using SeedLister = std::function<void(std::size_t query, std::vector<QuerySeed>& seeds)>;

/// GCC takes a function that only prefetches for one without effect, and drops its calls. The empty `asm` is an effect.
inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");
}

/// Calls `visit` on each item, where that would miss the cache twice in a row. `fetch` and then `fetch_next` are called
/// on it some items earlier, so that the misses of many items overlap.
template <class Item>
void visit_prefetched(std::span<const Item> items, auto fetch, auto fetch_next, auto visit) {
    constexpr std::size_t ahead = 16;
    for (std::size_t step = 0; step < items.size() + 2 * ahead; ++step) {
        if (step < items.size()) fetch(items[step]);
        if (step >= ahead && step - ahead < items.size()) fetch_next(items[step - ahead]);
        if (step >= 2 * ahead) visit(items[step - 2 * ahead]);
    }
}

class SeedIndex {
public:
    /// With its context at hand, a chance hit is rejected without a look at the query.
    struct Entry {
        Word context;
        std::uint32_t query;
        std::uint32_t position : 20;  ///< Of the seed's first base.
        std::uint32_t flipped : 1;
        std::uint32_t tag : 11;  ///< More bits of the hash than its bucket tells.
    };
    static_assert(io::query_length_limit < 1 << 20);

    SeedIndex(std::size_t query_count, const SeedLister& list_seeds);

    /// A first test of 64 hashes, given by their top halves, in a table small enough to stay in the cache. Bit k of
    /// the result is set if the index may have the k-th.
    [[nodiscard]] std::uint64_t may_have(const std::uint32_t* hashes) const {
        std::uint64_t found = 0;
#pragma GCC unroll 8
        for (int index = 63; index >= 0; --index) {
            const std::uint32_t bit = hashes[index] >> (bucket_shift_ - 32 - presence_bits);
            found = 2 * found + (presence_[bit / 64] >> (bit % 64) & 1U);
        }
        return found;
    }

    void prefetch_presence(std::uint32_t hash) const {
        if (presence_.size() <= cached_words) return;
        __builtin_prefetch(&presence_[(hash >> (bucket_shift_ - 32 - presence_bits)) / 64], 0, 2);
    }

    /// One query's entries come in the order of their positions.
    [[nodiscard]] std::span<const Entry> bucket(std::uint64_t hash) const {
        const std::uint32_t* start = &bucket_starts_[hash >> bucket_shift_];
        return {&entries_[start[0]], start[1] - start[0]};
    }

    /// Calls `visit(probe, entries)` with the bucket of each probe's `seed`.
    template <class Probe, class Visitor>
    void look_up(std::span<const Probe> probes, Visitor visit) const {
        visit_prefetched(
            probes, [&](const Probe& probe) { prefetch(&bucket_starts_[probe.seed.hash >> bucket_shift_]); },
            [&](const Probe& probe) {
                const std::span<const Entry> entries = bucket(probe.seed.hash);
                prefetch(entries.data());
                if (!entries.empty()) prefetch(&entries.back());
            },
            [&](const Probe& probe) { visit(probe, bucket(probe.seed.hash)); });
    }

    [[nodiscard]] static std::uint32_t tag(std::uint64_t hash) { return hash >> 21U & 0x7FFU; }

private:
    static constexpr int presence_bits = 4;               // 16 presence flags for each bucket
    static constexpr std::size_t cached_words = 1 << 15;  // so few stay in the cache, and a prefetch only costs time

    void sort_part(std::size_t part, std::size_t begin, std::size_t end, const std::uint32_t* hashes);

    int bucket_shift_ = 0;
    LargeArray<std::uint64_t> presence_;
    LargeArray<std::uint32_t> bucket_starts_;
    LargeArray<Entry> entries_;
};

}  // namespace dulse::align
