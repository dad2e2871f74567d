#include <dulse/io/reads/read_tile.hpp>

#include <htslib/sam.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include <dulse/io/reads/aligned_read.hpp>

namespace dulse::io {
namespace {

bool is_aligned(std::uint32_t operation) { return bam_cigar_type(bam_cigar_op(operation)) == 3; }

Strand transcript_strand(const bam1_t& record, Strandedness strandedness) {
    const Strand tagged = tagged_strand(record);
    return tagged != Strand::unknown ? tagged : library_strand(record, strandedness);
}

struct TileCounter {
    void add(const bam1_t& record) {
        const bam1_core_t& core = record.core;
        if (!is_wanted(record, settings)) return;
        const std::span<const std::uint32_t> cigar(bam_get_cigar(&record), core.n_cigar);
        std::int64_t aligned = 0;
        for (const std::uint32_t operation : cigar) aligned += is_aligned(operation) ? bam_cigar_oplen(operation) : 0;

        std::int64_t position = core.pos;
        std::int64_t before = 0;
        for (const std::uint32_t operation : cigar) {
            if ((bam_cigar_type(bam_cigar_op(operation)) & 2) == 0) continue;
            const Span piece{position, position + bam_cigar_oplen(operation)};
            position = piece.end;
            if (is_aligned(operation)) {
                ++depth_changes[std::clamp(piece.begin, span.begin, span.end) - span.begin];
                --depth_changes[std::clamp(piece.end, span.begin, span.end) - span.begin];
                before += piece.length();
            } else if (bam_cigar_op(operation) == BAM_CREF_SKIP && piece.length() > 0 && piece.begin >= span.begin &&
                       piece.begin < span.end && std::min(before, aligned - before) >= settings.min_overhang) {
                ++junction_reads[{piece, transcript_strand(record, settings.strandedness)}];
            }
        }
    }

    Span span;
    const EvidenceSettings& settings;
    std::vector<std::uint32_t> depth_changes = std::vector<std::uint32_t>(span.length() + 1);  ///< Modulo 2^32.
    std::map<std::pair<Span, Strand>, std::uint32_t> junction_reads;
};

}  // namespace

ReadTile::ReadTile(const Region& tile, const IndexedReads& reads, const Genome& genome,
                   const EvidenceSettings& settings)
    : span_(tile.span), steps_(1) {
    TileCounter counter{tile.span, settings};
    reads.for_each(tile, [&](const bam1_t& record) { counter.add(record); });

    steps_.front().depth = counter.depth_changes.front();
    for (std::uint32_t offset = 1; offset < span_.length(); ++offset) {
        const std::uint32_t change = counter.depth_changes[offset];
        if (change != 0) steps_.push_back({offset, steps_.back().depth + change});
    }
    steps_.shrink_to_fit();

    for (const auto& [key, count] : counter.junction_reads) {
        const auto [intron, strand] = key;
        if (intron.end > genome.sequences()[tile.sequence].length) continue;
        junctions_.push_back(
            {intron, strand == Strand::unknown ? motif_of({tile.sequence, intron}, genome).strand : strand, count});
    }
    merge_junctions(junctions_);
}

void ReadTile::add_to(Span span, Evidence& evidence) const {
    const auto start_of = [&](auto step) { return step == steps_.end() ? span_.end : span_.begin + step->offset; };
    auto step = std::partition_point(steps_.begin() + 1, steps_.end(),
                                     [&](Step each) { return span_.begin + each.offset <= span.begin; });
    for (--step; step != steps_.end() && start_of(step) < span.end; ++step) {
        const std::uint32_t depth = step->depth;
        const std::int64_t end = depth == 0 ? 0 : std::min(start_of(step + 1), span.end);
        for (std::int64_t at = std::max(start_of(step), span.begin); at < end; ++at) {
            evidence.coverage[at - span.begin] += depth;
        }
    }

    auto junction = std::partition_point(junctions_.begin(), junctions_.end(),
                                         [&](const ReadJunction& each) { return each.intron.begin < span.begin; });
    for (; junction != junctions_.end() && junction->intron.begin < span.end; ++junction) {
        if (junction->intron.end <= span.end) evidence.junctions.push_back(*junction);
    }
}

std::size_t ReadTile::bytes() const {
    return sizeof(ReadTile) + steps_.capacity() * sizeof(Step) + junctions_.capacity() * sizeof(ReadJunction);
}

void merge_junctions(std::vector<ReadJunction>& junctions) {
    std::sort(junctions.begin(), junctions.end());
    std::size_t kept = 0;
    for (const ReadJunction& junction : junctions) {
        if (kept > 0 && junctions[kept - 1].intron == junction.intron &&
            junctions[kept - 1].strand == junction.strand) {
            junctions[kept - 1].reads += junction.reads;
        } else {
            junctions[kept++] = junction;
        }
    }
    junctions.resize(kept);
}

}  // namespace dulse::io
