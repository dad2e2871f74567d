// A quick look through a long stretch of a locus for what might be exons, so that only those need aligning.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

struct Find {
    Interval genome;   ///< With room for its splice sites.
    Interval query;    ///< If `is_rough`, the match lies somewhere in this.
    Points score = 0;  ///< With the rewards at its ends.
    bool is_rough = false;
};

/// Whether gaps of one base are so cheap, as for noisy reads, that an exon cannot be found without them.
[[nodiscard]] bool allows_slips(const Scoring& scoring);

/// The few best matches between a stretch of the locus and some bases of the query, that score at least `least`. A
/// splice site at either end of a match counts in its favour, and so does an end of the query.
[[nodiscard]] std::vector<Find> scan_for_exons(Interval stretch, Interval query, Points least, const Aligner& aligner);

}  // namespace dulse::align
