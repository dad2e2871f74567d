// Products side by side, with the seaweeds taken from the left. Highway compiles this file once for each instruction
// set.
#include <dulse/core/lcs/products.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/lcs/lane_product.cpp"
#include <hwy/foreach_target.h>

#include <dulse/core/lcs/label_lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

/// A lane cannot look anything up, so each seaweed passes all of the window, a slice of a lane's width at a time.
/// A slice has its last position in its lowest bit. Subtracting the bit of a seaweed's start then borrows from the
/// level position that it uses up, or else from the slice before. Slice 0 is empty, and stands for the left side.
template <class Label>
class LaneProduct {
public:
    explicit LaneProduct(Products& products)
        : products_(products.list),
          braids_(products.braids.as<Label>()[0]),
          braid_stride_(products.braids.as<Label>().stride()),
          levels_(products.slices.as<Label>()[0]),
          product_(products.slices.as<Label>()[1]),
          query_length_(products.query_length) {}

    bool multiply(std::size_t window) {
        const std::size_t words = products_.front().levels.size();
        std::size_t budget = words * slices_per_word * (window / slice_bits + 1);
        slice_levels();
        HWY_ALIGN Label seaweeds[word_bits * lanes];
        for (std::size_t word = 0; word < words; ++word) {
            for (std::size_t column = 0; column < word_bits; column += lanes) {
                transpose(braids_ + word * word_bits + column, braid_stride_, seaweeds + column * lanes, lanes);
            }
            for (std::size_t part = 0; part < slices_per_word; ++part) {
                const Vector levels = pass_window(seaweeds + part * slice_bits * lanes);
                hn::Store(levels, tag, product_ + (word * slices_per_word + part) * lanes);
            }
            if (slices_passed_ > budget) return false;
        }
        join_product();
        return true;
    }

private:
    using Vector = hn::Vec<LabelTag<Label>>;
    static constexpr LabelTag<Label> tag{};
    static constexpr std::size_t lanes = label_lanes<Label>;
    static constexpr std::size_t slice_bits = std::numeric_limits<Label>::digits;
    static constexpr std::size_t slices_per_word = word_bits / slice_bits;

    HWY_INLINE static Vector all(std::size_t value) { return hn::Set(tag, static_cast<Label>(value)); }

    /// Spare lanes have no level positions, so whatever seaweeds they hold keep no window open.
    HWY_INLINE void slice_levels() {
        const std::size_t words = products_.front().levels.size();
        std::fill_n(levels_, (words * slices_per_word + 1) * lanes, 0);
        for (std::size_t lane = 0; lane < products_.size(); ++lane) {
            const ConstLevels levels = products_[lane].levels;
            for (std::size_t word = 0; word < words; ++word) {
                Word bits = reversed(levels[word]);
                for (std::size_t part = slices_per_word; part > 0; --part, bits >>= slice_bits) {
                    levels_[(word * slices_per_word + part) * lanes + lane] = static_cast<Label>(bits);
                }
            }
            last_ = std::max(last_, (end_of_rises(levels) + slice_bits - 1) / slice_bits);
        }
    }

    HWY_INLINE void join_product() const {
        for (std::size_t lane = 0; lane < products_.size(); ++lane) {
            const Levels levels = products_[lane].levels;
            for (std::size_t word = 0; word < levels.size(); ++word) {
                Word bits = 0;
#pragma GCC unroll 4
                for (std::size_t part = 0; part < slices_per_word; ++part) {
                    bits |= Word{product_[(word * slices_per_word + part) * lanes + lane]} << part * slice_bits;
                }
                levels[word] = bits;
            }
            set_spare_bits(levels, query_length_);
        }
    }

    /// A seaweed that starts in this slice, or borrows from it, uses up a level position. Returns 1 if it finds none.
    HWY_INLINE static Vector use(Vector& levels, hn::Mask<LabelTag<Label>> starts_here, Vector start, Vector borrow) {
        const Vector rest = hn::Sub(levels, hn::IfThenElse(starts_here, start, borrow));
        const Vector missed = hn::ShiftRight<slice_bits - 1>(hn::AndNot(levels, rest));
        levels = hn::And(levels, rest);
        return missed;
    }

