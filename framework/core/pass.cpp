#include <dulse/core/pass.hpp>

namespace dulse::core {
namespace {

/// Without listed junctions an exit also holds the earlier ones, whose bounds may begin anywhere.
Bound exit_bound(const Layout& layout, Position row) {
    const Bound bound = layout.grid.bounds[row];
    return {layout.listed ? bound.first : 0, bound.last};
}

}  // namespace

std::size_t Pass::bytes_needed(const Layout& layout) {
    std::size_t scores = 0;
    for (const Position row : layout.starts) scores += 2 * width(layout.grid.bounds[row]);  // An entry and a track.
    for (const Position row : layout.ends) scores += width(exit_bound(layout, row));
    return scores * sizeof(Score);
}

void Pass::run(const Layout& layout, const Pass* opposite) {
    layout_ = &layout;
    opposite_ = opposite;
    allocate();
    tracks_.reset(layout);
    next_end_ = 0;
    auto next = layout.by_start.begin();
    for (Index start = 0; start < layout.starts.size(); ++start) {
        finish_up_to(layout.starts[start]);
        enter(start);
        Index swept = 0;
        for (; next != layout.by_start.end() && layout.pieces[*next].start == start; ++next) ++swept;
        if (swept > 0) tracks_.open(start, entry(start), swept);
    }
    finish_up_to(layout.grid.height());
}

void Pass::raise(const Slot& slot, ScoreVector source, Score weight, std::span<const Score> rewards) {
    core::raise(std::span(store_).subspan(slot.offset, width(slot.bound)), slot.bound.first, source, weight, rewards);
}

void Pass::allocate() {
    std::size_t size = 0;
    const auto add = [&size](std::vector<Slot>& slots, Bound bound) {
        slots.push_back({bound, size});
        size += width(bound);
    };
    entries_.clear();
    exits_.clear();
    for (const Position row : layout_->starts) add(entries_, layout_->grid.bounds[row]);
    for (const Position row : layout_->ends) add(exits_, exit_bound(*layout_, row));
    store_.assign(size, impossible);
    best_through_.resize(layout_->pieces.size());
}

void Pass::enter(Index start) {
    const Slot& slot = entries_[start];
    raise(slot, {0, layout_->opening}, 0);
    for (const Link& link : layout_->links_into(start)) raise(slot, exit(link.end), link.weight, layout_->rewards);
    if (!layout_->listed && next_end_ > 0) raise(slot, exit(next_end_ - 1), 0, layout_->rewards);
}

/// Completes the exits at or before `row`.
void Pass::finish_up_to(Position row) {
    for (; next_end_ < layout_->ends.size() && layout_->ends[next_end_] <= row; ++next_end_) {
        for (const Index piece : layout_->pieces_into(next_end_)) {
            const auto [scores, offset] = tracks_.read(layout_->pieces[piece].start, layout_->ends[next_end_]);
            leave(piece, scores, offset);
        }
        if (!layout_->listed && next_end_ > 0) raise(exits_[next_end_], exit(next_end_ - 1), 0);
    }
}

void Pass::leave(Index piece, ScoreVector scores, Score offset) {
    const Index end = layout_->pieces[piece].end;
    const Score weight = layout_->pieces[piece].weight + offset;
    raise(exits_[end], scores, weight);
    if (opposite_ != nullptr) {
        const ScoreVector onward = opposite_->entry(static_cast<Index>(exits_.size()) - 1 - end);
        best_through_[piece] = meet(scores, onward, layout_->grid.query_length()) + weight;
    }
}

}  // namespace dulse::core
