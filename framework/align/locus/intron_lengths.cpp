#include <dulse/align/locus/intron_lengths.hpp>

#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

constexpr Position longer_than_any_locus = 1 << 30;

}  // namespace

IntronLengths::IntronLengths(const Settings& settings, const Filters& filters)
    : shortest_(static_cast<Position>(std::max<std::int64_t>(settings.min_intron, splice_tuning::least_intron))),
      longest_(static_cast<Position>(std::min<std::int64_t>(settings.max_intron, longer_than_any_locus))),
      overlong_cost_(to_points(splice_tuning::overlong_intron_cost)) {
    std::vector<std::int64_t> lengths;
    for (std::int32_t step = 0; step <= rung(longer_than_any_locus); ++step) {
        lengths.push_back(
            static_cast<std::int64_t>(std::ceil(std::bit_cast<float>((first_rung + step) << rung_shift))));
    }
    for (const dulse_verdict verdict : filters.weigh_intron_lengths(lengths)) {
        rungs_.push_back(verdict.dropped ? never : to_points(verdict.weight - settings.intron_cost));
    }
}

}  // namespace dulse::align
