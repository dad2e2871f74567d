// What RNA-seq alignments say of a region: its junctions and its coverage.
#pragma once

#include <compare>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>
#include <dulse/io/text/error.hpp>

namespace dulse::io {

class IndexedReads;

/// How a library's single or first reads lie: along the transcript (`forward`), or against it (`reverse`, as with
/// dUTP). Where it is `automatic`, a `Library` tells it from a sample, and all else takes it for `unstranded`.
enum class Strandedness { automatic, unstranded, forward, reverse };

struct EvidenceSettings {
    int min_mapping_quality = 1;
    std::uint16_t required_flags = 0;
    std::uint16_t excluded_flags = 0x304;  ///< Unmapped, secondary, or failed quality checks.
    int min_overhang = 6;                  ///< Aligned bases that a read needs on each side of a junction.
    Strandedness strandedness = Strandedness::automatic;
};

struct ReadJunction {
    Span intron;
    Strand strand = Strand::unknown;  ///< From the tags XS, TS or ts, else the library's strandedness, else the motif.
    std::uint32_t reads = 0;

    friend auto operator<=>(const ReadJunction&, const ReadJunction&) = default;
};

struct Evidence {
    std::vector<ReadJunction> junctions;  ///< Those wholly inside the region, sorted; one for an intron and strand.
    std::vector<std::uint32_t> coverage;  ///< For each base of the region.
};

/// The sum of any number of BAM and CRAM files. The genome must outlive it.
class ReadEvidence {
public:
    /// Warns of each file that has no spliced read, or no fresh index.
    ReadEvidence(std::span<const std::filesystem::path> paths, const Genome& genome, const EvidenceSettings& settings,
                 const Warn& warn);
    ReadEvidence(ReadEvidence&&) noexcept;
    ReadEvidence& operator=(ReadEvidence&&) noexcept;
    ~ReadEvidence();

    /// Replaces `out`. The region must lie within its sequence. It may be called from several threads at once, and
    /// never depends on earlier calls.
    void collect(const Region& region, Evidence& out) const;

    /// For those who need the reads one by one. The files last as long as the evidence.
    [[nodiscard]] std::vector<const IndexedReads*> files() const;
    [[nodiscard]] const EvidenceSettings& settings() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace dulse::io
