// The second phase of the paper's Algorithm 2: dynamic programming down the text, with a score vector at each
// distinct start and end of a candidate.
#pragma once

#include <dulse/core/tracks.hpp>

namespace dulse::core {

class Pass {
public:
    /// The memory that `run` takes.
    [[nodiscard]] static std::size_t bytes_needed(const Layout& layout);

    /// Given the finished pass over the mirrored layout, it also finds the best chain through each piece.
    void run(const Layout& layout, const Pass* opposite = nullptr);

    /// The best chains that are about to enter a piece at this start.
    [[nodiscard]] ScoreVector entry(Index start) const { return view(entries_[start]); }

    /// The best chains that leave a piece at this end; without listed junctions, at this end or an earlier one.
    [[nodiscard]] ScoreVector exit(Index end) const { return view(exits_[end]); }

    [[nodiscard]] Score best_through(Index piece) const { return best_through_[piece]; }

private:
    struct Slot {
        Bound bound;
        std::size_t offset = 0;
    };

    [[nodiscard]] ScoreVector view(const Slot& slot) const {
        return {slot.bound.first, std::span(store_).subspan(slot.offset, width(slot.bound))};
    }
    void raise(const Slot& slot, ScoreVector source, Score weight, std::span<const Score> rewards = {});

    void allocate();
    void enter(Index start);
    void finish_up_to(Position row);
    void leave(Index piece, ScoreVector scores, Score offset);

    const Layout* layout_ = nullptr;
    const Pass* opposite_ = nullptr;
    Tracks tracks_;
    std::vector<Score> store_;
    std::vector<Slot> entries_;
    std::vector<Slot> exits_;
    std::vector<Score> best_through_;
    Index next_end_ = 0;
};

}  // namespace dulse::core
