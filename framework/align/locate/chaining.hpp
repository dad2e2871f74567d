// The best chains through the sorted anchors of one strand of one region.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/settings.hpp>

namespace dulse::align {

[[nodiscard]] inline std::int32_t query_overlap(const Anchor& one, const Anchor& other) {
    return std::min(one.query_end(), other.query_end()) - std::max(one.query, other.query);
}

/// Takes chains best first; each stops where it meets an anchor that an earlier one took. Links that lead from one
/// gene of a tandem array into another are barred or marked down.
[[nodiscard]] std::vector<AnchorChain> find_chains(std::span<const Anchor> anchors, const Settings& settings);

/// If an intron of `chain` holds another end for its gene, or another beginning, or both, then the chain leads from one
/// gene into the next. This is where they part.
[[nodiscard]] std::optional<std::int64_t> find_border(std::span<const Anchor> chain, std::span<const Anchor> anchors,
                                                      const Settings& settings);

/// The best chain with such links allowed, if it has at most one, with much of the query on either side.
[[nodiscard]] std::optional<AnchorChain> find_chain_across_copy(std::span<const Anchor> anchors,
                                                                std::int64_t query_length, const Settings& settings);

}  // namespace dulse::align
