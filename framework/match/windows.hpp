// From a few anchors to an alignment of all the parts of the reference that matter.
#pragma once

#include <span>

#include <dulse/match/base_map.hpp>

namespace dulse::match {

/// A sequence of the reference, and a track of the genome.
struct SequencePair {
    const io::Excerpt& reference;
    std::int32_t sequence = 0;
    const io::Excerpt& genome;
    Track track;

    [[nodiscard]] io::Bases from(io::Span span) const { return reference.read(io::Piece{sequence, span}); }
    [[nodiscard]] io::Bases to(io::Span span) const { return genome.read(track.piece(span)); }
};

/// Aligns each of the windows, which ascend, as far as it is alike. One that has no anchor is sought where those
/// around it suggest, so there must be some. Only positions within `limits` of the track are used.
[[nodiscard]] BaseMap align_windows(std::span<const io::Span> windows, const BaseMap& anchors, const SequencePair& pair,
                                    io::Span limits);

}  // namespace dulse::match
