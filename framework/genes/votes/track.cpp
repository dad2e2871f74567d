#include <dulse/genes/votes/track.hpp>

#include <algorithm>
#include <utility>

namespace dulse::genes::decoding {

const Track::Step Track::nothing_;

void Track::add(Interval interval, const Support& support) {
    if (interval.end <= 0 || !support.exists()) return;
    borders_.push_back(std::max(interval.begin, 0));
    borders_.push_back(interval.end);
    added_.push_back(support);
}

void Track::finish() {
    for (const std::int32_t border : ascending_order(borders_)) {
        if (const Position width = borders_[border] - steps_.back().position; width > 0) {
            steps_.back().damped = steps_.back().level.damped();
            Step next = steps_.back();
            next.position = borders_[border];
            next.covered_before += next.level.has_evidence() ? width : 0;
            next.sum_before += width * std::exchange(next.damped, {});
            buckets_.resize(((next.position - 1) >> bucket_bits) + 1, static_cast<std::uint32_t>(steps_.size() - 1));
            steps_.push_back(next);
        }
        steps_.back().level += (border % 2 == 0 ? 1 : -1) * added_[border / 2];
    }
}

}  // namespace dulse::genes::decoding
