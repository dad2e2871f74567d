// The reads over a stretch of the genome, boiled down to what `Evidence` needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <dulse/io/reads/evidence.hpp>
#include <dulse/io/reads/indexed_reads.hpp>

namespace dulse::io {

/// Its size follows the stretch's length and its distinct junctions, not the number of reads.
class ReadTile {
public:
    ReadTile(const Region& tile, const IndexedReads& reads, const Genome& genome, const EvidenceSettings& settings);

    /// Adds the tile's part of the evidence for `span`. Junctions are appended, not merged.
    void add_to(Span span, Evidence& evidence) const;

    [[nodiscard]] std::size_t bytes() const;

private:
    /// The depth from `offset` in the tile up to the next step.
    struct Step {
        std::uint32_t offset = 0;
        std::uint32_t depth = 0;
    };

    Span span_;
    std::vector<Step> steps_;              ///< The first is at offset 0.
    std::vector<ReadJunction> junctions_;  ///< Those that begin in the tile, sorted.
};

/// Sorts the junctions, and sums those of one intron and strand.
void merge_junctions(std::vector<ReadJunction>& junctions);

}  // namespace dulse::io
