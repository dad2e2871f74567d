#include <dulse/align/locate/repeats.hpp>

#include <dulse/align/locate/tuning.hpp>

namespace dulse::align {

std::vector<Interval> find_repeats(std::span<const Anchor> sampled, Position query_length, Interval kept) {
    if (sampled.size() < tuning::least_repeat_windows) return {};

    // Windows are counted, not anchors, so that a tandem array of genes is no repeat. Anchors come in genome order.
    std::vector<int> windows(query_length);
    std::vector<const Anchor*> last_counted(query_length);
    for (const Anchor& anchor : sampled) {
        const Position begin = anchor.strand == io::Strand::forward ? anchor.query : query_length - anchor.query_end();
        for (Position at = begin; at < begin + anchor.length; ++at) {
            const Anchor* last = last_counted[at];
            if (last != nullptr && last->sequence == anchor.sequence &&
                std::abs(anchor.genome - last->genome) < 2 * tuning::window_length)
                continue;
            last_counted[at] = &anchor;
            ++windows[at];
        }
    }
    std::vector<Interval> repeats;
    for (Position at = 0; at < query_length; ++at) {
        if (windows[at] >= tuning::least_repeat_windows && (at < kept.begin || at >= kept.end))
            repeats.push_back({at, at + 1});
    }
    if (query_length - std::ssize(repeats) < tuning::least_unmasked) return {};
    merge(repeats);
    return repeats;
}

}  // namespace dulse::align
