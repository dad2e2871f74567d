#include <dulse/align/locate/chaining.hpp>

#include <cmath>
#include <functional>
#include <numeric>

#include <dulse/align/locate/tuning.hpp>
#include <dulse/match/chainer.hpp>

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

/// What is known of the copies around an anchor.
struct CopyMarks {
    std::int64_t next_copy_end = INT64_MAX;  ///< Where the nearest later copy of this anchor ends.
    int borrowings = 0;                      ///< In the best chain that ends here.
    Position borrowed_at = 0;                ///< The query position of the last.
};

struct LinkedAnchors {
    match::Chainer chainer;
    std::vector<CopyMarks> marks;
};

/// Whether a link may lead from one gene of a tandem array into another.
enum class Borrowing : std::uint8_t { barred, allowed };

/// The best chain that ends at each anchor of one strand of one region.
LinkedAnchors find_best_links(std::span<const Anchor> anchors, Borrowing borrowing, const Settings& settings) {
    match::Chainer chainer;
    std::vector<CopyMarks> marks(anchors.size());
    for (std::size_t index = 0; index < anchors.size(); ++index) {
        const Anchor& anchor = anchors[index];
        chainer.add(anchor.bits());
        std::int64_t earlier_copy_begin = INT64_MIN;
        // A long anchor is worth a longer look back, across an intron that is full of repeats.
        const std::size_t tried =
            std::min(index, neighbours_tried + neighbours_per_base * static_cast<std::size_t>(anchor.length));
        for (std::size_t other = index; other-- > index - tried;) {
            const Anchor& earlier = anchors[other];
            if (anchor.genome - earlier.genome > 2 * settings.max_intron + max_query_gap + anchor.query) break;
            if (earlier.genome_end() <= anchor.genome) {
                if (is_copy_of(earlier, anchor)) earlier_copy_begin = std::max(earlier_copy_begin, earlier.genome);
                if (is_copy_of(anchor, earlier)) {
                    marks[other].next_copy_end = std::min(marks[other].next_copy_end, anchor.genome_end());
                }
            }
            // An intron that holds copies of both its exons leads from one gene of a tandem array into another.
            const bool skips_own_copy = earlier_copy_begin >= earlier.genome_end() - usual_overshoot;
            const bool skips_earlier_copy = marks[other].next_copy_end <= anchor.genome + usual_overshoot;
            const bool skips_both = skips_own_copy && skips_earlier_copy;
            // So does one with a copy of its long exon, if the other is short enough for its copy to have no anchor.
            const bool borrows = skips_both || (skips_own_copy && anchor.length > unlike_lengths * earlier.length) ||
                                 (skips_earlier_copy && earlier.length > unlike_lengths * anchor.length);
            const bool barred = borrows && borrowing == Borrowing::barred;
            if (barred && skips_both) continue;
            const double score = chainer.score(other) - (barred ? borrowing_cost : 0);
            if (score + anchor.bits() <= chainer.score(index)) continue;
            const std::optional<double> gain = link_gain(earlier, anchor, settings);
            if (gain && chainer.offer(other, score + *gain)) {
                marks[index].borrowings = marks[other].borrowings + (borrows ? 1 : 0);
                marks[index].borrowed_at = borrows ? anchor.query : marks[other].borrowed_at;
            }
        }
    }
    return {std::move(chainer), std::move(marks)};
}

int count_plain_introns(std::span<const Anchor> chain, const Settings& settings) {
    int count = 0;
    for (std::size_t next = 1; next < chain.size(); ++next) {
        const bool adjoin = std::abs(chain[next].query - chain[next - 1].query_end()) < least_hidden_exon;
        count += adjoin && chain[next].diagonal() - chain[next - 1].diagonal() >= settings.min_intron ? 1 : 0;
    }
    return count;
}

AnchorChain chain_of(const match::ItemChain& taken, std::span<const Anchor> anchors, const Settings& settings) {
    AnchorChain chain{.score = taken.score};
    for (const std::size_t index : taken.items) chain.anchors.push_back(anchors[index]);
    chain.score += intron_refund * count_plain_introns(chain.anchors, settings);
    return chain;
}

struct Taken {
    std::vector<AnchorChain> chains;  ///< The best one first.
    double severed_bits = 0;          ///< Of those beyond it that lost their beginning to a better one.
};

Taken take_chains(std::span<const Anchor> anchors, const Settings& settings) {
    match::Chainer chainer = find_best_links(anchors, Borrowing::barred, settings).chainer;
    Taken taken;
    for (const match::ItemChain& items : chainer.take_all(settings.locate.min_score)) {
        const AnchorChain& chain = taken.chains.emplace_back(chain_of(items, anchors, settings));
        if (items.is_severed && chain.span().begin >= taken.chains.front().span().end)
            taken.severed_bits += chain.score;
    }
    return taken;
}

/// The best way on from an exon into the anchors of the intron beside it.
struct Branch {
    double bits = 0;
    int exons = 0;
    const Anchor* tip = nullptr;
};

