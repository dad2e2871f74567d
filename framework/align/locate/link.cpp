#include <dulse/align/locate/link.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include <dulse/align/units.hpp>

namespace dulse::align {
namespace {

constexpr std::int32_t stretch_length = 64;
constexpr std::size_t anchors_per_stretch = 200;
constexpr std::size_t neighbours_tried = 100;
constexpr std::int32_t least_hidden_exon = 20;  // a query gap this wide may hold an exon, and so two introns

/// What an intron's link cost is given back once the chain stands, or a gene would lose to each of its retrocopies.
constexpr double intron_refund = 24;
constexpr double borrowing_cost = 70;

std::int32_t query_overlap(const Anchor& one, const Anchor& other) {
    return std::min(one.query_end(), other.query_end()) - std::max(one.query, other.query);
}

/// Whether `copy` matches much the same part of the query as `anchor`, and about as well.
bool is_copy_of(const Anchor& copy, const Anchor& anchor) {
    return 2 * query_overlap(copy, anchor) >= std::min(copy.length, anchor.length) &&
           3 * copy.length >= anchor.length && copy.bits() * anchor.length >= 0.7 * anchor.bits() * copy.length;
}

/// What `next` adds to a chain that ends with `last`, in bits, if it can follow at all.
std::optional<double> link_gain(const Anchor& last, const Anchor& next, const Settings& settings) {
    const std::int64_t query_gap = next.query - last.query_end();
    const std::int64_t genome_gap = next.genome - last.genome_end();
    const std::int64_t overlap = std::max<std::int64_t>(0, -std::min(query_gap, genome_gap));
    if (overlap >= std::min(last.length, next.length) || query_gap > max_query_gap) return std::nullopt;
    const std::int64_t shift = genome_gap - query_gap;
    if (shift > settings.max_intron * (query_gap >= least_hidden_exon ? 2 : 1)) return std::nullopt;

    // A link costs what it takes to say where the next anchor lies.
    double cost = std::log2(1.0 + static_cast<double>(std::abs(query_gap)));
    if (shift != 0) cost += 6 + std::log2(static_cast<double>(std::abs(shift)));
    if (shift >= settings.min_intron) cost += 4;
    return next.bits() * static_cast<double>(next.length - overlap) / next.length - cost;
}

/// Leaves out each anchor that lies within a better one in both sequences, as those of a repeat inside an exon do.
std::vector<Anchor> without_shadowed(std::span<const Anchor> anchors) {
    constexpr std::int32_t overshoot = 30;
    std::vector<Anchor> kept;
    std::vector<const Anchor*> open;
    for (const Anchor& anchor : anchors) {
        std::erase_if(open, [&](const Anchor* earlier) { return earlier->genome_end() <= anchor.genome; });
        const auto shadows = [&](const Anchor* other) {
            return other->bits() > anchor.bits() + 2 * overshoot * bits_per_net_match &&
                   anchor.genome_end() <= other->genome_end() + overshoot && anchor.query >= other->query - overshoot &&
                   anchor.query_end() <= other->query_end() + overshoot;
        };
        if (std::ranges::any_of(open, shadows)) continue;
        kept.push_back(anchor);
        if (open.size() < neighbours_tried) open.push_back(&anchor);
    }
    return kept;
}

struct Node {
    double score = 0;  ///< Of the best chain that ends here.
    std::optional<std::size_t> previous;
    std::int64_t next_copy_end = INT64_MAX;  ///< Where the nearest later copy of this anchor ends.
    bool used = false;
};

/// The best chain that ends at each anchor of one strand of one region.
std::vector<Node> find_best_links(std::span<const Anchor> anchors, const Settings& settings) {
    std::vector<Node> nodes(anchors.size());
    for (std::size_t index = 0; index < anchors.size(); ++index) {
        const Anchor& anchor = anchors[index];
        Node& node = nodes[index];
        node.score = anchor.bits();
        std::int64_t earlier_copy_begin = -1;
        // A long anchor is worth a longer look back, across an intron that is full of repeats.
        const std::size_t tried = std::min(index, neighbours_tried + 4 * static_cast<std::size_t>(anchor.length));
        for (std::size_t other = index; other-- > index - tried;) {
            const Anchor& earlier = anchors[other];
            if (anchor.genome - earlier.genome > 2 * settings.max_intron + max_query_gap + anchor.query) break;
            if (earlier.genome_end() <= anchor.genome) {
                if (is_copy_of(earlier, anchor)) earlier_copy_begin = std::max(earlier_copy_begin, earlier.genome);
                if (is_copy_of(anchor, earlier)) {
                    nodes[other].next_copy_end = std::min(nodes[other].next_copy_end, anchor.genome_end());
                }
            }
            // An intron that holds copies of both its exons leads from one gene of a tandem array into another.

            const bool skips_own_copy = earlier_copy_begin >= earlier.genome_end();
            const bool skips_earlier_copy = nodes[other].next_copy_end <= anchor.genome;
            if (skips_own_copy && skips_earlier_copy) continue;
            // So does one with a copy of its long exon, if the other is short enough for its copy to have no anchor.
            const bool borrows = (skips_own_copy && anchor.length > 3 * earlier.length) ||
                                 (skips_earlier_copy && earlier.length > 3 * anchor.length);
            const double score = nodes[other].score - (borrows ? borrowing_cost : 0);
            if (score + anchor.bits() <= node.score) continue;
            const std::optional<double> gain = link_gain(earlier, anchor, settings);
            if (gain && score + *gain > node.score) {
                node.score = score + *gain;
                node.previous = other;
            }
        }
    }
    return nodes;
}

int count_plain_introns(std::span<const Anchor> chain, const Settings& settings) {
    int count = 0;
    for (std::size_t next = 1; next < chain.size(); ++next) {
        const bool adjoin = std::abs(chain[next].query - chain[next - 1].query_end()) < least_hidden_exon;
        count += adjoin && chain[next].diagonal() - chain[next - 1].diagonal() >= settings.min_intron ? 1 : 0;
    }
    return count;
}

/// Takes chains best first; each stops where it meets an anchor that an earlier one took.
void extract_chains(std::span<const Anchor> anchors, io::Span room, const Settings& settings,
                    std::vector<AnchorChain>& chains) {
    std::vector<Node> nodes = find_best_links(anchors, settings);
    std::vector<std::size_t> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return nodes[index].score; });
    for (const std::size_t last : order) {
        if (nodes[last].used || nodes[last].score < settings.locate.min_score) continue;
        AnchorChain chain{.score = nodes[last].score, .room = room};
        std::size_t first = last;
        for (std::optional index = last; index && !nodes[*index].used; index = nodes[*index].previous) {
            first = *index;
            nodes[first].used = true;
            chain.anchors.push_back(anchors[first]);
        }
        chain.score += anchors[first].bits() - nodes[first].score;
        std::ranges::reverse(chain.anchors);
        if (chain.score < settings.locate.min_score) continue;
        chain.score += intron_refund * count_plain_introns(chain.anchors, settings);
        chains.push_back(std::move(chain));
    }
}

