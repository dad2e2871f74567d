#include <dulse/io/reads/evidence.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>
#include <chrono>
#include <future>
#include <list>
#include <map>
#include <mutex>
#include <utility>

#include <dulse/io/reads/read_tile.hpp>

namespace dulse::io {
namespace {

constexpr std::size_t cache_bytes_per_file = 4 << 20;
constexpr std::size_t idle_handles_in_all = 256;

/// A power of two, as are the bins of a BAM index, and no less than the smallest of those.
std::int64_t tile_width(std::int64_t efficient_width) {
    return static_cast<std::int64_t>(std::bit_ceil(std::clamp<std::uint64_t>(efficient_width, 1 << 14, 1 << 20)));
}

/// One file's reads, as tiles of equal width that are decoded when first asked for.
class TiledReads {
public:
    TiledReads(const std::filesystem::path& path, const Genome& genome, const EvidenceSettings& settings,
               std::size_t idle_handles, const Warn& warn)
        : genome_(genome),
          settings_(settings),
          reads_(path, genome, idle_handles, warn),
          width_(tile_width(reads_.efficient_width())),
          threads_(tbb::this_task_arena::max_concurrency()) {}

    void add_to(const Region& region, Evidence& evidence) {
        const std::int64_t first = region.span.begin / width_;
        const std::int64_t last = (region.span.end - 1) / width_;
        std::vector<SharedTile> tiles;
        for (std::int64_t number = first; number <= last; ++number) {
            tiles.push_back(request({region.sequence, number}, last - first + 1).tile);
        }
        // Threads work on neighbouring loci and so want the same tile. One that would have to wait for it decodes
        // a tile further on instead, which keeps the decoding parallel.
        const std::int64_t last_ahead = std::min(last + threads_, (length_of(region.sequence) - 1) / width_);
        for (std::int64_t number = last + 1; number <= last_ahead; ++number) {
            if (std::all_of(tiles.begin(), tiles.end(), is_ready) ||
                request({region.sequence, number}, 1).was_decoded) {
                break;
            }
        }
        for (const SharedTile& tile : tiles) tile.get().add_to(region.span, evidence);
    }

    [[nodiscard]] const IndexedReads& reads() const { return reads_; }

private:
    using Key = std::pair<std::int32_t, std::int64_t>;  ///< A sequence, and a tile's number along it.

    /// It holds a failure too, which is thrown only at those who use the tile.
    using SharedTile = std::shared_future<ReadTile>;

    struct Entry {
        Key key;
        SharedTile tile;
        std::size_t bytes = 0;
    };

    struct Answer {
        SharedTile tile;
        bool was_decoded = false;
    };

    static bool is_ready(const SharedTile& tile) {
        return tile.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }

    [[nodiscard]] std::int64_t length_of(std::int32_t sequence) const { return genome_.sequences()[sequence].length; }

    /// Decodes the tile, unless it is cached or another thread is at it.
    Answer request(const Key& key, std::int64_t tiles_of_locus) {
        std::unique_lock lock(mutex_);
        widest_locus_ = std::max(widest_locus_, tiles_of_locus);
        if (const auto found = entries_.find(key); found != entries_.end()) {
            recent_.splice(recent_.begin(), recent_, found->second);
            return {found->second->tile};
        }
        std::size_t bytes = sizeof(Entry);
        std::packaged_task<ReadTile()> decode([&] {
            const Span span{key.second * width_, std::min((key.second + 1) * width_, length_of(key.first))};
            ReadTile tile({key.first, span}, reads_, genome_, settings_);
            bytes += tile.bytes();
            return tile;
        });
        const SharedTile tile = decode.get_future();
        recent_.push_front({key, tile});
        entries_[key] = recent_.begin();

        lock.unlock();
        decode();
        lock.lock();
        if (const auto found = entries_.find(key); found != entries_.end()) {
            bytes_ += bytes - std::exchange(found->second->bytes, bytes);
        }
        evict();
        return {tile, true};
    }

    /// Whatever their size, the tiles of the loci in flight stay, or they would be decoded again for each locus.
    void evict() {
        while (bytes_ > cache_bytes_per_file && std::ssize(recent_) > widest_locus_ + 2 * threads_) {
            bytes_ -= recent_.back().bytes;
            entries_.erase(recent_.back().key);
            recent_.pop_back();
        }
    }

    const Genome& genome_;
    const EvidenceSettings settings_;
    const IndexedReads reads_;
    const std::int64_t width_;
    const std::int64_t threads_;

    std::mutex mutex_;
    std::list<Entry> recent_;  ///< The latest used first.
    std::map<Key, std::list<Entry>::iterator> entries_;
    std::size_t bytes_ = 0;
    std::int64_t widest_locus_ = 1;  ///< In tiles.
};

}  // namespace

struct ReadEvidence::State {
    EvidenceSettings settings;
    std::list<TiledReads> files;
};

ReadEvidence::ReadEvidence(std::span<const std::filesystem::path> paths, const Genome& genome,
                           const EvidenceSettings& settings, const Warn& warn)
    : state_(std::make_unique<State>()) {
    state_->settings = settings;
    for (auto path = paths.begin(); path != paths.end(); ++path) {
        const auto is_same = [&](const std::filesystem::path& other) {
            std::error_code ignored;
            return std::filesystem::equivalent(*path, other, ignored);
        };
        if (std::any_of(paths.begin(), path, is_same)) {
            warn(path->string() + ": is given twice; its reads count once");
        } else {
            state_->files.emplace_back(*path, genome, settings,
                                       std::max<std::size_t>(1, idle_handles_in_all / paths.size()), warn);
        }
    }
}

ReadEvidence::ReadEvidence(ReadEvidence&&) noexcept = default;
ReadEvidence& ReadEvidence::operator=(ReadEvidence&&) noexcept = default;
ReadEvidence::~ReadEvidence() = default;

std::vector<const IndexedReads*> ReadEvidence::files() const {
    std::vector<const IndexedReads*> files;
    for (const TiledReads& file : state_->files) files.push_back(&file.reads());
    return files;
}

const EvidenceSettings& ReadEvidence::settings() const { return state_->settings; }

void ReadEvidence::collect(const Region& region, Evidence& out) const {
    out.junctions.clear();
    out.coverage.assign(region.span.length(), 0);
    if (out.coverage.empty()) return;
    for (TiledReads& file : state_->files) file.add_to(region, out);
    if (state_->files.size() > 1) merge_junctions(out.junctions);
}

}  // namespace dulse::io
