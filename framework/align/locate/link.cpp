#include <dulse/align/locate/link.hpp>

#include <algorithm>
#include <functional>
#include <optional>

#include <dulse/align/locate/chaining.hpp>
#include <dulse/align/locate/pieces.hpp>
#include <dulse/align/locate/tuning.hpp>
#include <dulse/align/units.hpp>

namespace dulse::align {
namespace {

using namespace link_tuning;

/// Leaves out each anchor that lies within a better one in both sequences, as those of a repeat inside an exon do.
std::vector<Anchor> without_shadowed(std::span<const Anchor> anchors) {
    std::vector<Anchor> kept;
    std::vector<const Anchor*> open;
    for (const Anchor& anchor : anchors) {
        std::erase_if(open, [&](const Anchor* earlier) { return earlier->genome_end() <= anchor.genome; });
        const auto shadows = [&](const Anchor* other) {
            return other->bits() > anchor.bits() + 2 * anchor_overshoot * bits_per_net_match &&
                   anchor.genome_end() <= other->genome_end() + anchor_overshoot &&
                   anchor.query >= other->query - anchor_overshoot &&
                   anchor.query_end() <= other->query_end() + anchor_overshoot;
        };
        if (std::ranges::any_of(open, shadows)) continue;
        kept.push_back(anchor);
        if (open.size() < neighbours_tried) open.push_back(&anchor);
    }
    return kept;
}

Interval query_span(std::span<const Anchor> chain) { return {chain.front().query, chain.back().query_end()}; }

Position shared_length(Interval one, Interval other) {
    return std::min(one.end, other.end) - std::max(one.begin, other.begin);
}

/// The mismatches of untranslated anchors, less those that their overshoots may hold.
int total_mismatches(std::span<const Anchor> chain) {
    int count = 0;
    for (const Anchor* last = nullptr; const Anchor& anchor : chain) {
        count += (anchor.length - anchor.score / points_per_net_match) / 2;
        const int overshoot = last != nullptr ? std::max(query_overlap(*last, anchor), 0) : 0;
        count -= std::min(overshoot / overshoot_per_mismatch, count);
        last = &anchor;
    }
    return count;
}

/// Links the anchors of one strand of one region, keeping tandem copies apart.
class Linker {
public:
    Linker(const LinkedQuery& query, const Settings& settings) : query_(query), settings_(settings) {}

    [[nodiscard]] std::vector<AnchorChain> link(std::span<const Anchor> anchors) const {
        std::vector<AnchorChain> chains;
        link_copies_apart(anchors, most_tandem_splits, chains);
        if (chains.size() < 2 || query_.is_translated) return chains;
        const AnchorChain& best = *std::ranges::max_element(chains, {}, &AnchorChain::score);
        if (std::optional perfect = find_perfect_chain(anchors, best)) {
            chains.insert(chains.begin(), std::move(*perfect));
        }
        return chains;
    }

private:
    [[nodiscard]] bool is_flawless(const AnchorChain& chain) const {
        const double least_length = least_flawless_coverage * static_cast<double>(query_.length);
        return !query_.is_translated && query_span(chain.anchors).length() >= least_length &&
               total_mismatches(chain.anchors) == 0;
    }

    void link_copies_apart(std::span<const Anchor> anchors, int splits_left, std::vector<AnchorChain>& all) const {
        std::vector<AnchorChain> chains = find_chains(anchors, settings_);
        const std::size_t checked = splits_left > 0 ? std::min(chains.size(), chains_checked_for_borders) : 0;
        for (const AnchorChain& chain : std::span(chains).first(checked)) {
            if (chain.score < query_.min_share * chains.front().score) continue;
            const std::optional border = find_border(chain.anchors, anchors, settings_);
            if (!border || is_flawless(chain)) continue;
            const auto beyond = std::ranges::lower_bound(anchors, *border, {}, &Anchor::genome);
            link_copies_apart({anchors.begin(), beyond}, splits_left - 1, all);
            link_copies_apart({beyond, anchors.end()}, splits_left - 1, all);
            return;
        }
        std::ranges::move(chains, std::back_inserter(all));
    }

