// A quick look through a long stretch of a locus for what might be exons, so that only those need aligning.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/grid/scoring.hpp>
#include <dulse/align/locus/splices.hpp>

namespace dulse::align {

/// The few best ungapped matches between a stretch of the locus and some bases of the query. A splice site at either
/// end of a match counts in its favour, and so does an end of the query.
[[nodiscard]] std::vector<Interval> find_ungapped_matches(Interval stretch, Interval query, const LocusFilters& filters,
                                                          const Scoring& scoring);

}  // namespace dulse::align
