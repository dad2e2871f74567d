// Neighbouring diagonals of a scan, one in each vector lane. They stay in registers from their first row to
// their last.
#include <dulse/align/locus/diagonal_scan.hpp>

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/align/locus/diagonal_scan_lanes.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

void sweep_diagonals(const DiagonalScan& scan, std::span<std::int8_t> best) { best_on_diagonals_plainly(scan, best); }

#else

using Tag = hn::CappedTag<std::int8_t, DiagonalScan::padding>;
using Vector = hn::Vec<Tag>;
constexpr Position lanes = hn::MaxLanes(Tag{});

/// The score of a slip into each lane. That which would come from another band, into its lane `edge`, is barred.
HWY_INLINE Vector slip_scores(std::int8_t slip, Position edge) {
    alignas(DiagonalScan::band) std::array<std::int8_t, DiagonalScan::band> scores{};
    scores.fill(slip);
    scores[edge] = DiagonalScan::zero;
    return hn::LoadDup128(Tag{}, scores.data());
}

/// Two vectors at a time, so that neither waits for its own last step.
template <bool with_slips>
HWY_INLINE void sweep(const DiagonalScan& scan, std::span<std::int8_t> best) {
    const Tag tag;
    const Vector deletion = slip_scores(scan.slip, 0);
    const Vector insertion = slip_scores(scan.slip, DiagonalScan::band - 1);
    const auto advance = [&](const DiagonalScan::Row& row, const std::int8_t* column, Vector& score,
                             Vector& peak) HWY_ATTR {
        Vector before = hn::Max(score, hn::Set(tag, row.entry));
        if constexpr (with_slips)
            before = hn::Max(before, hn::SaturatedAdd(hn::ShiftRightBytes<1>(tag, score), insertion));
        const Vector paired = hn::SaturatedAdd(before, hn::LoadU(tag, column + row.line));
        peak = hn::Max(peak, hn::SaturatedAdd(paired, hn::Set(tag, row.exit)));
        score = with_slips ? hn::Max(paired, hn::SaturatedAdd(hn::ShiftLeftBytes<1>(tag, score), deletion)) : paired;
    };
    const std::int8_t* const first_column = scan.profile.data() + scan.width - 1;
    for (Position diagonal = 0; diagonal < std::ssize(best); diagonal += 2 * lanes) {
        Vector score = hn::Set(tag, DiagonalScan::zero);
        Vector peak = score;
        Vector next_score = score;
        Vector next_peak = score;
        const DiagonalScan::Row* const rows = &scan.rows[diagonal];
        for (Position step = 0; step < scan.width + lanes - 1; ++step) {
            advance(rows[step], first_column - step, score, peak);
            advance(rows[step + lanes], first_column - step, next_score, next_peak);
        }
        hn::StoreU(peak, tag, &best[diagonal]);
        hn::StoreU(next_peak, tag, &best[diagonal + lanes]);
    }
}

void sweep_diagonals(const DiagonalScan& scan, std::span<std::int8_t> best) {
    scan.slip != 0 ? sweep<true>(scan, best) : sweep<false>(scan, best);
}

#endif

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
