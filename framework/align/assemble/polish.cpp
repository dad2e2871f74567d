#include <dulse/align/assemble/polish.hpp>

#include <dulse/align/assemble/split_codons.hpp>
#include <dulse/model/spans.hpp>

namespace dulse::align {
namespace {

/// The trunks that lie in the windows. Any other would bar the way.
std::vector<Trunk> trunks_within(std::span<const Trunk> trunks, std::span<const Interval> windows) {
    std::vector<Trunk> inside;
    for (const Trunk& trunk : trunks) {
        const auto window = std::ranges::lower_bound(windows, trunk.end().genome, {}, &Interval::end);
        if (window != windows.end() && window->begin <= trunk.begin.genome) inside.push_back(trunk);
    }
    return inside;
}

WeighedAlignment best_alignment(Scope scope, const Settings& settings, Aligner& aligner) {
    scope.windows = united(std::move(scope.windows));
    const std::vector<Trunk> trunks = trunks_within(aligner.locus().trunks, scope.windows);
    if (settings.assemble.bounded) scope.trunks = trunks;
    std::vector<WeighedAlignment> alignments = aligner.align(scope);
    return alignments.empty() ? WeighedAlignment{} : std::move(alignments.front());
}

}  // namespace

Alignment polish(const Assembly& assembly, std::span<const WeightedIntron> special, const Settings& settings,
                 Aligner& aligner) {
    const auto as_assembled = [&] {
        return best_alignment({.windows = assembly.exons, .listed = assembly.introns, .listed_only = true}, settings,
                              aligner);
    };
    if (!settings.candidates.find || settings.polish.flank == 0) return as_assembled().alignment;

    std::vector<Interval> windows = assembly.exons;
    for (const Rival& rival : assembly.rivals) {
        if (rival.margin <= settings.polish.rival_margin) windows.push_back(rival.exon);
    }
    // Linear gap costs may drop a sure exon rather than pass over query bases that the genome lacks.
    for (const Trunk& trunk : aligner.locus().trunks) {
        const auto holds = [&](Interval exon) {
            return exon.begin <= trunk.begin.genome && trunk.end().genome <= exon.end;
        };
        if (std::ranges::any_of(assembly.exons, holds)) continue;
        const auto rival = std::ranges::find_if(assembly.rivals, holds, &Rival::exon);
        if (rival != assembly.rivals.end()) windows.push_back(rival->exon);
    }
    const auto flank = static_cast<Position>(settings.polish.flank);
    for (Interval& window : windows) window = aligner.locus().clip({window.begin - flank, window.end + flank});
    std::vector<WeightedIntron> listed = assembly.introns;
    listed.insert(listed.end(), special.begin(), special.end());
    WeighedAlignment polished = best_alignment({.windows = std::move(windows), .listed = listed}, settings, aligner);

    // The grid is blind to the weights of whole exons, and may have undone what they decided.
    if (polished.exon_weight < assembly.exon_weight || !is_possible(polished.merit)) {
        if (WeighedAlignment assembled = as_assembled(); assembled.merit >= polished.merit)
            polished = std::move(assembled);
    }
    complete_split_codons(polished.alignment, aligner);
    return std::move(polished.alignment);
}

}  // namespace dulse::align
