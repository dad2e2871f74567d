#pragma once

#include <cstdint>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::align {

/// Anchors score +1 for a match and -1 for a mismatch. Each such step makes chance about three times less likely.
inline constexpr double bits_per_net_match = 1.5;

[[nodiscard]] constexpr bool same_base(io::Base one, io::Base other) { return one == other && one != io::unknown_base; }

/// An ungapped match between the genome's forward strand and a query, or the query's reverse complement.
struct Anchor {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;  ///< Reverse if `query` counts along the reverse complement.
    std::int64_t genome = 0;
    std::int32_t query = 0;
    std::int32_t length = 0;
    std::int32_t matches = 0;

    [[nodiscard]] std::int64_t genome_end() const { return genome + length; }
    [[nodiscard]] std::int32_t query_end() const { return query + length; }
    [[nodiscard]] std::int64_t diagonal() const { return genome - query; }
    [[nodiscard]] double bits() const { return bits_per_net_match * (2 * matches - length); }
    friend auto operator<=>(const Anchor&, const Anchor&) = default;
};

/// Where a query may lie: anchors on one strand that ascend in both the genome and the query.
struct AnchorChain {
    std::vector<Anchor> anchors;  ///< Not empty. Neighbours may overlap.
    double score = 0;             ///< In bits.
    io::Span room;                ///< How far the gene may reach: to its region's ends, or to the next copy.

    [[nodiscard]] std::int32_t sequence() const { return anchors.front().sequence; }
    [[nodiscard]] io::Strand strand() const { return anchors.front().strand; }
    [[nodiscard]] io::Span span() const { return {anchors.front().genome, anchors.back().genome_end()}; }
};

}  // namespace dulse::align
