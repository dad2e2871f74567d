// Whether two pieces of a query, found apart, are parts of one gene.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/settings.hpp>

namespace dulse::align {

/// A stretch of the query, and where it lies.
struct QueryPiece {
    io::Span query;  ///< On the query as given.
    io::Region place;
    io::Strand strand = io::Strand::forward;  ///< The one that the query as given reads along.
    io::Span room;                            ///< The whole of its sequence or region.
};

/// What lies between two pieces.
enum class Break : std::uint8_t {
    none,         ///< They are no parts of one gene.
    long_intron,  ///< They are in order on one strand, but further apart than `max_intron`.
    other         ///< The ends of two sequences, a gap or a misassembly.
};

/// Whether they are rivals for the same part of the query.
[[nodiscard]] bool share_query(const QueryPiece& one, const QueryPiece& other);

/// Pieces that are `sure` to be the query's own may lie anywhere. Others have to lie as a gene's parts would.
[[nodiscard]] Break break_between(const QueryPiece& one, const QueryPiece& other, bool sure, const Settings& settings);

/// Adds to `kept` the chains that hold the rest of the query of the first. All `chains` come best first. Where two
/// parts adjoin in the query, neither is left room to find more there by chance.
void add_parts(std::span<const AnchorChain> chains, std::int64_t query_length, const Settings& settings,
               std::vector<AnchorChain>& kept);

}  // namespace dulse::align
