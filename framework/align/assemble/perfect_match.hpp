// A query that is flawless but for a junction most likely has an unusual splice site or a tiny exon there. Scores that
// suit any query cannot know that, so such a one gets a second try in which nothing but matches pays.
#pragma once

#include <dulse/align/grid/scoring.hpp>

namespace dulse::align {

/// Whether the alignment has edits next to its introns, and hardly any elsewhere.
[[nodiscard]] bool may_hide_perfect_match(const Alignment& alignment, const Locus& locus);

/// The introns, of any motif, that would join the alignment's exons without an edit. Those exons need no anchors.
[[nodiscard]] std::vector<Interval> find_seamless_introns(const Alignment& alignment, const Locus& locus);

/// The scores for the second try.
[[nodiscard]] Table strict_table(const Locus& locus);

/// Its settings. The chain is still found under the usual scores, so polish has to see all the rivals.
[[nodiscard]] Settings strict_settings(Settings settings);

/// Whether `second` has the same query bases as `first`, with its junctions mended and no exon that chance would give.
/// A short intron that needed an edit may have become a deletion.
[[nodiscard]] bool is_perfect_match(const Alignment& second, const Alignment& first, const Locus& locus);

}  // namespace dulse::align
