#pragma once

#include <cstdint>
#include <vector>

#include <dulse/align/units.hpp>
#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::align {

/// Anchors score +1 for a match and -1 for a mismatch. Each such step makes chance about three times less likely.
inline constexpr double bits_per_net_match = 1.5;
inline constexpr auto points_per_net_match = static_cast<Points>(bits_per_net_match * points_per_bit);

[[nodiscard]] constexpr bool same_base(io::Base one, io::Base other) { return one == other && one != io::unknown_base; }

/// An ungapped match between the genome's forward strand and a query, or the query's reverse complement.
struct Anchor {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;  ///< Reverse if `query` counts along the reverse complement.
    std::int64_t genome = 0;
    std::int32_t query = 0;
    std::int32_t length = 0;
    Points score = 0;

    [[nodiscard]] std::int64_t genome_end() const { return genome + length; }
    [[nodiscard]] std::int32_t query_end() const { return query + length; }
    [[nodiscard]] std::int64_t diagonal() const { return genome - query; }
    [[nodiscard]] double bits() const { return to_bits(score); }
    friend auto operator<=>(const Anchor&, const Anchor&) = default;
};

struct FoundAnchor {
    std::uint32_t query = 0;
    Anchor anchor;
};

/// Where a query may lie: anchors on one strand that ascend in both the genome and the query.
struct AnchorChain {
    std::vector<Anchor> anchors;  ///< Not empty. Neighbours may overlap.
    double score = 0;             ///< In bits.
    io::Span room;                ///< How far the gene may reach: to its region's ends, or to the next copy.
    bool is_translated = false;   ///< Its anchors are whole codons, and score by their amino acids.

    [[nodiscard]] std::int32_t sequence() const { return anchors.front().sequence; }
    [[nodiscard]] io::Strand strand() const { return anchors.front().strand; }
    [[nodiscard]] io::Span span() const { return {anchors.front().genome, anchors.back().genome_end()}; }
};

}  // namespace dulse::align
