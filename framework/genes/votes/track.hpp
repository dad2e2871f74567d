// How much the votes support each base of a stretch, in memory that follows the votes and not the bases.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/lattice/ladder.hpp>
#include <dulse/genes/votes/support.hpp>

namespace dulse::genes::decoding {

/// Call `add`, then `finish`, then the rest.
class Track {
public:
    void add(Interval interval, const Support& support);
    void finish();

    [[nodiscard]] const Support& at(Position position) const { return step_at(position).level; }

    [[nodiscard]] const Support& damped_at(Position position) const { return step_at(position).damped; }

    /// The sum of the damped support of each base.
    [[nodiscard]] Support before(Position position) const {
        const Step& step = step_at(position);
        Support sum = step.sum_before;
        return sum += (position - step.position) * step.damped;
    }

    /// The `total` of that.
    [[nodiscard]] double total_before(Position position) const {
        const Step& step = step_at(position);
        return step.sum_before.total() + (position - step.position) * step.damped.total();
    }

    [[nodiscard]] Support within(Interval interval) const { return before(interval.end) - before(interval.begin); }

    /// Whether any vote could lie in the interval. If not, all sums over it are zero.
    [[nodiscard]] bool touches(Interval interval) const {
        const Step& step = step_at(interval.begin);
        return step.level.exists() || (&step != &steps_.back() && (&step)[1].position < interval.end);
    }

    /// The number of bases that have evidence.
    [[nodiscard]] Position covered(Interval interval) const {
        return covered_before(interval.end) - covered_before(interval.begin);
    }

private:
    struct Step {
        Position position = 0;
        Position covered_before = 0;
        Support level;
        Support damped;
        Support sum_before;
    };

    /// Steps are found through an index of every 2 ^ 7th position.
    static constexpr int bucket_bits = 7;

    [[nodiscard]] const Step& step_at(Position position) const {
        if (position < 0) return nothing_;
        if (position >= steps_.back().position) return steps_.back();
        const Step* step = &steps_[buckets_[position >> bucket_bits]];
        while (step[1].position <= position) ++step;
        return *step;
    }

    [[nodiscard]] Position covered_before(Position position) const {
        const Step& step = step_at(position);
        return step.covered_before + (step.level.has_evidence() ? position - step.position : 0);
    }

    static const Step nothing_;

    std::vector<Position> borders_;  ///< The begin and the end of each interval that was added,
    std::vector<Support> added_;     ///< and its support.
    std::vector<Step> steps_{Step{}};
    std::vector<std::uint32_t> buckets_;
};

}  // namespace dulse::genes::decoding