bool on_one_strand(const AnchorChain& one, const AnchorChain& other) {
    return one.sequence() == other.sequence() && one.strand() == other.strand();
}

/// Keeps the gene of `chain` from reaching across `other`, if that is a copy of it.
void make_room(AnchorChain& chain, const AnchorChain& other) {
    const Interval own{chain.anchors.front().query, chain.anchors.back().query_end()};
    const Interval others{other.anchors.front().query, other.anchors.back().query_end()};
    const Position shared = std::min(own.end, others.end) - std::max(own.begin, others.begin);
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
                                      const Settings& settings) {
    std::vector<AnchorChain> chains;
    while (!anchors.empty()) {
        const Anchor& first = anchors.front();
        const io::Region start{first.sequence, {first.genome, INT64_MAX}};
        const io::Span room = std::prev(std::ranges::upper_bound(regions, start))->span;
        const auto beyond = std::ranges::find_if(anchors, [&](const Anchor& anchor) {
            return anchor.sequence != first.sequence || anchor.strand != first.strand || anchor.genome >= room.end;
        });
        extract_chains(without_shadowed({anchors.begin(), beyond}), room, settings, chains);
        anchors = {beyond, anchors.end()};
    }
    std::ranges::stable_sort(chains, std::greater{}, &AnchorChain::score);

    // One more than can be reported, to tell that there are more.
    std::vector<AnchorChain> kept;
    for (const AnchorChain& chain : chains) {
        if (std::ssize(kept) > settings.models.max_per_query) break;
        if (chain.score < settings.locate.min_share * chains.front().score) break;
        const auto overlaps = [&](const AnchorChain& better) {
            return on_one_strand(chain, better) && chain.span().overlaps(better.span());
        };
        if (std::ranges::none_of(kept, overlaps)) kept.push_back(chain);
    }
    for (AnchorChain& chain : kept) {
        for (const AnchorChain& other : chains) make_room(chain, other);
    }
    return kept;
}

}  // namespace dulse::align
