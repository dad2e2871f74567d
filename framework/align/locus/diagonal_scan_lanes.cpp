// Neighbouring diagonals of an ungapped scan, one in each vector lane. They stay in registers from their first row to
// their last.
#include <dulse/align/locus/diagonal_scan.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/align/locus/diagonal_scan_lanes.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void sweep_diagonals(const DiagonalScan& scan, std::span<std::int8_t> best) {
    const hn::CappedTag<std::int8_t, DiagonalScan::padding> tag;
    const auto lanes = static_cast<Position>(hn::Lanes(tag));
    const std::int8_t* const first_column = scan.profile.data() + scan.width - 1;
    for (Position diagonal = 0; diagonal < std::ssize(best); diagonal += lanes) {
        auto score = hn::Set(tag, DiagonalScan::zero);
        auto peak = score;
        const DiagonalScan::Row* const rows = &scan.rows[diagonal];
        for (Position step = 0; step < scan.width + lanes - 1; ++step) {
            const DiagonalScan::Row& row = rows[step];
            score = hn::SaturatedAdd(hn::Max(score, hn::Set(tag, row.entry)),
                                     hn::LoadU(tag, first_column + row.line - step));
            peak = hn::Max(peak, hn::SaturatedAdd(score, hn::Set(tag, row.exit)));
        }
        hn::StoreU(peak, tag, &best[diagonal]);
    }
}

}  // namespace dulse::align::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::align {

HWY_EXPORT(sweep_diagonals);

void best_on_diagonals(const DiagonalScan& scan, std::span<std::int8_t> best) {
    HWY_DYNAMIC_DISPATCH(sweep_diagonals)(scan, best);
}

}  // namespace dulse::align
#endif
