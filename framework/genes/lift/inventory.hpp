// The reference's genes, as the things that are to be placed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <dulse/io/annotation/reference.hpp>
#include <dulse/match/base_map.hpp>

namespace dulse::genes::lift {

using match::BaseMap;
using match::MappedBlock;
using match::Track;

/// A stretch of the reference that moves as one. A gene is one segment, unless it is trans-spliced.
struct Segment {
    std::int32_t gene = 0;
    io::Region region;
    std::vector<io::Span> body;     ///< The union of its exons, or all of it if it has none.
    std::vector<io::Span> core;     ///< The union of its CDS, or else its body: what makes it another gene's rival.
    std::vector<io::Span> windows;  ///< What must be aligned: the body, and the ends of its lines, with padding.
    std::vector<std::int32_t> transcripts;  ///< The gene's that lie in it, in order.
};

struct ReferenceGene {
    const io::AnnotatedGene* annotated = nullptr;
    std::vector<io::ReferenceTranscript> transcripts;  ///< One for each that is annotated.
    std::vector<std::int32_t> segments;
    const io::Line* bad_line = nullptr;  ///< The first that has no place on the reference's own genome.
    std::string obstacle;                ///< Why it has no segment, if so.

    [[nodiscard]] const io::Line& top() const { return annotated->lines.front(); }

    /// Whether it is a gene or has transcripts, unlike a repeat, an enhancer or an alignment.
    [[nodiscard]] bool is_gene() const { return !transcripts.empty() || top().kind == io::FeatureKind::gene; }

    /// Its ID, or else its type and place.
    [[nodiscard]] std::string title() const;
};

struct Inventory {
    /// The reference must outlive it.
    explicit Inventory(const io::Reference& annotated);

    [[nodiscard]] const ReferenceGene& gene_of(const Segment& segment) const { return genes[segment.gene]; }
    [[nodiscard]] std::int64_t longest_intron() const;

    /// Tells of the genes that have no place on the reference's own genome, which would else seem lost from the new.
    void warn_of_defects(const io::Warn& warn) const;

    /// The spans with so many more bases on each side, as far as the sequence has them, and united.
    [[nodiscard]] std::vector<io::Span> widened(std::vector<io::Span> spans, std::int32_t sequence,
                                                std::int64_t bases) const;

    const io::Reference& reference;
    std::vector<ReferenceGene> genes;  ///< As in the annotation.
    std::vector<Segment> segments;     ///< In the order of the reference's genome.
};

/// A line's type and place, such as "exon chr1:101-200".
[[nodiscard]] std::string describe(const io::Line& line);

}  // namespace dulse::genes::lift
