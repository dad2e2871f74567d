#include <dulse/align/locus/intron_lengths.hpp>

namespace dulse::align {

IntronLengths::IntronLengths(const Settings& settings, const Filters& filters)
    : shortest_(static_cast<Position>(std::max<std::int64_t>(settings.min_intron, 4))),
      longest_(static_cast<Position>(std::min<std::int64_t>(settings.max_intron, 1 << 30))) {
    std::vector<std::int64_t> lengths;
    for (std::int32_t step = 0; step <= rung(longest_); ++step) {
        lengths.push_back(
            static_cast<std::int64_t>(std::ceil(std::bit_cast<float>((first_rung + step) << rung_shift))));
    }
    for (const dulse_verdict verdict : filters.weigh_intron_lengths(lengths)) {
        rungs_.push_back(verdict.dropped ? never : to_points(verdict.weight - settings.intron_cost));
    }
}

}  // namespace dulse::align
