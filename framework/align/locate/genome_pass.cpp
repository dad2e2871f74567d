#include <dulse/align/locate/genome_pass.hpp>

#include <dulse/align/locate/link.hpp>
#include <dulse/align/locate/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {

void AnchorStore::add(const FoundAnchor& found) {
    const std::scoped_lock lock(locks_[found.query % locks_.size()]);
    Pile& pile = piles_[found.query];
    pile.anchors.push_back(found.anchor);
    if (pile.anchors.size() < pile.limit) return;
    thin_anchors(pile.anchors);
    pile.limit = std::max(pile.limit, pile.anchors.size() * 3 / 2);
}

std::vector<Anchor> AnchorStore::take(std::size_t query) {
    thin_anchors(piles_[query].anchors);
    return std::move(piles_[query].anchors);
}

void GenomePass::run(const std::function<WindowScan()>& make_scan, AnchorStore& store) const {
    using namespace tuning;
    const std::vector<io::Region> windows = cut_up(regions, window_length, window_overlap);
    progress.begin("scanning", bases_of(regions), "bases");
    std::vector<WindowScan> scans(worker_count());
    std::vector<io::Bases> bases(worker_count());
    for_each_index(windows.size(), [&](std::size_t index, std::size_t worker) {
        const io::Region& window = windows[index];
        if (!scans[worker]) scans[worker] = make_scan();
        genome.fetch(window, bases[worker]);
        for (const FoundAnchor& found : scans[worker](window, bases[worker])) store.add(found);
        progress.advance(std::min(window.span.length(), window_length));
    });
}

}  // namespace dulse::align
