// The geometry of transcripts whose pieces follow each other along one strand. A lifted transcript is no `ExonChain`,
// since its pieces may be trans-spliced and its CDS may slip. What the aligner and the decoder say of it is one.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include <dulse/io/annotation/reference.hpp>
#include <dulse/io/sequences/splice_motif.hpp>
#include <dulse/model/exon_chain.hpp>

namespace dulse::genes::lift {

/// Bases. A shorter one has no room for its two splice sites: it marks a slip of the ribosome, or a fault.
inline constexpr std::int64_t shortest_intron = 4;

[[nodiscard]] io::Piece last_base(const io::Piece& piece);

/// What lies between two pieces that follow each other.
[[nodiscard]] io::Piece between(const io::Piece& last, const io::Piece& next);

/// From spans that ascend along the sequence.
[[nodiscard]] io::Location along_strand(std::int32_t sequence, io::Strand strand, const std::vector<io::Span>& spans);

/// The pieces' spans, ascending.
[[nodiscard]] std::vector<io::Span> spans_of(const io::Location& location);

[[nodiscard]] inline std::vector<io::Span> introns_in(const io::Location& exons) { return introns_of(spans_of(exons)); }

[[nodiscard]] io::TranscriptShape shape_of(const ExonChain& chain);

/// Of a whole CDS that does not slip.
[[nodiscard]] ExonChain coding_chain_of(const io::TranscriptShape& shape);

[[nodiscard]] bool has_slip(const io::Location& coding);

/// Of the intron between two exons, such as "GT-AG".
[[nodiscard]] std::string motif_of(const io::Piece& last, const io::Piece& next, const io::Excerpt& bases);

struct Untranslated {
    io::Location front;
    io::Location back;
};

/// What the exons have before and after the CDS. A side whose end of the CDS lies in no exon has nothing.
[[nodiscard]] Untranslated untranslated_of(const io::Location& exons, const io::Location& coding);

/// One location after the other, with pieces that touch joined.
[[nodiscard]] io::Location chained(std::initializer_list<io::Location> locations);

}  // namespace dulse::genes::lift
