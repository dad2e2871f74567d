#include <dulse/align/grid/shown_exons.hpp>

#include <dulse/align/grid/tuning.hpp>
#include <dulse/sdk/filter.hpp>

namespace dulse::align {
namespace {

bool holds_trunk(Interval exon, std::span<const Trunk> trunks) {
    const auto trunk =
        std::ranges::partition_point(trunks, [&](const Trunk& one) { return one.end().genome <= exon.begin; });
    return trunk != trunks.end() && trunk->begin.genome < exon.end;
}

bool is_mostly_unknown(Interval exon, const Locus& locus) {
    const auto bases = std::span(locus.bases).subspan(exon.begin, exon.length());
    return 2 * std::ranges::count(bases, io::unknown_base) > exon.length();
}

/// Whether the genome has the exon's very bases at `position` too.
bool repeats_at(Interval exon, Position position, const Locus& locus) {
    return position >= 0 && position + exon.length() <= locus.length() &&
           std::equal(&locus.bases[exon.begin], &locus.bases[exon.begin] + exon.length(), &locus.bases[position]);
}

bool is_noisy(const Locus& locus) { return !locus.oriented.is_cds() && !locus.is_own_gene(); }

/// Whether an outer exon is so short that the noise at the end of an inexact transcript would match somewhere.
bool is_scrap(Interval exon, Interval intron, const Locus& locus) {
    return exon.length() < grid_tuning::least_noisy_outer_exon && is_noisy(locus) &&
           sdk::reads_with(locus.view(), {intron.begin, intron.end}) == 0;
}

bool is_tail(Interval exon, io::Base base, const Locus& locus) {
    const auto bases = std::span(locus.bases).subspan(exon.begin, exon.length());
    return is_noisy(locus) &&
           static_cast<double>(std::ranges::count(bases, base)) >= grid_tuning::least_tail_share * exon.length();
}

}  // namespace

std::vector<bool> find_shown_exons(const Alignment& alignment, const Locus& locus) {
    std::vector<bool> shown{false};
    for (const StepRun run : alignment.runs) {
        if (run.step == Step::intron) shown.push_back(false);
        if (run.step == Step::pair) shown.back() = true;
    }
    if (shown.size() == 1) return shown;
    const std::vector<AlignedExon> exons = alignment.exons();
    for (std::size_t index = 0; index < exons.size(); ++index) {
        const Interval exon = exons[index].genome;
        if (!holds_trunk(exon, locus.trunks) && is_mostly_unknown(exon, locus)) shown[index] = false;
    }
    const Interval first = exons.front().genome;
    const Interval first_intron{first.end, exons[1].genome.begin};
    if (repeats_at(first, first_intron.end - first.length(), locus) || is_scrap(first, first_intron, locus) ||
        is_tail(first, DULSE_T, locus)) {
        shown.front() = false;
    }
    const Interval last = exons.back().genome;
    const Interval last_intron{exons[exons.size() - 2].genome.end, last.begin};
    if (repeats_at(last, last_intron.begin, locus) || is_scrap(last, last_intron, locus) ||
        is_tail(last, DULSE_A, locus))
        shown.back() = false;
    return shown;
}

}  // namespace dulse::align
