#include <dulse/genes/isoforms/assemble/paths.hpp>

#include <algorithm>
#include <cmath>
#include <set>

#include <dulse/genes/isoforms/assemble/junctions.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>

namespace dulse::genes::isoforms {
namespace {

void mirror(Exons& exons) {
    std::ranges::reverse(exons);
    for (Span& exon : exons) exon = mirrored(exon);
}

Span last_intron(const Exons& exons) { return {exons[exons.size() - 2].end, exons.back().begin}; }

void walk_to_end(Exons& exons, const Walker& walker) {
    while (const std::optional<Span> next = walker.next_intron(last_intron(exons))) {
        exons.back().end = next->begin;
        exons.push_back({next->end, next->end + 1});
    }
    exons.back().end = walker.end_after(last_intron(exons));
}

/// Does `extend` to the right end, and then to the left one.
template <class Extend>
void at_both_ends(Exons& exons, const Walker& rightwards, const Walker& leftwards, const Extend& extend) {
    extend(exons, rightwards, false);
    mirror(exons);
    extend(exons, leftwards, true);
    mirror(exons);
}

/// Scales each isoform's depth, again and again, by how its junctions' reads compare with what all isoforms predict.
/// Averaging square roots keeps one deep junction from outweighing a shallow one, as depth is uneven.
void share_short_reads(std::vector<Isoform>& isoforms, std::span<const Junction> junctions) {
    std::vector<std::vector<std::size_t>> paths;
    for (Isoform& isoform : isoforms) {
        std::vector<std::size_t>& path = paths.emplace_back();
        for (const Span intron : introns_of(isoform.exons))
            path.push_back(find_junction(junctions, intron) - junctions.data());
        isoform.short_depth = 1 + isoform.long_reads;
    }
    for (std::int64_t round = 0; round < tuning::sharing_rounds; ++round) {
        std::vector<double> expected(junctions.size());
        for (std::size_t at = 0; at < paths.size(); ++at) {
            for (const std::size_t junction : paths[at]) expected[junction] += isoforms[at].short_depth;
        }
        for (std::size_t at = 0; at < paths.size(); ++at) {
            if (isoforms[at].short_depth == 0) continue;
            double roots = 0;
            for (const std::size_t junction : paths[at])
                roots += std::sqrt(junctions[junction].short_reads / expected[junction]);
            roots /= static_cast<double>(paths[at].size());
            isoforms[at].short_depth *= roots * roots;
        }
    }
}

}  // namespace

void add_paths(std::vector<Isoform>& isoforms, std::span<const Junction> junctions, const Walker& walker,
               std::int32_t sequence, Strand strand) {
    const Walker leftwards = walker.mirrored();
    std::set<Span> explained;
    const auto explain = [&](const Isoform& isoform) {
        for (const Span intron : introns_of(isoform.exons)) explained.insert(intron);
    };
    for (Isoform& isoform : isoforms) {
        at_both_ends(isoform.exons, walker, leftwards, [&](Exons& exons, const Walker& side, bool is_mirrored) {
            const std::optional<Span> next = side.next_intron(last_intron(exons));
            if (!next || next->begin + tuning::end_slack < exons.back().end) return;
            const Junction& junction = *find_junction(junctions, is_mirrored ? mirrored(*next) : *next);
            const bool is_sparse = isoform.long_reads < tuning::whole_chain_reads &&
                                   junction.reads() >= tuning::lengthening_ratio * isoform.long_reads;
            if (is_sparse || junction.long_reads == 0) walk_to_end(exons, side);
        });
        explain(isoform);
    }
    join_equal_chains(isoforms);

    std::vector<Junction> seeds(junctions.begin(), junctions.end());
    std::ranges::stable_sort(seeds, std::greater{}, &Junction::short_reads);
    for (const auto& seed : seeds) {
        if (seed.short_reads == 0 || explained.contains(seed.span)) continue;
        Exons exons{{seed.span.begin - 1, seed.span.begin}, {seed.span.end, seed.span.end + 1}};
        at_both_ends(exons, walker, leftwards, [](Exons& path, const Walker& side, bool) { walk_to_end(path, side); });
        explain(isoforms.emplace_back(Isoform{{sequence, strand, std::move(exons)}}));
    }
    share_short_reads(isoforms, junctions);
}

}  // namespace dulse::genes::isoforms
