// The loci that share long words with a segment and its flanks.
#pragma once

#include <vector>

#include <dulse/genes/lift/place/assignment.hpp>
#include <dulse/match/probes.hpp>

namespace dulse::genes::lift {

/// All that it is given must outlive it.
class ProbeSearch {
public:
    /// Scans the genome.
    ProbeSearch(const Inventory& inventory, const LocusFinder& finder, const io::Genome& genome, Progress& progress);

    /// The best few of each segment.
    [[nodiscard]] Loci find_best() const;

    /// Adds every further locus, in time that grows with the genome's copies and not with those of the reference.
    void add_copies(const std::vector<Assignment>& assignments, Loci& loci) const;

private:
    [[nodiscard]] std::vector<match::WordChain> chain(const Segment& segment, std::vector<match::Hit> hits,
                                                      std::size_t most_diagonals) const;

    /// For each segment, the probes with which it looks for copies.
    [[nodiscard]] std::vector<std::vector<match::Probe>> share_out_probes() const;

    const Inventory& inventory_;
    const LocusFinder& finder_;
    const io::Genome& genome_;
    Progress& progress_;
    std::vector<std::vector<match::Probe>> probes_;  ///< Of each segment, by position.
    match::ProbeHits table_;
};

}  // namespace dulse::genes::lift