    /// A gene may have a paralog in an intron. Only a flawless match tells that from two genes, and then only if it
    /// crosses copies just once.
    [[nodiscard]] std::optional<AnchorChain> find_perfect_chain(std::span<const Anchor> anchors,
                                                                const AnchorChain& best) const {
        const double most_mismatches = most_paralog_divergence * query_span(best.anchors).length();
        if (is_flawless(best) || total_mismatches(best.anchors) > most_mismatches) return std::nullopt;
        std::optional chain = find_chain_across_copy(anchors, query_.length, settings_);
        if (!chain || !is_flawless(*chain)) return std::nullopt;
        chain->score = std::max(chain->score, best.score);
        return chain;
    }

    const LinkedQuery& query_;
    const Settings& settings_;
};

bool on_one_strand(const AnchorChain& one, const AnchorChain& other) {
    return one.sequence() == other.sequence() && one.strand() == other.strand();
}

/// Keeps the gene of `chain` from reaching across `other`, if that is a copy of it.
void make_room(AnchorChain& chain, const AnchorChain& other) {
    const Interval own = query_span(chain.anchors);
    const Position shared = shared_length(own, query_span(other.anchors));
    if (!on_one_strand(chain, other) || 2 * shared < own.length()) return;
    if (other.span().end <= chain.span().begin) chain.room.begin = std::max(chain.room.begin, other.span().end);
    if (other.span().begin >= chain.span().end) chain.room.end = std::min(chain.room.end, other.span().begin);
}

}  // namespace

void thin_anchors(std::vector<Anchor>& anchors) {
    sort_unique(anchors);
    if (anchors.size() <= anchors_per_stretch) return;
    const auto stretch = [](const Anchor& anchor) {
        return std::pair(anchor.strand, (anchor.query + anchor.length / 2) / stretch_length);
    };
    std::ranges::stable_sort(anchors, {},
                             [&](const Anchor& anchor) { return std::pair(stretch(anchor), -anchor.bits()); });
    std::vector<Anchor> kept;
    for (const Anchor& anchor : anchors) {
        const bool full =
            kept.size() >= anchors_per_stretch && stretch(kept[kept.size() - anchors_per_stretch]) == stretch(anchor);
        if (!full) kept.push_back(anchor);
    }
    sort_unique(kept);
    anchors = std::move(kept);
}

std::vector<AnchorChain> link_anchors(std::span<const Anchor> anchors, std::span<const io::Region> regions,
                                      const LinkedQuery& query, const Settings& settings) {
    std::vector<AnchorChain> chains;
    while (!anchors.empty()) {
        const Anchor& first = anchors.front();
        const io::Region start{first.sequence, {first.genome, INT64_MAX}};
        const io::Span room = std::prev(std::ranges::upper_bound(regions, start))->span;
        const auto beyond = std::ranges::find_if(anchors, [&](const Anchor& anchor) {
            return anchor.sequence != first.sequence || anchor.strand != first.strand || anchor.genome >= room.end;
        });
        for (AnchorChain& chain : Linker(query, settings).link(without_shadowed({anchors.begin(), beyond}))) {
            chain.room = room;
            chain.is_translated = query.is_translated;
            chains.push_back(std::move(chain));
        }
        anchors = {beyond, anchors.end()};
    }
    std::ranges::stable_sort(chains, std::greater{}, &AnchorChain::score);
    if (chains.empty()) return {};

    // One more than can be reported, to tell that there are more.
    std::vector<AnchorChain> kept;
    for (const AnchorChain& chain : chains) {
        const bool is_copy = chain.score >= least_copy_share * chains.front().score;
        if (std::ssize(kept) > settings.models.most_models(is_copy)) break;
        if (chain.score < query.min_share * chains.front().score) break;
        const auto overlaps = [&](const AnchorChain& better) {
            return on_one_strand(chain, better) && chain.span().overlaps(better.span());
        };
        if (std::ranges::none_of(kept, overlaps)) kept.push_back(chain);
    }
    add_parts(chains, query.length, settings, kept);
    for (AnchorChain& chain : kept) {
        for (const AnchorChain& other : chains) make_room(chain, other);
    }
    return kept;
}

}  // namespace dulse::align
