#include <dulse/core/search/pass.hpp>

namespace dulse::core {

/// Without listed junctions an exit also holds the earlier ones, whose bounds may begin anywhere.
Bound Pass::exit_bound(std::size_t end) const {
    const Bound bound = layout_.grid.bounds[layout_.ends[end]];
    return {layout_.listed ? bound.first : 0, bound.last};
}

std::size_t Pass::bytes_needed(int step_bits) const {
    std::size_t bytes = 0;
    for (const Bundle& bundle : side_.plan.bundles()) {
        const std::size_t head = VectorStore::bytes_for(layout_.grid.bounds[bundle.row], step_bits);
        bytes = std::max(bytes, head * bundle.starts.size());
    }
    for (Index end = 0; end < layout_.ends.size(); ++end) bytes += VectorStore::bytes_for(exit_bound(end), step_bits);
    return bytes;
}

void Pass::run(int step_bits, Pass* opposite) {
    step_bits_ = step_bits;
    opposite_ = opposite;
    exits_.assign(layout_.ends.size(), step_bits, [&](std::size_t end) { return exit_bound(end); });
    best_through_.resize(layout_.pieces.size());
    tracked_.assign(layout_.pieces.size(), false);
    head_of_.resize(layout_.starts.size());
    sweeper_.reset(layout_.grid, side_.plan.work().sweep_cells);
    tracks_.reset();
    side_.walk([&](const Bundle& bundle) { comb(bundle); }, [&](Index end) { close(end); },
               [&](Index start) { open(start); });
}

ScoreVector Pass::entry(Index start) {
    const Position row = layout_.starts[start];
    const Bound bound = layout_.grid.bounds[row];
    entry_.assign(width(bound), impossible);
    raise(entry_, bound.first, {0, layout_.opening}, 0);
    if (layout_.listed) {
        for (const Link& link : layout_.links_into(start)) {
            raise(entry_, bound.first, exit(link.end), link.weight, layout_.rewards);
        }
    } else if (const Index ends = layout_.ends_up_to(row); ends > 0) {
        raise(entry_, bound.first, exit(ends - 1), 0, layout_.rewards);
    }
    return {bound.first, entry_};
}

/// Gelfand's method: one sweep serves all the pieces that share a start.
void Pass::open(Index start) {
    const std::span<const Index> pieces = side_.swept_from(start);
    if (pieces.empty()) return;
    if (tracks_.try_open(start, entry(start), static_cast<Index>(pieces.size()))) {
        for (const Index piece : pieces) tracked_[piece] = true;
        return;
    }
    Position row = layout_.starts[start];
    scores_.swap(entry_);
    for (const Index piece : pieces) {
        const Position end = layout_.pieces[piece].rows.end;
        sweeper_.sweep({row, end}, scores_);
        leave(piece, {layout_.grid.bounds[end].first, scores_});
        row = end;
    }
}

void Pass::comb(const Bundle& bundle) {
    const Bound middle = layout_.grid.bounds[bundle.row];
    heads_.assign(bundle.starts.size(), step_bits_, [&](std::size_t) { return middle; });
    Index head = 0;
    side_.comb_heads(bundle, mirror_, [&](Index start, Braid braid) {
        product_.multiply(entry(start).values, braid, side_.blow_up, middle, scores_);
        heads_.raise(head, {middle.first, scores_}, 0);
        head_of_[start] = head++;
    });
    side_.comb_tails(bundle, [&](std::span<const Index> pieces, Braid braid) {
        for (const Index index : pieces) {
            const LaidPiece& piece = layout_.pieces[index];
            const Bound bound = layout_.grid.bounds[piece.rows.end];
            product_.multiply(heads_.read(head_of_[piece.start]).values, braid, side_.blow_up, bound, scores_);
            leave(index, {bound.first, scores_});
        }
    });
}

void Pass::close(Index end) {
    for (const Index piece : layout_.pieces_into(end)) {
        if (!tracked_[piece]) continue;
        const auto [scores, offset] = tracks_.read(layout_.pieces[piece].start, layout_.ends[end]);
        leave(piece, scores, offset);
    }
    if (!layout_.listed && end > 0) {
        const ScoreVector earlier = exit(end - 1);
        scores_.assign(earlier.values.begin(), earlier.values.end());
        exits_.raise(end, {earlier.first, scores_}, 0);
    }
}

void Pass::leave(Index piece, ScoreVector scores, Score offset) {
    const Index end = layout_.pieces[piece].end;
    const Score weight = layout_.pieces[piece].weight + offset;
    exits_.raise(end, scores, weight);
    if (opposite_ != nullptr) {
        const ScoreVector onward = opposite_->entry(static_cast<Index>(layout_.ends.size()) - 1 - end);
        best_through_[piece] = meet(scores, onward, layout_.grid.query_length()) + weight;
    }
}

}  // namespace dulse::core
