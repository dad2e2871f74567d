// Whether the search of a gap can still gain anything: by going further, or by aligning what it has found.
#pragma once

#include <dulse/align/candidates/gap_search.hpp>
#include <dulse/align/candidates/quick_scan.hpp>
#include <dulse/align/candidates/tuning.hpp>

namespace dulse::align {

/// Each call takes the best way across the gap so far.
class Prospects {
public:
    Prospects(Gap gap, const Aligner& aligner);

    [[nodiscard]] const tuning::Effort& effort() const { return effort_; }

    /// The `Scope::most_drift` for the gap, which has these bases of the locus.
    [[nodiscard]] Position most_drift(Interval genome) const;

    /// Whether the way has a part so poor that an exon `distance` from the trunks could pay for its intron.
    [[nodiscard]] bool could_improve(const Alignment& way, Position distance) const;

    /// No find in `stretch` is promising that scores less.
    [[nodiscard]] Points least_score(const Alignment& way, Interval stretch) const;

    /// Whether a find outweighs the choice of places that it had, at an end of the gene.
    [[nodiscard]] bool is_promising(const Alignment& way, const Find& find) const;

private:
    [[nodiscard]] Points intron_weight(Position length) const;

    /// The score that a find needs, so many bases beyond the way in the genome and in the query.
    [[nodiscard]] Points needed(Cell distance) const;

    /// From the way's outer end to the near corner of a rectangle.
    [[nodiscard]] Cell distance_to(const Alignment& way, Interval genome, Interval query) const;

    /// By how much the worst stretch of a way misses what is hoped of it.
    [[nodiscard]] std::int64_t shortfall(const Alignment& way) const;

    Gap gap_;
    const Aligner& aligner_;
    const tuning::Effort& effort_;
};

}  // namespace dulse::align
