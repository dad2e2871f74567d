#include <dulse/genes/lift/results.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include <dulse/genes/lift/carry/mender.hpp>
#include <dulse/genes/lift/carry/shapes.hpp>
#include <dulse/genes/lift/place/occupancy.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/genes/lift/write/losses.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes::lift {
namespace {

constexpr std::size_t genes_at_once = 512;

bool is_in_gap(const Segment& segment, const Guide& guide, const io::Genome& genome) {
    const io::Span own = segment.region.span;
    const std::int64_t diagonal = guide.block.diagonal();
    const io::Piece expected =
        guide.track.piece({own.begin + diagonal - tuning::gap_reach, own.end + diagonal + tuning::gap_reach});
    const io::Bases bases = io::Excerpt(genome, {expected.sequence, {}}, false).read(expected);
    const std::int64_t length = genome.sequences()[expected.sequence].length;
    // What lies beyond a sequence's end may be anywhere, so only a gap within it counts.
    const std::int64_t outside = std::min(
        std::max<std::int64_t>(-expected.span.begin, 0) + std::max<std::int64_t>(expected.span.end - length, 0),
        std::ssize(bases));
    return std::ranges::count(bases, io::unknown_base) - outside >= tuning::gap_bases;
}

/// Gives the gene its transcripts and lines. Tells whether one of them could do with a mender.
bool carry(LiftedGene& gene, const Inventory& inventory, const Sources& sources, const Mender* mender,
           double min_coverage) {
    const GeneMap::Part& first = gene.map.parts().front();
    const Excerpts bases(inventory, *first.segment, *sources.genome, *first.placement);
    io::Location body;
    for (const std::int32_t index : gene.original->segments) {
        const Segment& segment = inventory.segments[index];
        std::ranges::copy(location_of(segment.region.sequence, segment.body), std::back_inserter(body));
    }
    gene.likeness = gene.map.measure(body, bases);
    gene.transcripts.clear();
    gene.status = gene.original->transcripts.empty() && gene.likeness.coverage() < min_coverage ? Status::partial
                                                                                                : Status::intact;
    bool has_failed = false;
    for (std::int32_t index = 0; index < std::ssize(gene.original->transcripts); ++index) {
        const TranscriptCarrier carrier(*gene.original, index, gene.map, bases, sources);
        has_failed |= mender == nullptr && carrier.needs_mending();
        gene.status = std::max(gene.status, gene.transcripts.emplace_back(carrier.carry(mender, min_coverage)).status);
    }
    for (const io::Piece& insertion : gene.map.long_insertions(body)) {
        const auto keeps = [&](const LiftedTranscript& transcript) { return transcript.has_in_exon(insertion); };
        if (gene.transcripts.empty() || std::ranges::any_of(gene.transcripts, keeps))
            gene.likeness.add_rest_of(insertion);
    }
    gene.lines = carry_lines(inventory, *gene.original, gene.map, gene.transcripts);
    return has_failed;
}

/// Whether the gene has only a scrap of a locus, which nothing explains: most are domains of other genes.
bool is_stray(const LiftedGene& gene, const Landmarks& landmarks, double min_coverage) {
    if (gene.status <= Status::mended || gene.likeness.coverage() >= min_coverage ||
        gene.likeness.identity() >= tuning::settled_likeness)
        return false;
    return landmarks.support(gene.original->segments.front(), *gene.map.parts().front().placement) == 0;
}

/// The regions are sorted and disjoint.
bool touches(std::span<const io::Region> regions, const io::Region& place) {
    const auto beyond = std::ranges::lower_bound(regions, io::Region{place.sequence, {place.span.end, 0}});
    return beyond != regions.begin() && beyond[-1].sequence == place.sequence && beyond[-1].span.overlaps(place.span);
}

Footprint coding_footprint(const LiftedGene& gene) {
    Footprint footprint{gene.map.parts().front().segment};
    for (const LiftedTranscript& transcript : gene.transcripts) {
        for (const io::Piece& piece : transcript.shape.coding) {
            footprint.sequence = piece.sequence;
            footprint.strand = piece.strand;
            footprint.spans.push_back(piece.span);
        }
    }
    footprint.spans = united(std::move(footprint.spans));
    return footprint;
}

}  // namespace

