// What the sorted and indexed formats share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

#include <dulse/sdk/output.hpp>

namespace dulse::outputs {

/// Sorts records by start, and keeps the order of those that tie. Genes come sorted, and no record starts before its
/// gene, so only the records of genes that overlap the latest one have to wait.
template <class Record>
class ReorderBuffer {
public:
    /// Passes to `emit` the records that nothing of this gene, or of a later one, can precede.
    void advance_to(const sdk::Gene& gene, const auto& emit) {
        release(gene.sequence == sequence_ ? waiting_.upper_bound(gene.span.begin) : waiting_.end(), emit);
        sequence_ = gene.sequence;
    }

    void add(std::int64_t start, Record record) { waiting_.emplace(start, std::move(record)); }

    void drain(const auto& emit) { release(waiting_.end(), emit); }

private:
    void release(auto end, const auto& emit) {
        for (auto entry = waiting_.begin(); entry != end; entry = waiting_.erase(entry)) emit(entry->second);
    }

    std::size_t sequence_ = 0;
    std::multimap<std::int64_t, Record> waiting_;
};

/// The smallest bin of a TBI, BAI or CSI index spans 2^14 bases, and each level above it 8 times more.
constexpr int smallest_bin_shift = 14;

/// TBI and BAI have just so many levels, and so end at 2^29. Longer sequences need CSI.
constexpr int fixed_index_levels = 5;

[[nodiscard]] inline std::int64_t longest_sequence(const sdk::Run& run) {
    std::int64_t longest = 0;
    for (const dulse_sequence& sequence : sdk::sequences(run)) longest = std::max(longest, sequence.length);
    return longest;
}

[[nodiscard]] inline int index_levels(const sdk::Run& run) {
    const std::int64_t last_bin = longest_sequence(run) >> smallest_bin_shift;
    int levels = fixed_index_levels;
    while (last_bin >> (3 * levels) != 0) ++levels;
    return levels;
}

}  // namespace dulse::outputs
