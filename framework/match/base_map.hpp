// Which base of the genome stands for which base of the reference.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <dulse/io/annotation/location.hpp>
#include <dulse/model/spans.hpp>

namespace dulse::match {

/// A strand of one of the genome's sequences, with positions that ascend along it. On the reverse strand they are the
/// genome's own, negated, so that nothing here needs to know a sequence's length or which way a gene was turned.
struct Track {
    std::int32_t sequence = 0;
    bool is_turned = false;

    /// From the track's positions to the genome's, or back.
    [[nodiscard]] io::Span mirror(io::Span span) const { return is_turned ? io::Span{-span.end, -span.begin} : span; }

    /// `strand` is relative to the track.
    [[nodiscard]] io::Piece piece(io::Span span, io::Strand strand = io::Strand::forward) const {
        return {sequence, mirror(span), is_turned ? io::opposite(strand) : strand};
    }

    friend auto operator<=>(const Track&, const Track&) = default;
};

/// Bases that are paired without a gap.
struct MappedBlock {
    std::int64_t from = 0;  ///< In the reference.
    std::int64_t to = 0;    ///< On a track.
    std::int64_t length = 0;

    [[nodiscard]] std::int64_t from_end() const { return from + length; }
    [[nodiscard]] std::int64_t to_end() const { return to + length; }
    [[nodiscard]] std::int64_t diagonal() const { return to - from; }

    friend auto operator<=>(const MappedBlock&, const MappedBlock&) = default;
};

/// Blocks that ascend on both sides.
class BaseMap {
public:
    /// Appends as much of the block as lies beyond the last one on both sides.
    void append(MappedBlock block);
    void append(std::span<const MappedBlock> blocks);

    [[nodiscard]] const std::vector<MappedBlock>& blocks() const { return blocks_; }
    [[nodiscard]] bool empty() const { return blocks_.empty(); }

    /// The blocks of this part of the reference, cut to it.
    [[nodiscard]] std::vector<MappedBlock> within(io::Span span) const;

    /// The first block that ends after this position of the reference.
    [[nodiscard]] std::vector<MappedBlock>::const_iterator reaching(std::int64_t position) const;

    /// From the first of the span's bases that has a counterpart to the last.
    [[nodiscard]] std::optional<io::Span> carry(io::Span span) const;

    void shift(std::int64_t distance);

    /// If the genome lacks just as many bases as the intron has, and nearly the same ones, takes it to lack the intron.
    /// Where the intron's ends are like the exons', an alignment cannot tell.
    void slide_gap_onto(io::Span intron);

private:
    std::vector<MappedBlock> blocks_;
};

}  // namespace dulse::match
