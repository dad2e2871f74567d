// A locus of the genome that a segment of the reference might be carried to.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <dulse/genes/lift/inventory.hpp>
#include <dulse/genes/votes/vote.hpp>
#include <dulse/model/exon_chain.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::lift {

/// What is kept of one of the aligner's models.
struct SplicedAlignment {
    std::int32_t transcript = -1;  ///< Among its gene's; -1 if the query was the segment's body.
    Track track;
    BaseMap anchors;
    ExonChain chain;
    double score = 0;
    Vote vote;
};

struct Placement {
    Track track;
    bool is_circular = false;  ///< Whether it may run over the origin of its sequence.
    BaseMap map;               ///< Not empty.
    double likeness = 0;       ///< The share of the segment's windows that it matches.
    double flanks = 0;         ///< The share of the probes beside the segment that it has.
    bool fits = false;         ///< Whether every transcript carries over as it is.
    std::vector<SplicedAlignment> alignments;

    /// How good it is, whatever the neighbours say.
    [[nodiscard]] double merit() const;

    /// In the genome's positions.
    [[nodiscard]] io::Span span() const;
};

/// The bases of a segment and of a locus, in memory.
struct Excerpts {
    Excerpts(const Inventory& inventory, const Segment& segment, const io::Genome& whole, const Placement& placement);

    io::Excerpt reference;
    io::Excerpt genome;
};

/// Bases of a location in the reference that are paired with the genome's without a gap.
struct Pairs {
    std::int64_t offset = 0;  ///< In the location.
    std::size_t piece = 0;    ///< Likewise.
    io::Piece image;

    [[nodiscard]] std::int64_t end() const { return offset + image.span.length(); }
};

/// How alike a location and its image are.
struct Likeness {
    std::int64_t length = 0;
    std::int64_t aligned = 0;
    std::int64_t matches = 0;
    std::int64_t inserted = 0;

    [[nodiscard]] double coverage() const;
    [[nodiscard]] double identity() const;  ///< Of what is aligned.

    /// Counts the whole of a long insertion, which has turned out to be no intron.
    void add_rest_of(const io::Piece& insertion);

    /// Matches over all of the location, and what is inserted.
    [[nodiscard]] double overall() const;
};

/// The placements of a gene's segments, as one map from the reference to the genome.
class GeneMap {
public:
    /// Both must outlive the map.
    void add(const Segment& segment, const Placement& placement) { parts_.push_back({&segment, &placement}); }

    /// The piece's image, less what is not aligned at its ends.
    [[nodiscard]] std::optional<io::Piece> carry(const io::Piece& piece) const;

    /// The pieces that have an image.
    [[nodiscard]] io::Location carry(const io::Location& location) const;

    /// In the location's order.
    [[nodiscard]] std::vector<Pairs> pair_up(const io::Location& location) const;

    [[nodiscard]] Likeness measure(const io::Location& location, const Excerpts& bases) const;

    /// What the genome has inserted into the location's pieces, where that is long enough for an intron.
    [[nodiscard]] io::Location long_insertions(const io::Location& location) const;

    /// The aligner's model of one of the gene's transcripts here, or null.
    [[nodiscard]] const SplicedAlignment* alignment_of(std::int32_t transcript) const;

    struct Part {
        const Segment* segment = nullptr;
        const Placement* placement = nullptr;
    };
    [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

private:
    [[nodiscard]] const Placement* find(const io::Piece& piece) const;

    std::vector<Part> parts_;
};

[[nodiscard]] io::Location location_of(std::int32_t sequence, const std::vector<io::Span>& spans);

/// The bases from the 3' end of one piece to the 5' end of the next on its strand; negative if they overlap.
[[nodiscard]] std::int64_t distance_between(const io::Piece& last, const io::Piece& next);

}  // namespace dulse::genes::lift
