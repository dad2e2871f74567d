// Following a transcript rightwards through the junctions and the depth of one strand.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <dulse/genes/isoforms/assemble/bundle.hpp>

namespace dulse::genes::isoforms {

/// The splice graph seen from one side: its nodes are junctions, and an edge is the covered exon between two.
class Walker {
public:
    /// Junctions and links are sorted.
    Walker(std::vector<Junction> junctions, std::vector<Link> links, Depth depth);

    /// The same graph with every position negated.
    [[nodiscard]] Walker mirrored() const;

    /// The intron that most likely follows this one, unless the transcript more likely ends.
    [[nodiscard]] std::optional<Span> next_intron(Span intron) const;

    /// Where the last exon ends, if it follows this intron.
    [[nodiscard]] std::int64_t end_after(Span intron) const;

private:
    [[nodiscard]] double linking_reads(Span left, Span right) const;

    std::vector<Junction> junctions_;
    std::vector<Link> links_;
    Depth depth_;
};

}  // namespace dulse::genes::isoforms
