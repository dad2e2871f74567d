#include <dulse/genes/isoforms/assemble/assemble.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>

#include <dulse/genes/isoforms/assemble/by_frames.hpp>
#include <dulse/genes/isoforms/assemble/junctions.hpp>
#include <dulse/genes/isoforms/assemble/long_chains.hpp>
#include <dulse/genes/isoforms/assemble/paths.hpp>
#include <dulse/genes/isoforms/assemble/selection.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::isoforms {
namespace {

void append(std::vector<Isoform>& isoforms, std::vector<Isoform> more) {
    std::ranges::move(more, std::back_inserter(isoforms));
}

std::vector<Isoform> spliced_candidates(Bundle& bundle, Strand strand, const Depth& depth, const Stage& stage,
                                        Assembly& assembly) {
    StrandReads& reads = bundle.on(strand);
    const auto [junctions, long_introns] = settle_junctions(reads, strand, depth, stage.introns.longest);
    assembly.long_introns += long_introns;
    if (junctions.empty()) return {};
    const std::int32_t sequence = bundle.region.sequence;
    std::vector<Isoform> paths = collapse_chains(reads.long_reads, sequence, strand, *stage.sources.genome);
    add_paths(paths, junctions, Walker(junctions, reads.links.sum(), depth), sequence, strand);

    std::vector<Isoform> candidates;
    for (Isoform& path : paths) {
        for (const Span intron : introns_of(path.exons)) {
            path.intron_reads[intron] = std::llround(find_junction(junctions, intron)->reads());
        }
        append(candidates, split_neighbours(std::move(path), depth, stage.sources));
    }
    for (Isoform& candidate : candidates) {
        std::erase_if(candidate.intron_reads,
                      [&](const auto& intron) { return !candidate.span().contains(intron.first); });
    }
    join_equal_chains(candidates);
    return candidates;
}

/// Reads of unknown strand cover both, and the reverse of a gene often has a long open frame.
void add_unless_shadows(std::vector<Isoform> unspliced, std::vector<Isoform>& isoforms) {
    std::ranges::stable_sort(unspliced, std::greater{}, [](const Isoform& each) { return each.cds_bits; });
    for (Isoform& candidate : unspliced) {
        const Span frame = candidate.cds.span;
        const auto overshadows = [&](const Isoform& other) {
            if (!other.span().overlaps(frame)) return false;
            if (!other.is_spliced()) return other.cds.span.overlaps(frame);
            return 2 * length_of(clipped(other.exons, frame)) > frame.length() ||
                   candidate.support() < tuning::intronic_share * other.support();
        };
        if (std::ranges::none_of(isoforms, overshadows)) isoforms.push_back(std::move(candidate));
    }
}

Assembly assemble_bundle(Bundle bundle, const IsoformSettings& settings, const Stage& stage) {
    const auto is_slight = [&](const Isoform& isoform) {
        return std::round(isoform.support()) < settings.min_reads || length_of(isoform.exons) < settings.min_length;
    };
    const Depth forward(bundle.on(Strand::forward).depth.sum());
    const Depth reverse(bundle.on(Strand::reverse).depth.sum());
    Assembly assembly;
    std::vector<Isoform>& isoforms = assembly.isoforms;
    isoforms = spliced_candidates(bundle, Strand::forward, forward, stage, assembly);
    append(isoforms, spliced_candidates(bundle, Strand::reverse, reverse, stage, assembly));
    std::erase_if(isoforms, is_slight);
    isoforms = select_isoforms(std::move(isoforms), settings);

    std::vector<Isoform> unspliced = find_unspliced(bundle.region, Strand::forward, forward, isoforms, stage.sources);
    append(unspliced, find_unspliced(bundle.region, Strand::reverse, reverse, isoforms, stage.sources));
    std::erase_if(unspliced, is_slight);
    add_unless_shadows(std::move(unspliced), isoforms);
    return assembly;
}

}  // namespace

Assembly assemble_isoforms(std::span<const io::Library> libraries, const IsoformSettings& settings,
                           const Stage& stage) {
    const std::vector<io::Region> tiles = cut_up(stage.sources.searched_regions(), tuning::tile_width);
    stage.progress.begin("assembling reads", bases_of(tiles), "bases");

    Assembly all;
    std::vector<Bundle> open;
    for (std::span<const io::Region> rest = tiles; !rest.empty();) {
        const std::span<const io::Region> wave =
            rest.first(std::min(rest.size(), tuning::tiles_for_each_thread * worker_count()));
        rest = rest.subspan(wave.size());
        std::vector<std::vector<Bundle>> read(wave.size());
        for_each_index(wave.size(), [&](std::size_t tile, std::size_t) {
            for (const io::Library& library : libraries) merge_bundles(read[tile], read_bundles(library, wave[tile]));
            stage.progress.advance(wave[tile].span.length());
        });
        for (std::vector<Bundle>& bundles : read) merge_bundles(open, std::move(bundles));

        // Reads of later tiles may still join the bundles at the end.
        const auto unfinished = std::ranges::find_if(
            open, [&](const Bundle& bundle) { return !rest.empty() && touches(bundle.region, rest.front()); });
        std::vector<Assembly> assembled(unfinished - open.begin());
        for_each_index(assembled.size(), [&](std::size_t bundle, std::size_t) {
            assembled[bundle] = assemble_bundle(std::move(open[bundle]), settings, stage);
        });
        open.erase(open.begin(), unfinished);
        for (Assembly& some : assembled) {
            append(all.isoforms, std::move(some.isoforms));
            all.long_introns += some.long_introns;
        }
    }
    all.faint = drop_faint(all.isoforms);
    sort_by_place(all.isoforms);
    return all;
}

}  // namespace dulse::genes::isoforms
