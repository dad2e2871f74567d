// One pass of the genome past an index of seeds, whatever their kind.
#pragma once

#include <array>
#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::align {

/// Each query's anchors, as threads find them. Those in repeats are thinned on the way, which bounds the memory.
class AnchorStore {
public:
    explicit AnchorStore(std::size_t query_count) : piles_(query_count) {}

    void add(const FoundAnchor& found);

    /// Sorted.
    [[nodiscard]] std::vector<Anchor> take(std::size_t query);

private:
    struct Pile {
        std::vector<Anchor> anchors;
        std::size_t limit = 512;
    };
    std::vector<Pile> piles_;
    std::array<std::mutex, 256> locks_;
};

/// Gives the anchors in a window. They last until the next call.
using WindowScan =
    std::function<std::span<const FoundAnchor>(const io::Region& window, std::span<const io::Base> bases)>;

struct GenomePass {
    const io::Genome& genome;
    std::span<const io::Region> regions;
    Progress& progress;

    /// Each thread makes one scan of its own.
    void run(const std::function<WindowScan()>& make_scan, AnchorStore& store) const;
};

}  // namespace dulse::align
