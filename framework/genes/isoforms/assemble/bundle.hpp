// The reads of a stretch that no gap in them divides, boiled down so that their number does not matter.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include <dulse/genes/isoforms/assemble/depth.hpp>
#include <dulse/genes/isoforms/assemble/sums.hpp>
#include <dulse/io/reads/library.hpp>

namespace dulse::genes::isoforms {

/// An intron that reads show.
struct Junction {
    Span span;
    io::Motif motif;
    double short_reads = 0;
    double long_reads = 0;
    double clean_reads = 0;     ///< Those of either kind without a gap beside it.
    std::int64_t overhang = 0;  ///< The most that any read has.

    [[nodiscard]] double reads() const { return short_reads + long_reads; }
    [[nodiscard]] Span key() const { return span; }
    void absorb(const Junction& other);
};

/// Two introns that follow each other in short reads, or in their mates.
struct Link {
    Span left;
    Span right;
    double reads = 0;

    [[nodiscard]] std::pair<Span, Span> key() const { return {left, right}; }
    void absorb(const Link& other) { reads += other.reads; }
};

struct LongRead {
    Span span;
    std::vector<io::ReadIntron> introns;
    double weight = 1;  ///< How many reads it stands for, where only a sample is kept.
};

struct StrandReads {
    Sums<DepthChange> depth;   ///< Of both kinds. A read of unknown strand counts on both.
    Sums<Junction> junctions;  ///< Of short reads.
    Sums<Link> links;
    std::vector<LongRead> long_reads;  ///< The spliced ones.
};

struct Bundle {
    io::Region region;
    std::array<StrandReads, 2> strands;

    [[nodiscard]] StrandReads& on(Strand strand) { return strands[strand == Strand::forward ? 0 : 1]; }
};

/// Whether reads in `after`, which begins no sooner, could be of one transcript with those in `before`.
[[nodiscard]] bool touches(const io::Region& before, const io::Region& after);

/// The bundles of the reads that begin in `tile`, by start.
[[nodiscard]] std::vector<Bundle> read_bundles(const io::Library& library, const io::Region& tile);

/// Adds `more` to `bundles`, joining those that touch. Both are sorted, as is the result.
void merge_bundles(std::vector<Bundle>& bundles, std::vector<Bundle> more);

}  // namespace dulse::genes::isoforms
