// Labels in vector lanes. Highway includes this file once for each instruction set, so its guard is a toggle.
#if defined(DULSE_CORE_LABEL_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef DULSE_CORE_LABEL_LANES
#undef DULSE_CORE_LABEL_LANES
#else
#define DULSE_CORE_LABEL_LANES
#endif

#include <hwy/highway.h>

#include <dulse/core/lcs/bit_vector.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Label>
using LabelTag = hn::CappedTag<Label, 32>;

template <class Label>
constexpr std::size_t label_lanes = hn::MaxLanes(LabelTag<Label>());

/// A bit for each of 64 seaweeds: whether its label is above `label`.
template <class Label>
HWY_INLINE Word labels_above(const Label* seaweeds, std::size_t label) {
    constexpr LabelTag<Label> tag;
    const auto limit = hn::Set(tag, static_cast<Label>(label));
    Word bits = 0;
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < word_bits; lane += label_lanes<Label>) {
        std::uint8_t bytes[sizeof(Word)] = {};
        hn::StoreMaskBits(tag, hn::Gt(hn::LoadU(tag, seaweeds + lane), limit), bytes);
        bits |= std::bit_cast<Word>(bytes) << lane;
    }
    return bits;
}

/// Transposes a square as wide as a vector, whose rows are `from_stride` apart, and will be `to_stride` apart.
/// Each round parts the even cells from the odd ones, which turns the bits of a cell's number by one place.
template <class Label>
HWY_INLINE void transpose(const Label* from, std::size_t from_stride, Label* to, std::size_t to_stride) {
    constexpr LabelTag<Label> tag;
    constexpr std::size_t lanes = label_lanes<Label>;
    hn::Vec<LabelTag<Label>> rows[lanes];
#pragma GCC unroll 32
    for (std::size_t row = 0; row < lanes; ++row) rows[row] = hn::LoadU(tag, from + row * from_stride);
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 5
    for (std::size_t distance = 1; distance < lanes; distance *= 2) {
#pragma GCC unroll 32
        for (std::size_t row = 0; row < lanes; ++row) {
            if ((row & distance) != 0) continue;
            const auto even = hn::ConcatEven(tag, rows[row + distance], rows[row]);
            rows[row + distance] = hn::ConcatOdd(tag, rows[row + distance], rows[row]);
            rows[row] = even;
        }
    }
#endif
#pragma GCC unroll 32
    for (std::size_t row = 0; row < lanes; ++row) hn::StoreU(rows[row], tag, to + row * to_stride);
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
