// From a query's anchors to its loci.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/settings.hpp>

namespace dulse::align {

/// Keeps the best anchors for each stretch of the query, and sorts them. Thinning early changes nothing in the end.
void thin_anchors(std::vector<Anchor>& anchors);

struct LinkedQuery {
    std::int64_t length = 0;
    bool is_translated = false;  ///< As its chains will be.
    double min_share = 0;        ///< Of the best chain's score, which a further copy needs.
};

/// The chains worth aligning, best first, then those of the best one's other parts. `anchors` are sorted and lie in
/// `regions`; no chain leaves its region.
[[nodiscard]] std::vector<AnchorChain> link_anchors(std::span<const Anchor> anchors,
                                                    std::span<const io::Region> regions, const LinkedQuery& query,
                                                    const Settings& settings);

}  // namespace dulse::align
