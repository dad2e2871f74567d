#include <dulse/align/assemble/holes.hpp>

#include <cstring>

#include <dulse/align/assemble/cut_ends.hpp>
#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

bool is_long_insertion(StepRun run) { return run.step == Step::insertion && run.length >= least_lost_exon; }

/// The steps from one cut end to the other. An exon that runs into the hole goes on in it, which keeps its frame.
std::optional<std::vector<StepRun>> steps_across(const CutEnd& left, const CutEnd& right, Interval hole,
                                                 const LocusFilters& filters) {
    const Cell from = left.alignment.end();
    const Cell to = right.alignment.begin;
    const Position skipped = to.query - from.query;
    const bool enters = left.at_edge || right.at_edge;
    if (skipped < (enters ? 0 : least_lost_exon)) return std::nullopt;
    const StepRun hidden{Step::pair, enters ? std::min(skipped, hole.length()) : 0};
    const StepRun inserted{Step::insertion, skipped - hidden.length};
    const Position passed = to.genome - from.genome - hidden.length;
    const Position donor = from.genome + (left.at_edge ? hidden.length : 0);
    const Interval intron{donor, donor + passed};
    const bool may_be_intron = !filters.weigh_introns({&intron, 1}).empty();
    if (left.at_edge && right.at_edge) {
        // Assemblers only estimate the length of a gap, but the hole may as well hide a whole intron.
        return std::vector{hidden, inserted, {may_be_intron ? Step::intron : Step::deletion, passed}};
    }
    if (!may_be_intron) return std::nullopt;
    if (left.at_edge) return std::vector{hidden, inserted, {Step::intron, passed}};
    return std::vector{inserted, {Step::intron, passed}, hidden};
}

/// `hole` is a gap in the assembly, or the mere place of an insertion. `cost` is that of the query bases passed over.
void bridge(Interval hole, double cost, Alignment& alignment, Aligner& aligner) {
    const Interval whole{0, aligner.locus().length()};
    const auto cut = [&](Interval side, End end) {
        return cut_at_site(steps_within(alignment, side), end, hole.length() > 0 ? side : whole, aligner);
    };
    const std::optional left = cut({whole.begin, hole.begin}, End::back);
    const std::optional right = cut({hole.end, whole.end}, End::front);
    if (!left || !right) return;
    const std::optional steps = steps_across(*left, *right, hole, aligner.filters());
    if (!steps) return;

    Alignment bridged = left->alignment;
    for (const StepRun run : *steps) bridged.append(run);
    for (const StepRun run : right->alignment.runs) bridged.append(run);
    Points merit = left->merit() + right->merit() - to_points(cost);
    for (const StepRun run : *steps)
        merit += run.step == Step::intron ? aligner.filters().lengths.weight(run.length) : 0;
    Alignment rival = alignment;
    aligner.rescore(rival);
    if (merit <= rival.score || bridged.introns().size() > rival.introns().size()) return;
    aligner.rescore(bridged);
    alignment = std::move(bridged);
}

}  // namespace

std::vector<Interval> find_assembly_gaps(const Locus& locus, Interval stretch) {
    std::vector<Interval> gaps;
    const io::Base* const bases = locus.bases.data();
    for (Position end = stretch.begin; end < stretch.end;) {
        const void* const unknown = std::memchr(bases + end, io::unknown_base, stretch.end - end);
        if (unknown == nullptr) break;
        const auto begin = static_cast<Position>(static_cast<const io::Base*>(unknown) - bases);
        for (end = begin; end < stretch.end && bases[end] == io::unknown_base;) ++end;
        if (end - begin >= least_assembly_gap) gaps.push_back({begin, end});
    }
    return gaps;
}

void bridge_holes(Alignment& alignment, Aligner& aligner) {
    const Locus& locus = aligner.locus();
    for (const Interval gap : find_assembly_gaps(locus, {alignment.begin.genome, alignment.end().genome})) {
        bridge(gap, hidden_exon_cost, alignment, aligner);
    }
    if (!locus.can_tell_lost_exons()) return;
    const double divergence = 1 - locus.query_view().identity;
    const Alignment given = alignment;
    Cell cell = given.begin;
    for (const StepRun run : given.runs) {
        if (is_long_insertion(run)) {
            bridge({cell.genome, cell.genome}, lost_exon_cost + lost_exon_doubt * divergence, alignment, aligner);
        }
        cell = run.after(cell);
    }
}

bool lacks_exon(const Alignment& alignment, const Locus& locus) {
    const std::vector<StepRun>& runs = alignment.runs;
    const bool is_own = locus.is_own_gene();
    const Interval coding = locus.oriented.coding;
    const Position unaligned = std::max(alignment.begin.query - coding.begin, coding.end - alignment.end().query);
    if (is_own && coding.length() > 0 && unaligned >= least_lost_exon) return true;
    Cell cell = alignment.begin;
    for (std::size_t index = 1; index + 1 < runs.size(); ++index) {
        cell = runs[index - 1].after(cell);
        const bool skips = is_long_insertion(runs[index - 1]) || is_long_insertion(runs[index + 1]);
        if (runs[index].step != Step::intron || !skips) continue;
        if (is_own || !find_assembly_gaps(locus, {cell.genome, cell.genome + runs[index].length}).empty()) {
            return true;
        }
    }
    return false;
}

}  // namespace dulse::align
