// Many score vectors in one allocation. Where they would be large and their steps are small, only the steps are
// kept, in a few bits each.
#pragma once

#include <dulse/core/problem/grid.hpp>
#include <dulse/core/problem/score_vector.hpp>

namespace dulse::core {

class VectorStore {
public:
    /// The number of bits for a step which means that scores are kept as they are.
    static constexpr int unpacked = 64;

    [[nodiscard]] static std::size_t bytes_for(Bound bound, int step_bits) {
        return words_for(bound, step_bits) * sizeof(Score);
    }

    /// Makes `count` vectors of impossible scores, each within `bound_of(index)`.
    void assign(std::size_t count, int step_bits, auto bound_of) {
        step_bits_ = step_bits;
        slots_.clear();
        std::size_t size = 0;
        for (std::size_t index = 0; index < count; ++index) {
            slots_.push_back({bound_of(index), size});
            size += words_for(slots_.back().bound, step_bits);
        }
        words_.assign(size, step_bits == unpacked ? impossible : 0);
        for (const Slot& slot : slots_) words_[slot.offset] = impossible;
    }

    /// Valid until the next call on this store.
    [[nodiscard]] ScoreVector read(std::size_t index) { return {slots_[index].bound.first, open(slots_[index])}; }

    /// Raises a vector to `source` plus `weight`. The source must not be a reading of this store.
    void raise(std::size_t index, ScoreVector source, Score weight);

private:
    struct Slot {
        Bound bound;
        std::size_t offset = 0;
    };

    [[nodiscard]] static std::size_t words_for(Bound bound, int step_bits);
    [[nodiscard]] std::span<Score> open(const Slot& slot);
    void pack(const Slot& slot);

    int step_bits_ = unpacked;
    std::vector<Slot> slots_;
    std::vector<Score> words_;  ///< A packed vector is its first score, and then as many steps to a word as fit.
    std::vector<Score> scores_;
};

}  // namespace dulse::core
