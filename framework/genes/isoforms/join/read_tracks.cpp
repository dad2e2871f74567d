#include <dulse/genes/isoforms/join/read_tracks.hpp>

#include <algorithm>
#include <numeric>

#include <dulse/genes/isoforms/shape/tuning.hpp>
#include <dulse/io/reads/read_tile.hpp>

namespace dulse::genes::isoforms {

void add_read_tracks(Gene& gene, std::span<const io::ReadEvidence* const> reads) {
    const std::int64_t length = gene.span.length();
    const std::int64_t bins = std::min(length, tuning::coverage_bins);
    gene.coverage.assign(bins, 0);
    std::vector<io::ReadJunction> junctions;
    io::Evidence evidence;
    for (const io::ReadEvidence* const each : reads) {
        each->collect({gene.sequence, gene.span}, evidence);
        for (std::int64_t bin = 0; bin < bins; ++bin) {
            const auto begin = evidence.coverage.begin() + bin * length / bins;
            const auto end = evidence.coverage.begin() + (bin + 1) * length / bins;
            gene.coverage[bin] +=
                static_cast<float>(std::accumulate(begin, end, std::uint64_t{0})) / static_cast<float>(end - begin);
        }
        junctions.insert(junctions.end(), evidence.junctions.begin(), evidence.junctions.end());
    }
    std::erase_if(junctions, [&](const io::ReadJunction& each) { return each.strand == io::opposite(gene.strand); });
    io::merge_junctions(junctions);
    std::ranges::stable_sort(junctions, std::greater{}, &io::ReadJunction::reads);
    junctions.resize(std::min(junctions.size(), tuning::shown_junctions));
    std::ranges::sort(junctions);
    gene.read_junctions.clear();
    for (const auto& [intron, strand, count] : junctions) {
        gene.read_junctions.push_back({{intron.begin, intron.end}, count, strand != io::Strand::unknown});
    }
}

}  // namespace dulse::genes::isoforms
