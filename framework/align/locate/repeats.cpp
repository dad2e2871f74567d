#include <dulse/align/locate/repeats.hpp>

namespace dulse::align {

std::vector<Interval> find_repeats(std::span<const Anchor> sampled, Position query_length, Interval kept,
                                   std::int64_t window_length) {
    constexpr int least_windows = 5;
    constexpr Position least_left = 100;
    if (sampled.size() < least_windows) return {};

    // Windows are counted, not anchors, so that a tandem array of genes is no repeat. Anchors come in genome order.
    std::vector<int> windows(query_length);
    std::vector<const Anchor*> last_counted(query_length);
    for (const Anchor& anchor : sampled) {
        const Position begin = anchor.strand == io::Strand::forward ? anchor.query : query_length - anchor.query_end();
        for (Position at = begin; at < begin + anchor.length; ++at) {
            const Anchor* last = last_counted[at];
            if (last != nullptr && last->sequence == anchor.sequence &&
                std::abs(anchor.genome - last->genome) < 2 * window_length)
                continue;
            last_counted[at] = &anchor;
            ++windows[at];
        }
    }
    std::vector<Interval> repeats;
    for (Position at = 0; at < query_length; ++at) {
        if (windows[at] >= least_windows && (at < kept.begin || at >= kept.end)) repeats.push_back({at, at + 1});
    }
    if (query_length - std::ssize(repeats) < least_left) return {};
    merge(repeats);
    return repeats;
}

}  // namespace dulse::align
