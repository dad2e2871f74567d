// Neighbouring diagonals of a prospect, one in each vector lane. They stay in registers from their first row to their
// last.
#include <dulse/annotate/candidates/prospect.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/annotate/candidates/prospect_lanes.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::annotate::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void sweep_diagonals(const Prospect& prospect, std::span<std::int8_t> best) {
    const hn::CappedTag<std::int8_t, Prospect::padding> tag;
    const auto lanes = static_cast<Position>(hn::Lanes(tag));
    const std::int8_t* const first_column = prospect.profile.data() + prospect.width - 1;
    for (Position diagonal = 0; diagonal < std::ssize(best); diagonal += lanes) {
        auto score = hn::Set(tag, Prospect::zero);
        auto peak = score;
        const Prospect::Row* const rows = &prospect.rows[diagonal];
        for (Position step = 0; step < prospect.width + lanes - 1; ++step) {
            const Prospect::Row& row = rows[step];
            score = hn::SaturatedAdd(hn::Max(score, hn::Set(tag, row.entry)),
                                     hn::LoadU(tag, first_column + row.line - step));
            peak = hn::Max(peak, hn::SaturatedAdd(score, hn::Set(tag, row.exit)));
        }
        hn::StoreU(peak, tag, &best[diagonal]);
    }
}

}  // namespace dulse::annotate::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::annotate {

HWY_EXPORT(sweep_diagonals);

void best_on_diagonals(const Prospect& prospect, std::span<std::int8_t> best) {
    HWY_DYNAMIC_DISPATCH(sweep_diagonals)(prospect, best);
}

}  // namespace dulse::annotate
#endif
