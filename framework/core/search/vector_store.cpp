#include <dulse/core/search/vector_store.hpp>

namespace dulse::core {

std::size_t VectorStore::words_for(Bound bound, int step_bits) {
    const std::size_t steps_per_word = 64 / step_bits;
    return 1 + (width(bound) - 1 + steps_per_word - 1) / steps_per_word;
}

void VectorStore::raise(std::size_t index, ScoreVector source, Score weight) {
    const Slot& slot = slots_[index];
    core::raise(open(slot), slot.bound.first, source, weight);
    if (step_bits_ != unpacked) pack(slot);
}

std::span<Score> VectorStore::open(const Slot& slot) {
    const std::size_t size = width(slot.bound);
    if (step_bits_ == unpacked) return std::span(words_).subspan(slot.offset, size);
    scores_.resize(size);
    const int bits = step_bits_;
    const std::size_t steps_per_word = 64 / bits;
    const std::uint64_t mask = (std::uint64_t{1} << bits) - 1;
    const Score* word = &words_[slot.offset];
    Score score = scores_[0] = *word;
    for (std::size_t at = 1; at < size;) {
        auto steps = static_cast<std::uint64_t>(*++word);
        for (const std::size_t end = std::min(size, at + steps_per_word); at < end; ++at, steps >>= bits) {
            scores_[at] = score += static_cast<Score>(steps & mask);
        }
    }
    return scores_;
}

void VectorStore::pack(const Slot& slot) {
    const int bits = step_bits_;
    const std::size_t steps_per_word = 64 / bits;
    Score* word = &words_[slot.offset];
    *word = scores_[0];
    for (std::size_t first = 1; first < scores_.size(); first += steps_per_word) {
        std::uint64_t steps = 0;
        for (std::size_t at = std::min(scores_.size(), first + steps_per_word); at-- > first;) {
            steps = steps << bits | static_cast<std::uint64_t>(scores_[at] - scores_[at - 1]);
        }
        *++word = static_cast<Score>(steps);
    }
}

}  // namespace dulse::core
