// Synteny: what the genes that are placed say of where their neighbours lie.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include <dulse/genes/lift/place/loci.hpp>

namespace dulse::genes::lift {

/// A neighbour's aligned bases that are nearest to a segment.
struct Guide {
    std::int32_t segment = 0;  ///< The neighbour.
    Track track;
    MappedBlock block;
    std::int64_t distance = 0;  ///< From the segment, in the reference.
    double likeness = 0;        ///< The neighbour's.

    /// Whether the segment's locus lies near the neighbour's, on either strand.
    [[nodiscard]] bool is_near(const Placement& placement) const;
};

class Landmarks {
public:
    /// Begins with each segment whose best locus has a clear lead.
    Landmarks(const Inventory& inventory, const Loci& loci);

    void set(std::int32_t segment, const Placement& placement);

    /// Whether the segment itself is one.
    [[nodiscard]] bool has(std::int32_t segment) const { return marks_.contains(segment); }

    /// Of the nearest other landmarks on its sequence, up to `count` on each side.
    [[nodiscard]] std::vector<Guide> guides(std::int32_t segment, int count = 1) const;

    /// The share of its neighbours that lie near the locus too.
    [[nodiscard]] double support(std::int32_t segment, const Placement& placement) const;

    /// The bases by which the locus misses the nearest place that a neighbour suggests; very many if none does.
    [[nodiscard]] std::int64_t drift(std::int32_t segment, const Placement& placement) const;

private:
    struct Mark {
        Track track;
        MappedBlock first;
        MappedBlock last;
        double likeness = 0;
    };

    const Inventory& inventory_;
    std::map<std::int32_t, Mark> marks_;  ///< By segment.
};

}  // namespace dulse::genes::lift
