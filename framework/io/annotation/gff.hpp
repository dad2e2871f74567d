// GFF3 and GTF, a line at a time. Each line tells its own dialect.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/text.hpp>

namespace dulse::io {

enum class FeatureKind {
    exon,
    coding,
    stop_codon,
    other_part,  ///< A start codon or a UTR.
    transcript,
    protein,
    other,
};

/// Says of GTF what GFF3 would: a part's parent is its transcript_id, and a transcript's is its gene_id.
struct Feature {
    std::string sequence;
    FeatureKind kind = FeatureKind::other;
    Span span;
    double score = 0;
    Strand strand = Strand::unknown;
    int phase = 0;

    std::string id;
    std::vector<std::string> parents;
    std::string name;
    std::string gene_id;    ///< As GTF repeats it on every line.
    std::string gene_name;  ///< Likewise.

    [[nodiscard]] bool is_part() const { return kind < FeatureKind::transcript; }
};

/// The next feature, or nothing at the file's end or its FASTA section.
[[nodiscard]] std::optional<Feature> read_feature(LineReader& lines);

/// Whether a line of data is GFF or GTF, rather than BED.
[[nodiscard]] bool looks_like_gff(std::string_view line);

}  // namespace dulse::io
