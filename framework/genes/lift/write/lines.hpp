// Where each line of a reference gene goes, once its transcripts have their shapes.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/lift/carry/transcript.hpp>

namespace dulse::genes::lift {

struct LiftedLine {
    std::int32_t original = 0;  ///< The gene's line that it comes from.
    io::Piece piece;
    std::int32_t phase = -1;
    std::vector<std::int32_t> parents;  ///< Among the gene's lines.
    std::int32_t variant = 0;           ///< How many lines before it come from the same one.
    std::int32_t rank = 0;              ///< Its number from the 5' end, if it is of a new structure; else 0.
};

/// In the order of their originals. A line may be lost, or give several: isoforms that shared an exon may part, and a
/// new exon is modelled on an old one.
[[nodiscard]] std::vector<LiftedLine> carry_lines(const Inventory& inventory, const ReferenceGene& gene,
                                                  const GeneMap& map, const std::vector<LiftedTranscript>& transcripts);

/// The phase of a piece of the shape's CDS, if it begins within that.
[[nodiscard]] std::optional<std::int32_t> phase_in(const io::TranscriptShape& shape, const io::Piece& piece);

}  // namespace dulse::genes::lift
