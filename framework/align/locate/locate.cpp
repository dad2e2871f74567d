#include <dulse/align/locate/locate.hpp>

#include <array>
#include <mutex>
#include <optional>

#include <dulse/align/locate/link.hpp>
#include <dulse/align/locate/repeats.hpp>
#include <dulse/align/locate/scan.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

constexpr Position long_query = 900;
constexpr std::int64_t window_length = 1 << 17;
constexpr std::int64_t window_overlap = 256;  // an anchor that a window's end cuts is linked to its other half

std::vector<io::Region> cut_into_windows(std::span<const io::Region> regions) {
    std::vector<io::Region> windows;
    for (const auto& [sequence, span] : regions) {
        for (std::int64_t begin = span.begin; begin < span.end; begin += window_length) {
            windows.push_back({sequence, {begin, std::min(begin + window_length + window_overlap, span.end)}});
        }
    }
    return windows;
}

/// Each query's anchors, as threads find them. Those in repeats are thinned on the way, which bounds the memory.
class AnchorStore {
public:
    explicit AnchorStore(std::size_t query_count) : piles_(query_count) {}

    void add(const FoundAnchor& found) {
        const std::scoped_lock lock(locks_[found.query % locks_.size()]);
        Pile& pile = piles_[found.query];
        pile.anchors.push_back(found.anchor);
        if (pile.anchors.size() < pile.limit) return;
        thin_anchors(pile.anchors);
        pile.limit = std::max(pile.limit, pile.anchors.size() * 3 / 2);
    }

    [[nodiscard]] std::vector<Anchor> take(std::size_t query) {
        thin_anchors(piles_[query].anchors);
        return std::move(piles_[query].anchors);
    }

private:
    struct Pile {
        std::vector<Anchor> anchors;
        std::size_t limit = 512;
    };
    std::vector<Pile> piles_;
    std::array<std::mutex, 256> locks_;
};

IndexedQuery prepare(const LocatedQuery& located, const GeneticCode& code, const SeedShape& shape) {
    const OrientedQuery oriented = orient_query(located.query, located.orientation.reversed, code);
    const auto length = static_cast<Position>(located.query.bases.size());
    const Interval coding =
        oriented.reversed ? Interval{length - oriented.coding.end, length - oriented.coding.begin} : oriented.coding;
    const Position on_codon = oriented.reversed ? coding.end - shape.span() : coding.begin;
    return {located.query.bases, (on_codon % 3 + 3) % 3, coding};
}

/// One pass over the genome with one kind of seed.
class Search {
public:
    Search(std::span<LocatedQuery* const> queries, const Locator& locator, const std::string& seed,
           Position least_sparse)
        : queries_(queries),
          locator_(locator),
          shape_(seed),
          least_sparse_(least_sparse),
          indexed_(queries.size()),
          windows_(cut_into_windows(locator.regions)) {}

    /// Gives each query its loci.
    void run() {
        if (queries_.empty()) return;
        for_each_index(queries_.size(), [&](std::size_t query, std::size_t) {
            indexed_[query] = prepare(*queries_[query], locator_.code, shape_);
            indexed_[query].sparse = std::ssize(indexed_[query].bases) >= least_sparse_;
        });
        build_index();
        if (mask_repeats()) build_index();

        std::int64_t total = 0;
        for (const io::Region& region : locator_.regions) total += region.span.length();
        locator_.progress.begin("scanning", total, "bases");
        AnchorStore store(queries_.size());
        scan(1, store, locator_.progress);

        for_each_index(queries_.size(), [&](std::size_t query, std::size_t) {
            queries_[query]->loci = link_anchors(store.take(query), locator_.regions, locator_.settings);
        });
        locator_.times.link += stopwatch_.lap() * worker_count();
    }

private:
    void build_index() {
        index_.emplace(indexed_, shape_, locator_.settings.locate.stride);
        locator_.times.index += stopwatch_.lap() * worker_count();
    }

