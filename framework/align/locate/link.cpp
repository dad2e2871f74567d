#include <dulse/align/locate/link.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

#include <dulse/align/locate/link_tuning.hpp>
#include <dulse/align/locate/pieces.hpp>
#include <dulse/align/units.hpp>

namespace dulse::align {
namespace {

using namespace link_tuning;

std::int32_t query_overlap(const Anchor& one, const Anchor& other) {
    return std::min(one.query_end(), other.query_end()) - std::max(one.query, other.query);
}

/// Whether `copy` matches much the same part of the query as `anchor`, and about as well.
bool is_copy_of(const Anchor& copy, const Anchor& anchor) {
    return 2 * query_overlap(copy, anchor) >= std::min(copy.length, anchor.length) &&
           unlike_lengths * copy.length >= anchor.length &&
           copy.bits() * anchor.length >= least_copy_quality * anchor.bits() * copy.length;
}

/// What `next` adds to a chain that ends with `last`, in bits, if it can follow at all.
std::optional<double> link_gain(const Anchor& last, const Anchor& next, const Settings& settings) {
    const std::int64_t query_gap = next.query - last.query_end();
    const std::int64_t genome_gap = next.genome - last.genome_end();
    const std::int64_t overlap = std::max<std::int64_t>(0, -std::min(query_gap, genome_gap));
    if (overlap >= std::min(last.length, next.length) || query_gap > max_query_gap) return std::nullopt;
    const std::int64_t shift = genome_gap - query_gap;
    // An exon without an anchor may lie between them, and so two introns. If none does, the model is cut there.
    if (shift > 2 * settings.max_intron) return std::nullopt;

    // A link costs what it takes to say where the next anchor lies.
    double cost = std::log2(1.0 + static_cast<double>(std::abs(query_gap)));
    if (shift != 0) cost += gap_cost + std::log2(static_cast<double>(std::abs(shift)));
    if (shift >= settings.min_intron) cost += intron_cost;
    if (shift > settings.max_intron && query_gap < least_hidden_exon) cost += tiny_exon_cost;
    return next.bits() * static_cast<double>(next.length - overlap) / next.length - cost;
}

/// Leaves out each anchor that lies within a better one in both sequences, as those of a repeat inside an exon do.
std::vector<Anchor> without_shadowed(std::span<const Anchor> anchors) {
    constexpr std::int32_t overshoot = anchor_overshoot;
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
    int borrowings = 0;                      ///< In that chain.
    Position borrowed_at = 0;                ///< The query position of the last.
    bool used = false;
};

/// Whether a link may lead from one gene of a tandem array into another.
enum class Borrowing : std::uint8_t { barred, allowed };

/// The best chain that ends at each anchor of one strand of one region.
std::vector<Node> find_best_links(std::span<const Anchor> anchors, Borrowing borrowing, const Settings& settings) {
    std::vector<Node> nodes(anchors.size());
    for (std::size_t index = 0; index < anchors.size(); ++index) {
        const Anchor& anchor = anchors[index];
        Node& node = nodes[index];
        node.score = anchor.bits();
        std::int64_t earlier_copy_begin = -1;
        // A long anchor is worth a longer look back, across an intron that is full of repeats.
        const std::size_t tried =
            std::min(index, neighbours_tried + neighbours_per_base * static_cast<std::size_t>(anchor.length));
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
            const bool skips_both = skips_own_copy && skips_earlier_copy;
            // So does one with a copy of its long exon, if the other is short enough for its copy to have no anchor.
            const bool borrows = skips_both || (skips_own_copy && anchor.length > unlike_lengths * earlier.length) ||
                                 (skips_earlier_copy && earlier.length > unlike_lengths * anchor.length);
            const bool barred = borrows && borrowing == Borrowing::barred;
            if (barred && skips_both) continue;
            const double score = nodes[other].score - (barred ? borrowing_cost : 0);
            if (score + anchor.bits() <= node.score) continue;
            const std::optional<double> gain = link_gain(earlier, anchor, settings);
            if (gain && score + *gain > node.score) {
                node.score = score + *gain;
                node.previous = other;
                node.borrowings = nodes[other].borrowings + (borrows ? 1 : 0);
                node.borrowed_at = borrows ? anchor.query : nodes[other].borrowed_at;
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

Interval query_span(std::span<const Anchor> chain) { return {chain.front().query, chain.back().query_end()}; }

Position shared_length(Interval one, Interval other) {
    return std::min(one.end, other.end) - std::max(one.begin, other.begin);
}

double sum_bits(std::span<const Anchor> chain) {
    return std::transform_reduce(chain.begin(), chain.end(), 0.0, std::plus{}, std::mem_fn(&Anchor::bits));
}

/// The mismatches of untranslated anchors, less those that their overshoots may hold.
int count_mismatches(std::span<const Anchor> chain) {
    int count = 0;
    for (const Anchor* last = nullptr; const Anchor& anchor : chain) {
        count += (anchor.length - anchor.score / points_per_net_match) / 2;
        if (last != nullptr)
            count -= std::min(std::max(query_overlap(*last, anchor), 0) / overshoot_per_mismatch, count);
        last = &anchor;
    }
    return count;
}

/// Links the anchors of one strand of one region.
class Linker {
public:
    Linker(io::Span room, const LinkedQuery& query, const Settings& settings)
        : room_(room), query_(query), settings_(settings) {}

    [[nodiscard]] std::vector<AnchorChain> link(std::span<const Anchor> anchors) const {
        std::vector<AnchorChain> chains;
        link_copies_apart(anchors, most_tandem_splits, chains);
        if (chains.size() < 2 || query_.is_translated) return chains;
        const AnchorChain& best = *std::ranges::max_element(chains, {}, &AnchorChain::score);
        if (std::optional perfect = find_perfect_chain(anchors, best))
            chains.insert(chains.begin(), std::move(*perfect));
        return chains;
    }

private:
    [[nodiscard]] bool is_flawless(const AnchorChain& chain) const {
        const double least_length = least_flawless_coverage * static_cast<double>(query_.length);
        return !query_.is_translated && query_span(chain.anchors).length() >= least_length &&
               count_mismatches(chain.anchors) == 0;
    }

    /// Takes chains best first; each stops where it meets an anchor that an earlier one took.
    [[nodiscard]] std::vector<AnchorChain> extract_chains(std::span<const Anchor> anchors) const {
        std::vector<Node> nodes = find_best_links(anchors, Borrowing::barred, settings_);
        std::vector<std::size_t> order;
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            if (nodes[index].score >= settings_.locate.min_score) order.push_back(index);
        }
        std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return nodes[index].score; });
        std::vector<AnchorChain> chains;
        for (const std::size_t last : order) {
            if (nodes[last].used) continue;
            if (std::optional chain = take_chain(anchors, nodes, last)) chains.push_back(std::move(*chain));
        }
        return chains;
    }

    [[nodiscard]] std::optional<AnchorChain> take_chain(std::span<const Anchor> anchors, std::span<Node> nodes,
                                                        std::size_t last) const {
        AnchorChain chain{.score = nodes[last].score, .room = room_, .is_translated = query_.is_translated};
        std::size_t first = last;
        for (std::optional index = last; index && !nodes[*index].used; index = nodes[*index].previous) {
            first = *index;
            nodes[first].used = true;
            chain.anchors.push_back(anchors[first]);
        }
        chain.score += anchors[first].bits() - nodes[first].score;
        std::ranges::reverse(chain.anchors);
        if (chain.score < settings_.locate.min_score) return std::nullopt;
        chain.score += intron_refund * count_plain_introns(chain.anchors, settings_);
        return chain;
    }

    /// If an intron of `chain` holds `inner`, and that is another end for the gene or another beginning, then the
    /// chain leads from one gene into the next. This is where they part.
    [[nodiscard]] std::optional<std::int64_t> find_border(const AnchorChain& chain, const AnchorChain& inner) const {
        const auto next = std::ranges::lower_bound(chain.anchors, inner.span().begin, {}, &Anchor::genome);
        if (next == chain.anchors.begin() || next == chain.anchors.end() || next->genome < inner.span().end ||
            next[-1].genome_end() > inner.span().begin) {
            return std::nullopt;
        }
        // One exon alone may well be a duplicate within the gene.
        if (inner.anchors.back().diagonal() - inner.anchors.front().diagonal() < settings_.min_intron)
            return std::nullopt;
        const auto replaces = [&](std::span<const Anchor> side) {
            const Interval own = query_span(side);
            return shared_length(own, query_span(inner.anchors)) >= least_replaced_share * own.length() &&
                   sum_bits(inner.anchors) >= least_replacing_bits * sum_bits(side);
        };
        if (replaces({next, chain.anchors.end()})) return inner.span().end;
        if (replaces({chain.anchors.begin(), next})) return inner.span().begin;
        return std::nullopt;
    }

    void link_copies_apart(std::span<const Anchor> anchors, int splits_left, std::vector<AnchorChain>& all) const {
        std::vector<AnchorChain> chains = extract_chains(anchors);
        const std::size_t checked = splits_left > 0 ? std::min(chains.size(), chains_checked_for_borders) : 0;
        for (std::size_t outer = 0; outer < checked; ++outer) {
            if (is_flawless(chains[outer])) continue;
            for (std::size_t inner = outer + 1; inner < checked; ++inner) {
                const std::optional border = find_border(chains[outer], chains[inner]);
                if (!border) continue;
                const auto beyond = std::ranges::lower_bound(anchors, *border, {}, &Anchor::genome);
                link_copies_apart({anchors.begin(), beyond}, splits_left - 1, all);
                link_copies_apart({beyond, anchors.end()}, splits_left - 1, all);
                return;
            }
        }
        std::ranges::move(chains, std::back_inserter(all));
    }

    /// A gene may have a paralog in an intron. Only a flawless match tells that from two genes, and then only if it
    /// crosses copies just once.
    [[nodiscard]] std::optional<AnchorChain> find_perfect_chain(std::span<const Anchor> anchors,
                                                                const AnchorChain& best) const {
        const double most_mismatches = most_paralog_divergence * query_span(best.anchors).length();
        if (is_flawless(best) || count_mismatches(best.anchors) > most_mismatches) return std::nullopt;
        std::vector<Node> nodes = find_best_links(anchors, Borrowing::allowed, settings_);
        const auto last = std::ranges::max_element(nodes, {}, &Node::score);
        const std::int64_t shorter_side = std::min<std::int64_t>(last->borrowed_at, query_.length - last->borrowed_at);
        if (last->borrowings > 1 || (last->borrowings == 1 && shorter_side < least_flawless_side)) return std::nullopt;
        std::optional chain = take_chain(anchors, nodes, last - nodes.begin());
        if (!chain || !is_flawless(*chain)) return std::nullopt;
        chain->score = std::max(chain->score, best.score);
        return chain;
    }

    io::Span room_;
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
        std::ranges::move(Linker(room, query, settings).link(without_shadowed({anchors.begin(), beyond})),
                          std::back_inserter(chains));
        anchors = {beyond, anchors.end()};
    }
    std::ranges::stable_sort(chains, std::greater{}, &AnchorChain::score);

    if (chains.empty()) return {};

    // One more than can be reported, to tell that there are more.
    std::vector<AnchorChain> kept;
    for (const AnchorChain& chain : chains) {
        if (std::ssize(kept) > settings.models.max_per_query) break;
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
