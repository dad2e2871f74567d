// The second stage: a locus's candidate exons and the introns that may join them, as the filters weigh them.
#pragma once

#include <vector>

#include <dulse/align/grid/aligner.hpp>

namespace dulse::align {

struct Candidates {
    std::vector<core::Candidate> exons;   ///< Sorted, with weights in points.
    std::vector<WeightedIntron> introns;  ///< Sorted.
    std::vector<Trunk> trunks;  ///< The locus's, and any that the search has added. They bound the later stages.
};

/// `special` are the kept ones of `find_special_introns`.
[[nodiscard]] Candidates list_candidates(Aligner& aligner, std::span<const WeightedIntron> special,
                                         const CandidateSettings& settings);

}  // namespace dulse::align