    /// True if any query has a repeat outside its CDS. Inside, it is more likely a domain of a large gene family.
    bool mask_repeats() {
        AnchorStore store(queries_.size());
        Progress unseen;
        scan(repeat_sampling, store, unseen);
        for_each_index(queries_.size(), [&](std::size_t number, std::size_t) {
            IndexedQuery& query = indexed_[number];
            query.repeats = find_repeats(store.take(number), static_cast<Position>(query.bases.size()), query.coding,
                                         window_length);
        });
        return std::ranges::any_of(indexed_, [](const IndexedQuery& query) { return !query.repeats.empty(); });
    }

    /// Scans one window in every `step`.
    void scan(std::size_t step, AnchorStore& store, Progress& progress) {
        struct Worker {
            Scanner scanner;
            io::Bases bases;
        };
        std::vector<std::unique_ptr<Worker>> workers(worker_count());
        for_each_index(windows_.size() / step, [&](std::size_t index, std::size_t number) {
            const io::Region& window = windows_[index * step];
            std::unique_ptr<Worker>& worker = workers[number];
            if (!worker) {
                worker = std::make_unique<Worker>(
                    Worker{{*index_, indexed_, shape_, locator_.settings.locate.min_context_matches}});
            }
            locator_.genome.fetch(window, worker->bases);
            for (const FoundAnchor& found : worker->scanner.scan(window, worker->bases)) store.add(found);
            progress.advance(std::min(window.span.length(), window_length));
        });
        locator_.times.scan += stopwatch_.lap() * worker_count();
    }

    std::span<LocatedQuery* const> queries_;
    const Locator& locator_;
    SeedShape shape_;
    Position least_sparse_;  // the length from which a query takes only every other seed
    std::vector<IndexedQuery> indexed_;
    std::vector<io::Region> windows_;
    std::optional<SeedIndex> index_;
    Stopwatch stopwatch_;
};

/// The locus that another aligner gave a query. Its blocks serve as anchors, as far as they lie in one region.
std::vector<AnchorChain> adopt(const io::Placement& placement, std::span<const io::Region> regions) {
    AnchorChain chain;
    for (const io::Block& block : placement.blocks) {
        const io::Span span{block.genome_begin, block.genome_begin + block.length};
        if (chain.anchors.empty()) {
            const auto beyond = std::ranges::lower_bound(regions, io::Region{placement.sequence, {span.end, 0}});
            if (beyond == regions.begin() || std::prev(beyond)->sequence != placement.sequence) continue;
            chain.room = std::prev(beyond)->span;
        }
        const std::int64_t begin = std::max(span.begin, chain.room.begin);
        const auto length = static_cast<std::int32_t>(std::min(span.end, chain.room.end) - begin);
        if (length <= 0) continue;
        const auto query = static_cast<std::int32_t>(block.query_begin + begin - span.begin);
        chain.anchors.push_back({placement.sequence, placement.strand, begin, query, length, length});
    }
    if (chain.anchors.empty()) return {};
    return {chain};
}

}  // namespace

std::vector<LocatedQuery> Locator::locate(std::vector<io::Query> queries) const {
    std::vector<LocatedQuery> located(queries.size());
    for_each_index(queries.size(), [&](std::size_t index, std::size_t) {
        LocatedQuery& entry = located[index];
        entry.query = std::move(queries[index]);
        entry.orientation = guess_orientation(entry.query, code);
        if (entry.query.placement) entry.loci = adopt(*entry.query.placement, regions);
    });
    std::vector<LocatedQuery*> wanted;
    for (LocatedQuery& entry : located) {
        if (!entry.query.placement && !entry.query.bases.empty()) wanted.push_back(&entry);
    }
    // A long query has seeds to spare, as long as a second pass catches what the first misses.
    const bool rescues = settings.locate.rescue_seed != settings.locate.seed;
    Search(wanted, *this, settings.locate.seed, rescues ? long_query : INT32_MAX).run();
    if (!rescues) return located;
    const double good_score = 3 * settings.locate.min_score;
    std::erase_if(wanted, [&](const LocatedQuery* entry) {
        return !entry->loci.empty() && entry->loci.front().score >= good_score;
    });
    Search(wanted, *this, settings.locate.rescue_seed, INT32_MAX).run();
    return located;
}

}  // namespace dulse::align
