// A window of the genome against the seed index: hits, extended without gaps into anchors.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/locate/seed_index.hpp>

namespace dulse::align {

struct IndexedQuery {
    std::span<const io::Base> bases;
    std::int32_t first_seed = 0;  ///< Chosen so that seeds begin on codons.
    Interval coding;
    bool sparse = false;  ///< Only every other seed is taken.
};

void list_seeds(const IndexedQuery& query, const SeedShape& shape, std::int64_t stride, std::vector<QuerySeed>& seeds);

/// One for each thread. What it finds for a query depends only on that query and the window.
class Scanner {
public:
    Scanner(const SeedIndex& index, std::span<const IndexedQuery> queries, const SeedShape& shape,
            std::int64_t min_context_matches);

    /// `bases` are those of `window`. The result lasts until the next call.
    [[nodiscard]] std::span<const FoundAnchor> scan(const io::Region& window, std::span<const io::Base> bases);

private:
    /// A seed of the genome that the index may have.
    struct Probe {
        Seed seed;
        std::int32_t end = 0;  ///< In the window.
    };

    /// A probe and an entry whose contexts are alike.
    struct Hit {
        const Probe* probe = nullptr;
        const SeedIndex::Entry* entry = nullptr;
    };

    /// What has been extended for a query in this window, so that an anchor's other seeds are passed over.
    struct History {
        std::uint32_t window = 0;
        std::int32_t extended_bases = 0;
        std::uint32_t last_diagonal = 0;
        std::int32_t last_reach = 0;
    };

    [[nodiscard]] std::span<const Probe> probe(std::int32_t begin, std::int32_t end);
    void compare(const Probe& probe, std::span<const SeedIndex::Entry> entries);
    void extend_hits();
    void extend(const SeedIndex::Entry& entry, const Probe& probe);

    const SeedIndex& index_;
    std::span<const IndexedQuery> queries_;
    SeedShape shape_;
    int max_context_mismatches_;

    io::Region window_;
    std::span<const io::Base> bases_;
    std::uint32_t window_number_ = 0;
    std::int32_t words_begin_ = 0;  ///< `words_[k]` ends just before the window's base `words_begin_ + k`.
    std::vector<Word> words_;
    std::vector<Probe> probes_;
    std::vector<Hit> hits_;

    std::vector<History> histories_;
    /// By query and diagonal, how far the anchors reach that were not over when their query had the next one.
    std::unordered_map<std::uint64_t, std::int32_t> reaches_;
    std::vector<FoundAnchor> found_;
};

}  // namespace dulse::align