/// For each count of the `inner` anchors nearest to `root`, from none on, the best branch among them.
std::vector<Branch> grow_branches(const Anchor& root, std::span<const Anchor> inner, const Settings& settings) {
    const bool onward = root.genome < inner.front().genome;
    std::vector<Branch> ending{{.tip = &root}};
    std::vector<Branch> best = ending;
    for (std::size_t step = 0; step < inner.size(); ++step) {
        const Anchor& anchor = inner[onward ? step : inner.size() - 1 - step];
        Branch grown;
        for (const Branch& branch : ending) {
            const Anchor& first = onward ? *branch.tip : anchor;
            const Anchor& second = onward ? anchor : *branch.tip;
            const std::optional<double> gain = link_gain(first, second, settings);
            if (!gain) continue;
            const double bits = branch.bits + *gain - second.bits() + anchor.bits();
            const bool is_new_exon = branch.exons == 0 || second.diagonal() - first.diagonal() >= settings.min_intron;
            if (bits > grown.bits) grown = {bits, branch.exons + (is_new_exon ? 1 : 0), &anchor};
        }
        if (grown.tip != nullptr) ending.push_back(grown);
        best.push_back(grown.bits > best.back().bits ? grown : best.back());
    }
    return best;
}

double sum_bits(std::span<const Anchor> chain) {
    return std::transform_reduce(chain.begin(), chain.end(), 0.0, std::plus{}, std::mem_fn(&Anchor::bits));
}

/// The border in the intron between `before` and `after`, which holds the anchors `inner`.
std::optional<std::int64_t> find_border_in(std::span<const Anchor> before, std::span<const Anchor> inner,
                                           std::span<const Anchor> after, const Settings& settings) {
    const std::vector<Branch> ends = grow_branches(before.back(), inner, settings);
    const std::vector<Branch> beginnings = grow_branches(after.front(), inner, settings);
    const auto bits_at = [&](std::size_t split) { return ends[split].bits + beginnings[inner.size() - split].bits; };
    std::size_t split = 0;
    for (std::size_t other = 1; other <= inner.size(); ++other) split = bits_at(other) > bits_at(split) ? other : split;
    const Branch& end = ends[split];
    const Branch& beginning = beginnings[inner.size() - split];
    // One exon alone may well be a duplicate within the gene, or a repeat.
    if (end.exons + beginning.exons < 2) return std::nullopt;

    const auto replaces = [&](std::span<const Anchor> side, std::int32_t reached) {
        return reached >= least_replaced_share * (side.back().query_end() - side.front().query) &&
               bits_at(split) >= least_replacing_bits * sum_bits(side);
    };
    if (!replaces(after, end.tip->query_end() - after.front().query) &&
        !replaces(before, before.back().query_end() - beginning.tip->query)) {
        return std::nullopt;
    }
    return split < inner.size() ? inner[split].genome : after.front().genome;
}

}  // namespace

std::optional<std::int64_t> find_border(std::span<const Anchor> chain, std::span<const Anchor> anchors,
                                        const Settings& settings) {
    for (std::size_t next = 1; next < chain.size(); ++next) {
        if (chain[next].diagonal() - chain[next - 1].diagonal() < settings.min_intron) continue;
        const auto first = std::ranges::lower_bound(anchors, chain[next - 1].genome_end(), {}, &Anchor::genome);
        const auto last = std::ranges::lower_bound(anchors, chain[next].genome, {}, &Anchor::genome);
        if (last - first < 2 || last - first > most_inner_anchors) continue;
        if (const std::optional border =
                find_border_in(chain.first(next), {first, last}, chain.subspan(next), settings)) {
            return border;
        }
    }
    return std::nullopt;
}

std::vector<AnchorChain> find_chains(std::span<const Anchor> anchors, const Settings& settings) {
    std::vector<AnchorChain> chains;
    for (int round = 1;; ++round) {
        auto [taken, severed_bits] = take_chains(anchors, settings);
        // A copy whose anchors followed those of the best chain is left in pieces, so what lies beyond is linked anew.
        const bool relinks =
            round < most_linking_rounds && !taken.empty() && severed_bits >= least_severed_share * taken.front().score;
        const std::int64_t border = relinks ? taken.front().span().end : INT64_MAX;
        for (AnchorChain& chain : taken) {
            if (chain.span().begin < border) chains.push_back(std::move(chain));
        }
        if (!relinks) return chains;
        anchors = {std::ranges::lower_bound(anchors, border, {}, &Anchor::genome), anchors.end()};
    }
}

std::optional<AnchorChain> find_chain_across_copy(std::span<const Anchor> anchors, std::int64_t query_length,
                                                  const Settings& settings) {
    auto [chainer, marks] = find_best_links(anchors, Borrowing::allowed, settings);
    const std::size_t last = chainer.best_end();
    const CopyMarks& mark = marks[last];
    const std::int64_t shorter_side = std::min<std::int64_t>(mark.borrowed_at, query_length - mark.borrowed_at);
    if (mark.borrowings > 1 || (mark.borrowings == 1 && shorter_side < least_flawless_side)) return std::nullopt;
    if (chainer.score(last) < settings.locate.min_score) return std::nullopt;
    return chain_of(chainer.take(last), anchors, settings);
}

}  // namespace dulse::align
