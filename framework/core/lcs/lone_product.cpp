// One product, with the seaweeds taken from the right. Highway compiles this file once for each instruction set.
#include <dulse/core/lcs/products.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/lcs/lone_product.cpp"
#include <hwy/foreach_target.h>

#include <dulse/core/lcs/label_lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

/// The rises of a vector that no seaweed has used yet.
class Rises {
public:
    HWY_INLINE Rises(ConstLevels levels, std::vector<Word>& room) : last_(levels.size() - 1) {
        room.assign(levels.size() + 1 + levels.size() / word_bits + 1, ~Word{0});
        words_ = room.data();
        summary_ = words_ + levels.size() + 1;
        for (std::size_t at = 0; at < levels.size(); ++at) words_[at] = ~levels[at];
        words_[levels.size()] = 0;
    }

    /// The position after the last.
    [[nodiscard]] HWY_INLINE std::size_t end() {
        last_ -= static_cast<std::size_t>(last_ > 0) & static_cast<std::size_t>(words_[last_] == 0);
        while (words_[last_] == 0 && last_ > 0) --last_;
        return last_ * word_bits + std::bit_width(words_[last_]);
    }

    /// Uses up the first at or after `start`, and returns all ones if there is none. That is hard to predict, and so
    /// is a step into the next word. A subtraction across two words does both without a branch.
    [[nodiscard]] HWY_INLINE Word take(std::size_t start) {
        const std::size_t at = start / word_bits;
        const Word near = words_[at];
        const Word next = words_[at + 1];
        Word near_rest = 0;
        Word next_rest = 0;
        const Word borrow = __builtin_sub_overflow(near, Word{1} << start % word_bits, &near_rest);
        const Word missed = -Word{__builtin_sub_overflow(next, borrow, &next_rest)};
        words_[at] = near & near_rest;
        words_[at + 1] = next & next_rest;
        if (HWY_UNLIKELY(static_cast<std::int64_t>(missed & (at + 1 - last_)) < 0)) return take_from_word(at + 2);
        return missed;
    }

private:
    HWY_INLINE Word take_from_word(std::size_t at) {
        while (at <= last_) {
            const Word ahead = summary_[at / word_bits] >> at % word_bits;
            if (ahead == 0) {
                at += word_bits - at % word_bits;
                continue;
            }
            at += std::countr_zero(ahead);
            if (at > last_) break;
            if (words_[at] != 0) {
                words_[at] &= words_[at] - 1;
                return 0;
            }
            summary_[at / word_bits] ^= Word{1} << at % word_bits;
        }
        while (words_[last_] == 0 && last_ > 0) --last_;
        return ~Word{0};
    }

    Word* words_;
    Word* summary_;     ///< A bit for each word, cleared when it is first found empty.
    std::size_t last_;  ///< All later words are empty.
};

/// Most seaweeds are settled in vectors. One that starts after the last rise finds none, and one that starts before
/// the first level position finds its own start, which no other can reach.
template <class Label>
void multiply_by(const Label* braid, const Products::Operands& product, std::vector<Word>& room) {
    const Levels levels = product.levels;
    const std::size_t first_level = end_of_first_rises(levels);
    Rises rises(levels, room);
    for (std::size_t word = (product.exits + word_bits - 1) / word_bits; word-- > 0;) {
        const Label* const seaweeds = braid + word * word_bits;
        const Word level = labels_above(seaweeds, rises.end());
        Word missed = 0;
        for (Word pending = reversed(labels_above(seaweeds, first_level) & ~level); pending != 0;) {
            const Word others = pending & (pending - 1);
            const std::size_t start = seaweeds[(word_bits - 1) ^ __builtin_ctzll(pending)] - std::size_t{1};
            missed |= (pending ^ others) & rises.take(start);
            pending = others;
        }
        if (word < levels.size()) levels[word] = level | reversed(missed);
    }
}

void multiply_one(Products& products, std::size_t index) {
    const Products::Operands& product = products.list[index];
    if (product.levels.empty()) return;
    products.braids.visit([&](auto& braids) { multiply_by(braids[index], product, products.words); });
    set_spare_bits(product.levels, products.query_length);
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(multiply_one);

void multiply_alone(Products& products, std::size_t index) { HWY_DYNAMIC_DISPATCH(multiply_one)(products, index); }

}  // namespace dulse::core
#endif
