// The loci that each segment might go to, from wherever they are suggested.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/genes/lift/carry/placement.hpp>

namespace dulse::genes::lift {

/// For each segment, its loci.
using Loci = std::vector<std::vector<Placement>>;

/// Const members may be called from several threads at once.
class LocusFinder {
public:
    /// The inventory, and what `sources` points to, must outlive it.
    LocusFinder(const Inventory& inventory, const Sources& sources) : inventory_(inventory), sources_(sources) {}

    /// Aligns the segment near the anchors, which may lie outside it, and adds the locus if it is alike enough.
    void add_near(const Segment& segment, Track track, const BaseMap& anchors, double flanks,
                  std::vector<Placement>& loci) const;

    /// Adds the loci of the aligner's models. The isoforms at one locus go together.
    void add_aligned(const Segment& segment, std::vector<SplicedAlignment> alignments,
                     std::vector<Placement>& loci) const;

    /// Whether the segment may run over the origin of the track.
    [[nodiscard]] bool is_circular(const Segment& segment, Track track) const;

private:
    /// The locus with all its windows aligned, and how alike its body is.
    [[nodiscard]] Likeness complete(const Segment& segment, Placement& placement) const;

    const Inventory& inventory_;
    Sources sources_;
};

}  // namespace dulse::genes::lift
