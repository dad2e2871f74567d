#include <dulse/genes/isoforms/isoforms.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <iterator>
#include <limits>
#include <optional>

#include <dulse/genes/isoforms/assemble/assemble.hpp>
#include <dulse/genes/isoforms/join/gather.hpp>
#include <dulse/genes/isoforms/join/read_tracks.hpp>
#include <dulse/genes/isoforms/join/reconcile.hpp>
#include <dulse/genes/isoforms/shape/tuning.hpp>
#include <dulse/io/reads/read_spool.hpp>
#include <dulse/model/build_model.hpp>

namespace dulse::genes {

using isoforms::Isoform;
using isoforms::Member;

struct Isoforms::State {
    [[nodiscard]] std::span<const Isoform> beginning_in(const io::Region& region) const {
        const auto first_from = [&](std::int64_t position) {
            return std::ranges::lower_bound(
                assembled, std::pair{region.sequence, position}, {},
                [](const Isoform& each) { return std::pair{each.sequence, each.span().begin}; });
        };
        return {first_from(region.span.begin), first_from(region.span.end)};
    }

    IsoformSettings settings;
    const Stage& stage;
    std::optional<io::ReadSpool> spool;
    std::optional<io::ReadEvidence> spooled;
    std::vector<const io::ReadEvidence*> reads;
    std::int64_t short_read_length = std::numeric_limits<std::int64_t>::max();
    std::vector<Isoform> assembled;
};

Isoforms::Isoforms(const IsoformSettings& settings, const Stage& stage) : state_(new State{settings, stage}) {}

Isoforms::~Isoforms() = default;

void Isoforms::add_read(const Transcript& read) {
    const Model& model = read.model;
    if (model.rank != 1) return;
    if (!state_->spool) state_->spool.emplace(*state_->stage.sources.genome);
    const QueryAlignment& match = *model.alignment;
    const bool is_reversed = match.query_reversed != model.is_reverse();
    state_->spool->add(
        {model.sequence, model.span().begin, match.cigar.words, is_reversed, model.strand, match.mapping_quality});
}

void Isoforms::assemble(GeneSink& sink) {
    State& state = *state_;
    const Stage& stage = state.stage;
    const io::Genome& genome = *stage.sources.genome;
    if (stage.sources.reads != nullptr) state.reads.push_back(stage.sources.reads);
    if (state.spool) {
        const auto ignore = [](const auto&) {};
        state.reads.push_back(
            &state.spooled.emplace(std::array{state.spool->finish()}, genome, io::EvidenceSettings{}, ignore));
    }
    if (state.reads.empty()) return;

    std::vector<io::Library> libraries;
    for (const io::ReadEvidence* const reads : state.reads) {
        for (const io::IndexedReads* const file : reads->files()) {
            const io::Library& library =
                libraries.emplace_back(*file, genome, reads->settings(), stage.introns.shortest);
            // Without its folders, as notes go into the report.
            const std::string name = std::filesystem::path(file->name()).filename();
            sink.note("Reads",
                      fmt::format("{}: {}", reads == stage.sources.reads ? name : "the queries", library.describe()));
            if (const io::LibraryKind& kind = library.kind(); !kind.is_long && kind.read_length > 0) {
                state.short_read_length = std::min(state.short_read_length, kind.read_length);
            }
        }
    }
    isoforms::Assembly assembly = isoforms::assemble_isoforms(libraries, state.settings, stage);
    state.assembled = std::move(assembly.isoforms);
    sink.note("Assembled", fmt::format("{} transcripts from reads, {} of them spliced; {} more were too faint",
                                       state.assembled.size(),
                                       std::ranges::count_if(state.assembled, &Isoform::is_spliced), assembly.faint));
    if (assembly.long_introns > 0) {
        stage.warn(fmt::format(
            "many reads show {} introns of more than {} bases, so those genes are in pieces; raise --max-intron",
            assembly.long_introns, stage.introns.longest));
    }
}

std::vector<io::Region> Isoforms::loci() const {
    std::vector<io::Region> loci;
    for (const Isoform& isoform : state_->assembled) {
        if (loci.empty() || loci.back().sequence != isoform.sequence || !loci.back().span.overlaps(isoform.span())) {
            loci.push_back({isoform.sequence, isoform.span()});
        }
        loci.back().span.end = std::max(loci.back().span.end, isoform.span().end);
    }
    return loci;
}

std::span<const Isoform> Isoforms::beginning_in(const io::Region& region) const { return state_->beginning_in(region); }

std::vector<Model> Isoforms::models(const io::Region& region) const {
    std::vector<Model> models;
    for (Isoform isoform : state_->beginning_in(region)) {
        if (isoform.cds_bits < isoforms::tuning::sure_frame_bits) isoform.take({});
        models.push_back(isoforms::model_of({std::move(isoform)}, state_->stage.sources, state_->short_read_length));
    }
    return models;
}

std::vector<Gene> Isoforms::join(const io::Region& region, std::vector<Gene> decoded, const FrameScorer& score) const {
    const State& state = *state_;
    if (state.reads.empty()) return decoded;
    const auto codes = [](const Gene& gene) {
        return std::ranges::all_of(gene.transcripts,
                                   [](const Transcript& each) { return each.model.intact_cds().has_value(); });
    };
    const auto others = std::ranges::stable_partition(decoded, codes);
    std::vector<Member> members;
    for (const Gene& gene : std::span(decoded.begin(), others.begin())) {
        for (const Transcript& transcript : gene.transcripts) members.push_back(isoforms::member_of(gene, transcript));
    }
    std::vector<Isoform> assembled;
    // What is left of a pseudogene's frame is no gene, even if reads cover it.
    std::ranges::copy_if(state.beginning_in(region), std::back_inserter(assembled), [&](const Isoform& isoform) {
        return isoform.is_spliced() ||
               std::ranges::none_of(others, [&](const Gene& gene) { return gene.span.overlaps(isoform.cds.span); });
    });
    const Sources& sources = state.stage.sources;
    std::vector<Gene> genes =
        isoforms::gather_genes(isoforms::reconcile(std::move(members), std::move(assembled), sources, score),
                               state.settings, sources, state.short_read_length);
    std::ranges::move(others, std::back_inserter(genes));
    std::ranges::stable_sort(genes, {}, &Gene::span);
    for (Gene& gene : genes) isoforms::add_read_tracks(gene, state.reads);
    return genes;
}

}  // namespace dulse::genes
