#include <dulse/align/locate/chaining.hpp>

#include <cmath>

#include <dulse/align/locate/tuning.hpp>

namespace dulse::align {
namespace {

using namespace link_tuning;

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

std::optional<AnchorChain> take_chain(std::span<const Anchor> anchors, std::span<Node> nodes, std::size_t last,
                                      const Settings& settings) {
    AnchorChain chain{.score = nodes[last].score};
    std::size_t first = last;
    for (std::optional index = last; index && !nodes[*index].used; index = nodes[*index].previous) {
        first = *index;
        nodes[first].used = true;
        chain.anchors.push_back(anchors[first]);
    }
    chain.score += anchors[first].bits() - nodes[first].score;
    std::ranges::reverse(chain.anchors);
    if (chain.score < settings.locate.min_score) return std::nullopt;
    chain.score += intron_refund * count_plain_introns(chain.anchors, settings);
    return chain;
}

}  // namespace

std::vector<AnchorChain> find_chains(std::span<const Anchor> anchors, const Settings& settings) {
    std::vector<Node> nodes = find_best_links(anchors, Borrowing::barred, settings);
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        if (nodes[index].score >= settings.locate.min_score) order.push_back(index);
    }
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return nodes[index].score; });
    std::vector<AnchorChain> chains;
    for (const std::size_t last : order) {
        if (nodes[last].used) continue;
        if (std::optional chain = take_chain(anchors, nodes, last, settings)) chains.push_back(std::move(*chain));
    }
    return chains;
}

std::optional<AnchorChain> find_chain_across_copy(std::span<const Anchor> anchors, std::int64_t query_length,
                                                  const Settings& settings) {
    std::vector<Node> nodes = find_best_links(anchors, Borrowing::allowed, settings);
    const auto last = std::ranges::max_element(nodes, {}, &Node::score);
    const std::int64_t shorter_side = std::min<std::int64_t>(last->borrowed_at, query_length - last->borrowed_at);
    if (last->borrowings > 1 || (last->borrowings == 1 && shorter_side < least_flawless_side)) return std::nullopt;
    return take_chain(anchors, nodes, last - nodes.begin(), settings);
}

}  // namespace dulse::align
