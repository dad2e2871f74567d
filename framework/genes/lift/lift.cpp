#include <dulse/genes/lift/lift.hpp>

#include <algorithm>
#include <set>
#include <utility>

#include <dulse/genes/lift/place/probe_search.hpp>
#include <dulse/genes/lift/place/queries.hpp>
#include <dulse/genes/lift/results.hpp>
#include <dulse/genes/lift/tuning.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::genes {

using namespace lift;

struct Lift::State {
    State(const LiftSettings& given, const std::filesystem::path& fasta, const std::filesystem::path& genes,
          const Sources& sources, const io::Warn& warn)
        : settings(given),
          regions(sources.regions),
          reference(fasta, genes, warn),
          inventory(reference),
          finder(inventory, sources),
          followed(inventory.segments.size()) {}

    /// Looks for each segment whose locus is in doubt beside the neighbours that `leads` accepts. That finds what is
    /// too short, too common or too changed to have probes.
    void look_beside_neighbours(bool (*leads)(const Guide&), Progress& progress) {
        const Landmarks landmarks(inventory, loci);
        for_each_index(loci.size(), [&](std::size_t index, std::size_t) {
            progress.advance(1);
            const auto segment = static_cast<std::int32_t>(index);
            const auto is_supported = [&](const Placement& locus) { return landmarks.support(segment, locus) > 0; };
            if (landmarks.has(segment) && std::ranges::any_of(loci[index], is_supported)) return;
            std::vector<Guide> guides = landmarks.guides(segment);
            std::ranges::stable_sort(guides, {}, &Guide::distance);
            for (const Guide& guide : guides) {
                if (!leads(guide) || !followed[index].insert(guide.segment).second) continue;
                const auto is_there = [&](const Placement& locus) { return locus.fits && guide.is_near(locus); };
                if (loci[index].size() == 1 && is_there(loci[index].front())) continue;
                BaseMap anchors;
                anchors.append(guide.block);
                finder.add_near(inventory.segments[index], guide.track, anchors, 0, loci[index]);
            }
        });
    }

    /// A gene with copies in view goes to the aligner if one of them does not fit.
    void choose_requests() {
        const Landmarks landmarks(inventory, loci);
        const std::vector<Assignment> assignments = assign_loci(inventory, loci, settings);
        for (std::int32_t segment = 0; segment < std::ssize(assignments); ++segment) {
            const auto is_settled = [&](const Placement* locus) {
                if (locus == nullptr || !locus->fits) return false;
                return locus->likeness >= tuning::settled_likeness ||
                       (locus->likeness >= tuning::syntenic_likeness && landmarks.support(segment, *locus) > 0);
            };
            const Assignment& assignment = assignments[segment];
            if (is_settled(assignment.locus) && std::ranges::all_of(assignment.spare, is_settled)) continue;
            add_requests(inventory, segment, requests);
        }
    }

    LiftSettings settings;
    std::span<const io::Region> regions;
    io::Reference reference;
    Inventory inventory;
    LocusFinder finder;
    Loci loci;
    std::vector<std::set<std::int32_t>> followed;  ///< For each segment, the neighbours that it was sought beside.
    std::vector<Request> requests;
};

Lift::Lift(const LiftSettings& settings, const std::filesystem::path& reference,
           const std::filesystem::path& reference_genes, const Sources& sources, Progress& progress,
           const io::Warn& warn)
    : state_(std::make_unique<State>(settings, reference, reference_genes, sources, warn)) {
    state_->inventory.warn_of_defects(warn);
    const ProbeSearch probes(state_->inventory, state_->finder, *sources.genome, progress);
    state_->loci = probes.find_best();
    const auto is_sure = [](const Guide& guide) {
        return guide.likeness >=
               (guide.distance <= tuning::longest_lead ? tuning::syntenic_likeness : tuning::settled_likeness);
    };
    progress.begin("following neighbours", tuning::guided_rounds * std::ssize(state_->loci), "genes");
    for (int round = 0; round < tuning::guided_rounds; ++round) state_->look_beside_neighbours(is_sure, progress);
    if (settings.copies) probes.add_copies(assign_loci(state_->inventory, state_->loci, {}), state_->loci);
    state_->choose_requests();
}

Lift::~Lift() = default;

std::int64_t Lift::longest_intron() const {
    return std::max(tuning::intron_growth * state_->inventory.longest_intron(), tuning::least_intron_limit);
}

std::unique_ptr<io::QuerySource> Lift::open_queries() const {
    return open_requests(state_->inventory, state_->requests);
}

void Lift::place(SortedModels& models, const Stage& stage, GeneSink& sink) {
    State& state = *state_;
    std::vector<std::vector<SplicedAlignment>> alignments(state.loci.size());
    stage.progress.begin("gathering", 0, "alignments");
    models.replay([&](const Transcript& aligned) {
        stage.progress.advance(1);
        const Request request = state.requests.at(aligned.query->number);
        std::optional<SplicedAlignment> alignment =
            alignment_of(state.inventory, request, aligned, *stage.sources.codes);
        if (alignment) alignments[request.segment].push_back(*std::move(alignment));
    });
    stage.progress.begin("placing", std::ssize(alignments), "genes");
    for_each_index(alignments.size(), [&](std::size_t index, std::size_t) {
        state.finder.add_aligned(state.inventory.segments[index], std::move(alignments[index]), state.loci[index]);
        stage.progress.advance(1);
    });
    if (!state.requests.empty()) {
        stage.progress.begin("following neighbours", std::ssize(state.loci), "genes");
        state.look_beside_neighbours([](const Guide&) { return true; }, stage.progress);
    }
    Results(state.settings, state.inventory, state.loci, stage).write(state.regions, sink);
}

}  // namespace dulse::genes
