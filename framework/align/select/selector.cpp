#include <dulse/align/select/selector.hpp>

#include <algorithm>

#include <dulse/align/select/tuning.hpp>
#include <dulse/io/queries/product_name.hpp>
#include <dulse/model/regions.hpp>
#include <dulse/work/parallel.hpp>

namespace dulse::align {
namespace {

using namespace select_tuning;

std::int64_t residues_to_index(const Sources& sources) {
    constexpr std::int64_t always_affordable = 1'000'000;
    const double share = most_indexed_per_base * static_cast<double>(bases_of(sources.searched_regions()));
    return std::clamp(static_cast<std::int64_t>(share), always_affordable, most_indexed);
}

}  // namespace

bool Selector::Candidate::repeats(const Candidate& other) const {
    return (!species.empty() && species == other.species) || sketch.is_near(other.sketch);
}

Selector::Selector(const Sources& sources, std::int64_t max_intron, Progress& progress)
    : places_(find_open_frames(sources, residues_to_index(sources), progress), max_intron) {}

void Selector::offer(std::vector<io::Query> proteins) {
    std::vector<std::vector<Claim>> claims(proteins.size());
    std::vector<std::shared_ptr<Candidate>> candidates(proteins.size());
    for_each_index(proteins.size(), [&](std::size_t index, std::size_t) {
        io::Query& protein = proteins[index];
        claims[index] = places_.claims_of(residues_of(protein.residues));
        if (claims[index].empty()) return;
        std::string species = io::species_name(protein.name, protein.description);
        const WordSketch sketch(protein.residues);
        const std::int64_t number = offered_ + static_cast<std::int64_t>(index);
        candidates[index] =
            std::make_shared<Candidate>(Candidate{{number, std::move(protein)}, std::move(species), sketch});
    });
    for (std::size_t index = 0; index < proteins.size(); ++index) {
        for (const Claim claim : claims[index]) enter({claim.score, candidates[index]}, shortlists_[claim.frame]);
    }
    offered_ += std::ssize(proteins);
}

void Selector::enter(Claimant claimant, Shortlist& shortlist) {
    const auto is_repeated = [&](const Claimant& other) { return other.candidate->repeats(*claimant.candidate); };
    const auto place = std::ranges::upper_bound(shortlist, claimant.score, std::greater{}, &Claimant::score);
    const std::ptrdiff_t rank = place - shortlist.begin();
    if (rank == proteins_per_place || std::any_of(shortlist.begin(), place, is_repeated)) return;
    std::erase_if(shortlist, is_repeated);
    shortlist.insert(shortlist.begin() + rank, std::move(claimant));
    while (shortlist.size() > proteins_per_place ||
           shortlist.back().score < least_share_of_best * shortlist.front().score) {
        shortlist.pop_back();
    }
}

std::vector<SelectedProtein> Selector::finish() && {
    std::map<std::int64_t, Candidate*> kept;
    for (const auto& [frame, shortlist] : shortlists_) {
        for (const auto& [score, candidate] : shortlist) kept.emplace(candidate->protein.number, candidate.get());
    }
    std::vector<SelectedProtein> selected;
    selected.reserve(kept.size());
    for (const auto& [number, candidate] : kept) selected.push_back(std::move(candidate->protein));
    return selected;
}

}  // namespace dulse::align
