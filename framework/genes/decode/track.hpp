// How much the votes support each base of a stretch, in memory that follows the votes and not the bases.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/decode/ladder.hpp>

namespace dulse::genes::decoding {

/// Votes are counted twice: once so that distant relatives have a say, and once so that only close ones have.
struct Support {
    /// Less is what rounding leaves of votes that have ended.
    static constexpr double none = 1e-9;

    double any = 0;
    double close = 0;

    [[nodiscard]] static Support of(double weight, double identity);

    /// Each further vote says less than the one before.
    [[nodiscard]] Support damped() const;

    Support& operator+=(Support other) { return *this = {any + other.any, close + other.close}; }
    friend Support operator-(Support left, Support right) { return {left.any - right.any, left.close - right.close}; }
    friend Support operator*(double factor, Support support) { return {factor * support.any, factor * support.close}; }
};

/// Call `add`, then `finish`, then the rest.
class Track {
public:
    void add(Interval interval, Support support);
    void finish();

    [[nodiscard]] Support at(Position position) const { return position < 0 ? Support{} : step_at(position).level; }

    [[nodiscard]] Support damped_at(Position position) const {
        return position < 0 ? Support{} : step_at(position).damped;
    }

    /// The sum of the damped support of each base.
    [[nodiscard]] Support before(Position position) const {
        const Step& step = step_at(position);
        Support sum = step.sum_before;
        return sum += (position - step.position) * step.damped;
    }

    [[nodiscard]] Support within(Interval interval) const { return before(interval.end) - before(interval.begin); }

    /// The number of bases that have any.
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
        if (position >= steps_.back().position) return steps_.back();
        const Step* step = &steps_[buckets_[position >> bucket_bits]];
        while (step[1].position <= position) ++step;
        return *step;
    }

    [[nodiscard]] Position covered_before(Position position) const {
        const Step& step = step_at(position);
        return step.covered_before + (step.level.any > Support::none ? position - step.position : 0);
    }

    std::vector<Position> borders_;  ///< The begin and the end of each interval that was added,
    std::vector<Support> added_;     ///< and its support.
    std::vector<Step> steps_{Step{}};
    std::vector<std::uint32_t> buckets_;
};

}  // namespace dulse::genes::decoding
