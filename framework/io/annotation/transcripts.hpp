// The transcripts that the lines of a GFF3 or GTF file add up to, in whatever order those come.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/io/annotation/gff.hpp>

namespace dulse::io {

struct TranscriptPart {
    Span span;
    double score = 0;
    FeatureKind kind = FeatureKind::exon;
    int phase = 0;
};

/// An ID that is used on several sequences or strands gives a transcript for each.
struct Transcript {
    std::string id;  ///< Empty for a part that names no transcript.
    std::string gene_id;
    std::string gene_name;
    std::string sequence;
    Strand strand = Strand::unknown;
    std::int64_t line = 0;              ///< Of its first part, for messages.
    std::vector<TranscriptPart> parts;  ///< By position; not empty.

    /// The union of its parts, so that exons need no lines of their own. Each has the best of their scores.
    [[nodiscard]] std::vector<TranscriptPart> exons() const;
};

/// Fails if there is none.
[[nodiscard]] std::vector<Transcript> read_transcripts(LineReader& lines);

}  // namespace dulse::io
