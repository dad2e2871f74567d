// What reads add to the decoded genes of one locus.
#pragma once

#include <span>
#include <vector>

#include <dulse/genes/isoforms/join/member.hpp>
#include <dulse/genes/isoforms/shape/frames.hpp>

namespace dulse::genes::isoforms {

/// An assembled transcript that agrees with a decoded one gives it UTRs. One that does not is completed by it, and
/// becomes a further isoform. One that meets no decoded transcript stands alone. No decoded one is changed: the
/// decoder has had the reads as votes.
[[nodiscard]] std::vector<Member> reconcile(std::vector<Member> decoded, std::vector<Isoform> assembled,
                                            const Sources& sources, const FrameScorer& score);

}  // namespace dulse::genes::isoforms