Results::Results(const LiftSettings& settings, const Inventory& inventory, const Loci& loci, const Stage& stage)
    : settings_(settings), inventory_(inventory), stage_(stage) {
    const std::vector<Assignment> assignments = assign_loci(inventory, loci, settings);
    const Landmarks landmarks(inventory, loci);
    for (const ReferenceGene& gene : inventory.genes) add_genes(gene, assignments, landmarks);

    std::vector<char> has_failed(lifted_.size());
    stage.progress.begin("lifting", std::ssize(lifted_), "genes");
    for_each_index(lifted_.size(), [&](std::size_t index, std::size_t) {
        has_failed[index] =
            static_cast<char>(carry(lifted_[index], inventory, stage.sources, nullptr, settings.min_coverage));
        stage.progress.advance(1);
    });
    std::vector<std::size_t> failed;
    for (std::size_t index = 0; index < lifted_.size(); ++index) {
        if (has_failed[index] != 0) failed.push_back(index);
    }
    if (settings.mend && !failed.empty()) {
        mend(failed);
        // Where few genes are intact, they are a biased sample: the mended ones teach more.
        if (static_cast<double>(failed.size()) >
            tuning::most_failed_for_one_round * static_cast<double>(lifted_.size()))
            mend(failed);
        drop_fused(failed);
    }
    for (LiftedGene& gene : lifted_) {
        std::string& reason = reasons_[gene.original - inventory.genes.data()];
        if (gene.copy == 0 && reason.empty() && is_stray(gene, landmarks, settings.min_coverage)) {
            reason = fmt::format("not found: only {:.0f}% of it aligns, away from its neighbours",
                                 100 * gene.likeness.coverage());
            gene.lines.clear();
        }
        if (gene.lines.empty() && gene.copy == 0 && reason.empty()) reason = "not found";
    }
    std::erase_if(lifted_, [](const LiftedGene& gene) { return gene.lines.empty(); });
}

void Results::add_genes(const ReferenceGene& gene, const std::vector<Assignment>& assignments,
                        const Landmarks& landmarks) {
    std::string& reason = reasons_.emplace_back(gene.obstacle);
    if (gene.segments.empty()) return;
    LiftedGene lifted{&gene};
    for (const std::int32_t segment : gene.segments) {
        if (const Placement* locus = assignments[segment].locus) lifted.map.add(inventory_.segments[segment], *locus);
    }
    const std::int32_t first = gene.segments.front();
    const Segment& segment = inventory_.segments[first];
    if (lifted.map.parts().empty()) {
        const auto shows_gap = [&](const Guide& guide) { return is_in_gap(segment, guide, *stage_.sources.genome); };
        const Segment* const rival = assignments[first].rival;
        reason = std::ranges::any_of(landmarks.guides(first), shows_gap) ? "in a gap of the assembly"
                 : rival != nullptr ? "locus taken: by " + inventory_.gene_of(*rival).title()
                                    : "not found";
        return;
    }
    lifted_.push_back(std::move(lifted));
    if (gene.segments.size() > 1) return;
    for (std::int32_t copy = 0; const Placement* locus : assignments[first].spare) {
        lifted_.push_back({.original = &gene, .copy = ++copy});
        lifted_.back().map.add(segment, *locus);
    }
}

void Results::mend(const std::vector<std::size_t>& failed) {
    std::vector<ExonChain> sound;
    for (const LiftedGene& gene : lifted_) {
        for (std::size_t index = 0; index < gene.transcripts.size() && gene.copy == 0; ++index) {
            const LiftedTranscript& transcript = gene.transcripts[index];
            const Translation& translation = transcript.translation;
            if (transcript.status > Status::mended || !translation.has_start || !translation.has_stop ||
                translation.count('*') > 0 || !gene.original->transcripts[index].is_colinear ||
                !gene.original->transcripts[index].recoded.empty() || has_slip(transcript.shape.coding))
                continue;
            sound.push_back(coding_chain_of(transcript.shape));
            break;
        }
    }
    const Mender mender(stage_, std::move(sound));
    stage_.progress.begin("mending", std::ssize(failed), "genes");
    for_each_index(failed.size(), [&](std::size_t index, std::size_t) {
        carry(lifted_[failed[index]], inventory_, stage_.sources, &mender, settings_.min_coverage);
        stage_.progress.advance(1);
    });
}

