// The genes that the lines of a GFF3 or GTF file add up to, in whatever order those come.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/io/annotation/gff.hpp>

namespace dulse::io {

/// Lines are given by their index among those of the gene.
struct AnnotatedTranscript {
    std::string id;         ///< Empty for a part that names no transcript.
    std::int32_t line = 0;  ///< Its own. That is the gene's if the parts hang on the gene, and a part's if on nothing.
    std::vector<std::int32_t> parts;  ///< In the file's order; its own line if it has none.
    bool may_code = true;             ///< Not if it is a pseudogene's, or has no CDS and is known for non-coding.
};

/// A feature without a parent, and all beneath it. Most are genes.
struct AnnotatedGene {
    std::string id;           ///< As the file states it.
    std::string name;         ///< Or empty.
    std::vector<Line> lines;  ///< Parents before children, and else as in the file. No other gene has their IDs.
    std::vector<AnnotatedTranscript> transcripts;
};

/// Parents that lines name, but that have no line, are given one. An ID that is used again elsewhere gets a number.
struct Annotation {
    std::string file;  ///< As messages name it.
    Words words;
    std::vector<AnnotatedGene> genes;  ///< In the file's order.
};

[[nodiscard]] Annotation read_annotation(LineReader& lines);

/// Fails if there is no transcript.
void require_transcripts(const Annotation& annotation);

}  // namespace dulse::io
