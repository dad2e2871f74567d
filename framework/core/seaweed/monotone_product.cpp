// Highway compiles this file once for each instruction set.
#include <dulse/core/seaweed/monotone_product.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/seaweed/monotone_product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Columns and sources, the positions to come from, both count from the braid's first position.
/// With `FixedBlowUp` above zero, the loops over the seaweeds of a column are unrolled.
template <std::size_t FixedBlowUp>
class MonotoneProduct {
public:
    MonotoneProduct(std::span<const Score> scores, Braid braid, BlowUp blow_up)
        : scores_(scores), origins_(braid.origins.data()), blow_up_(blow_up), score_(scores[0]) {}

    void multiply(Bound columns, std::vector<Position>& exits, Score* product) {
        const Position last_source = std::min(static_cast<Position>(scores_.size()) - 1, columns.last);
        const std::size_t count = parts();
        exits.resize(std::max(exits.size(), columns.last * count + 1));
        std::fill_n(exits.begin(), last_source * count + 1, columns.last);
        for (Position column = 0; column < columns.last; ++column) {
#pragma GCC unroll 3
            for (std::size_t part = 0; part < count; ++part) exits[origins_[column * count + part]] = column;
        }
        exits_ = exits.data() + 1;
        product_ = product;
        Score stride = 1;
        while (stride * lanes < static_cast<Score>(width(columns))) stride *= lanes;
        divide(columns, static_cast<Position>(stride), {0, last_source});
    }

private:
    using Tag = hn::CappedTag<std::int32_t, 16>;
    using Vector = hn::Vec<Tag>;
    static constexpr Tag tag{};
    static constexpr int lanes = hn::MaxLanes(tag);

    [[nodiscard]] std::size_t parts() const { return FixedBlowUp > 0 ? FixedBlowUp : blow_up_.factor; }

    /// Each lane takes the last of `stride` columns.
    void divide(Bound columns, Position stride, Bound sources) {
        if (stride == 1) return conquer(columns, sources);
        std::int32_t lasts[lanes];
        std::int32_t best[lanes];
        for (int lane = 0; lane < lanes; ++lane) {
            lasts[lane] =
                static_cast<Position>(std::min(columns.first + Score{stride} * (lane + 1) - 1, Score{columns.last}));
        }
        hn::StoreU(search<true>(hn::LoadU(tag, lasts), sources), tag, best);
        for (int lane = 0; columns.first <= columns.last; ++lane) {
            divide({columns.first, lasts[lane]}, stride / lanes, {sources.first, best[lane]});
            columns.first = lasts[lane] + 1;
            sources.first = best[lane];
        }
    }

    /// The first source is the best of the column before these, whose score is known.
    HWY_INLINE void conquer(Bound columns, Bound sources) {
        std::int32_t gains[lanes];
        hn::StoreU(search<false>(hn::Add(hn::Iota(tag, 0), hn::Set(tag, columns.first)), sources), tag, gains);
        const std::size_t before = sources.first * parts();
        const Score score = score_;
        const Score unit = blow_up_.unit;
        Score matches = 0;
        std::size_t exit = column_ * parts();
        Score* product = product_;
        for (Position column = columns.first; column <= columns.last; ++column) {
            for (const std::size_t end = column * parts(); exit < end; ++exit) matches += origins_[exit] <= before;
            *product++ = score + matches * unit + gains[column - columns.first];
        }
        product_ = product;
        score_ = product[-1];
        column_ = columns.last;
    }

    /// For each column, the first of the best sources, or else what that gains over the first source. A step to the
    /// next source loses a unit for each seaweed that starts on the way and has not yet ended.
    template <bool WhichSource>
    [[nodiscard]] HWY_INLINE Vector search(Vector columns, Bound sources) const {
        const Vector unit = hn::Set(tag, static_cast<std::int32_t>(blow_up_.unit));
        const std::size_t count = parts();
        const auto full_gain = static_cast<Score>(count) * blow_up_.unit;
        Vector gain = hn::Zero(tag);
        Vector best_gain = gain;
        Vector source = hn::Set(tag, sources.first);
        Vector best_source = source;
        for (std::ptrdiff_t at = sources.first; at < sources.last; ++at) {
            Vector step = hn::Set(tag, static_cast<std::int32_t>(scores_[at + 1] - scores_[at] - full_gain));
#pragma GCC unroll 3
            for (std::size_t part = 0; part < count; ++part) {
                const auto ended = hn::Gt(columns, hn::Set(tag, exits_[at * count + part]));
                step = hn::IfThenElse(ended, hn::Add(step, unit), step);
            }
            gain = hn::Add(gain, step);
            const Vector offer = hn::IfThenElseZero(hn::Gt(columns, source), gain);
            source = hn::Add(source, hn::Set(tag, 1));
            if (WhichSource) best_source = hn::IfThenElse(hn::Gt(offer, best_gain), source, best_source);
            best_gain = hn::Max(best_gain, offer);
        }
        return WhichSource ? best_source : best_gain;
    }

    std::span<const Score> scores_;
    const Seaweed* origins_;
    const Position* exits_ = nullptr;  ///< The column in which each seaweed from the top ends, if before the last.
    BlowUp blow_up_;

    Score* product_ = nullptr;  ///< Where the next score goes.
    Position column_ = 0;       ///< The last that is done,
    Score score_;               ///< and its score.
};

bool monotone_product(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                      std::vector<Position>& exits, std::vector<Score>& product) {
    if (hn::Lanes(hn::ScalableTag<std::int32_t>()) == 1) return false;
    constexpr Score limit = std::numeric_limits<std::int32_t>::max() / 4;
    Score outliers = blow_up.factor * blow_up.unit > limit / static_cast<Score>(scores.size());
    for (const Score score : scores) outliers += static_cast<std::uint64_t>(score - scores[0] + limit) > 2 * limit;
    if (outliers > 0) return false;

    product.resize(width(bound));
    const Bound columns{bound.first - braid.first, bound.last - braid.first};
    switch (blow_up.factor) {
        case 2:
            MonotoneProduct<2>(scores, braid, blow_up).multiply(columns, exits, product.data());
            break;
        case 3:
            MonotoneProduct<3>(scores, braid, blow_up).multiply(columns, exits, product.data());
            break;
        default:
            MonotoneProduct<0>(scores, braid, blow_up).multiply(columns, exits, product.data());
    }
    return true;
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(monotone_product);

bool try_monotone_product(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                          std::vector<Position>& exits, std::vector<Score>& product) {
    return HWY_DYNAMIC_DISPATCH(monotone_product)(scores, braid, blow_up, bound, exits, product);
}

}  // namespace dulse::core
#endif