/// Two genes of the reference may be mended into one frame. The one that matches more of it keeps it.
void Results::drop_fused(const std::vector<std::size_t>& failed) {
    std::vector<std::size_t> order(lifted_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto is_new = [&](std::size_t index) { return std::ranges::binary_search(failed, index); };
    std::ranges::stable_sort(order, {}, [&](std::size_t index) {
        return std::tuple(is_new(index), lifted_[index].status, -lifted_[index].likeness.matches);
    });
    Occupancy taken;
    for (const std::size_t index : order) {
        LiftedGene& gene = lifted_[index];
        Footprint footprint = coding_footprint(gene);
        const Segment* const rival = is_new(index) ? taken.rival_of(footprint) : nullptr;
        if (rival == nullptr) {
            taken.add(std::move(footprint));
            continue;
        }
        carry(gene, inventory_, stage_.sources, nullptr, settings_.min_coverage);
        if (gene.status == Status::intact) continue;
        gene.lines.clear();
        if (gene.copy == 0)
            reasons_[gene.original - inventory_.genes.data()] =
                "locus taken: it is one gene with " + inventory_.gene_of(*rival).title();
    }
}

void Results::write_genes(GeneSink& sink) const {
    std::vector<std::pair<io::Region, const LiftedGene*>> order;
    for (const LiftedGene& gene : lifted_) {
        for (const io::Region& region : gene.regions()) order.emplace_back(region, &gene);
    }
    std::ranges::sort(order);
    stage_.progress.begin("writing", std::ssize(order), "genes");
    const GeneBuilder builder(inventory_, *stage_.sources.genome);
    for (std::size_t first = 0; first < order.size(); first += genes_at_once) {
        std::vector<Gene> genes(std::min(genes_at_once, order.size() - first));
        for_each_index(genes.size(), [&](std::size_t index, std::size_t) {
            genes[index] = builder.build(*order[first + index].second, order[first + index].first);
        });
        for (const Gene& gene : genes) sink.write(gene);
        stage_.progress.advance(std::ssize(genes));
    }
}

void Results::warn_of_inherited_stops() const {
    const auto has_stop = [](const LiftedGene& gene) {
        return gene.copy == 0 && std::ranges::any_of(gene.transcripts, [](const LiftedTranscript& transcript) {
                   return std::ranges::count(transcript.notes, inherited_stop) > 0;
               });
    };
    const auto first = std::ranges::find_if(lifted_, has_stop);
    if (first == lifted_.end()) return;
    stage_.warn(fmt::format(
        "{}:{}: {} has a stop codon inside its CDS in the reference too ({} in all), so it is a pseudogene for NCBI; "
        "if that is selenocysteine or another genetic code, add transl_except or transl_table",
        inventory_.reference.annotation().file, first->original->top().number, first->original->title(),
        std::ranges::count_if(lifted_, has_stop)));
}

void Results::write(std::span<const io::Region> regions, GeneSink& sink) {
    const auto is_outside = [&](const LiftedGene& gene) {
        return !regions.empty() &&
               std::ranges::none_of(gene.regions(), [&](const io::Region& own) { return touches(regions, own); });
    };
    const auto outside =
        std::ranges::count_if(lifted_, [&](const LiftedGene& gene) { return gene.copy == 0 && is_outside(gene); });
    std::erase_if(lifted_, is_outside);
    warn_of_inherited_stops();
    write_genes(sink);
    std::int64_t number = 0;
    const auto write_loss = [&](Loss loss) {
        loss.feature.number = number++;
        sink.write_unplaced(loss.feature, loss.reason);
    };
    std::map<std::string, std::int64_t> by_reason;
    for (std::size_t index = 0; index < reasons_.size(); ++index) {
        const std::string& reason = reasons_[index];
        if (reason.empty()) continue;
        write_loss(loss_of(inventory_.genes[index], reason));
        ++by_reason[reason.substr(0, reason.find(':'))];
    }
    const std::int64_t missing = number;
    std::array<std::int64_t, 4> counts{};
    std::int64_t copies = 0;
    for (const LiftedGene& gene : lifted_) {
        ++(gene.copy > 0 ? copies : counts[static_cast<std::size_t>(gene.status)]);
        if (gene.copy == 0) std::ranges::for_each(lost_lines(gene), write_loss);
    }
    sink.note("Reference",
              fmt::format("{} genes and other features: {} intact, {} mended, {} partial, {} broken, {} not lifted",
                          reasons_.size(), counts[0], counts[1], counts[2], counts[3], missing));
    if (outside > 0) sink.note("", fmt::format("{} not written: outside the regions", outside));
    for (const auto& [reason, count] : by_reason) sink.note("", fmt::format("{} not lifted: {}", count, reason));
    if (settings_.copies) sink.note("Copies", fmt::format("{} more", copies));
}

}  // namespace dulse::genes::lift