    /// The product's slice, in the usual order of bits, from the seaweeds that end in it.
    HWY_INLINE Vector pass_window(const Label* seaweeds) {
        Vector slices[slice_bits];
        Vector starts[slice_bits];
        Vector borrows[slice_bits];
        Vector latest = hn::Zero(tag);
#pragma GCC unroll 32
        for (std::size_t at = 0; at < slice_bits; ++at) {
            const Vector place = hn::Add(hn::Load(tag, seaweeds + at * lanes), all(slice_bits - 1));
            slices[at] = hn::ShiftRight<std::countr_zero(slice_bits)>(place);
            starts[at] = hn::Shl(all(1), hn::AndNot(place, all(slice_bits - 1)));
            borrows[at] = hn::Zero(tag);
            latest = hn::Max(latest, slices[at]);
        }
        latest = hn::IfThenElseZero(hn::FirstN(tag, products_.size()), latest);
        while (high_ < last_ && !hn::AllFalse(tag, hn::Gt(latest, all(high_)))) ++high_;
        while (low_ <= high_ && hn::AllTrue(tag, hn::Eq(hn::Load(tag, levels_ + low_ * lanes), all(0)))) ++low_;
        slices_passed_ += high_ + 1 - low_;

        // Two slices at a time, as each seaweed has to wait for the one before it. An odd one pairs with an empty one.
        for (std::size_t end = high_ + 1; end > low_; end -= 2) {
            Vector later = hn::Load(tag, levels_ + (end - 1) * lanes);
            Vector earlier = hn::Load(tag, levels_ + (end - 2) * lanes);
#pragma GCC unroll 32
            for (std::size_t at = 0; at < slice_bits; ++at) {
                const Vector borrow = use(later, hn::Eq(slices[at], all(end - 1)), starts[at], borrows[at]);
                borrows[at] = use(earlier, hn::Eq(slices[at], all(end - 2)), starts[at], borrow);
            }
            hn::Store(later, tag, levels_ + (end - 1) * lanes);
            hn::Store(earlier, tag, levels_ + (end - 2) * lanes);
        }

        Vector rises = hn::Zero(tag);
#pragma GCC unroll 32
        for (std::size_t after = 1; after <= slice_bits; ++after) {
            const std::size_t at = slice_bits - after;
            rises = hn::Add(hn::Add(rises, rises), hn::IfThenElse(hn::Lt(slices[at], all(low_)), all(1), borrows[at]));
        }
        return hn::Not(rises);
    }

    std::span<const Products::Operands> products_;
    const Label* braids_;
    std::size_t braid_stride_;
    Label* levels_;
    Label* product_;
    std::size_t query_length_;

    // The window, in slices. Before it, no lane has a level position left. After it no seaweed has started, or else
    // all is level, and each seaweed finds its own start.
    std::size_t low_ = 1;
    std::size_t high_ = 0;
    std::size_t last_ = 0;  ///< The last with a rise.
    std::size_t slices_passed_ = 0;
};

std::size_t count_lanes(bool wide) { return wide ? label_lanes<std::uint32_t> : label_lanes<std::uint16_t>; }

bool multiply_lanes(Products& products, std::size_t window) {
    return products.braids.is_wide() ? LaneProduct<std::uint32_t>(products).multiply(window)
                                     : LaneProduct<std::uint16_t>(products).multiply(window);
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(count_lanes);
HWY_EXPORT(multiply_lanes);

std::size_t product_lanes(std::size_t query_length) {
    return HWY_DYNAMIC_DISPATCH(count_lanes)(Labels::are_wide(query_length));
}

bool multiply_in_lanes(Products& products, std::size_t window) {
    return HWY_DYNAMIC_DISPATCH(multiply_lanes)(products, window);
}

}  // namespace dulse::core
#endif
