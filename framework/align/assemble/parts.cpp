#include <dulse/align/assemble/parts.hpp>

#include <numeric>

#include <dulse/align/assemble/cut_ends.hpp>
#include <dulse/align/assemble/holes.hpp>
#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

/// The query's bases beyond an end of the alignment.
Interval loose_end(const Alignment& alignment, End end, const Locus& locus) {
    return end == End::front ? Interval{0, alignment.begin.query}
                             : Interval{alignment.end().query, locus.oriented.length()};
}

/// Whether the locus ends too soon for the rest of the query.
bool lacks_room(const Alignment& alignment, End end, const Locus& locus) {
    const Position loose = loose_end(alignment, end, locus).length();
    const Position room = end == End::front ? alignment.begin.genome : locus.length() - alignment.end().genome;
    return loose > room || (loose >= least_hidden_end && room < least_open_room);
}

bool loses_codons(const Alignment& alignment, End end, const Locus& locus) {
    const Interval loose = loose_end(alignment, end, locus);
    const Interval coding = locus.oriented.coding;
    return std::min(loose.end, coding.end) - std::max(loose.begin, coding.begin) >= least_cut_end;
}

/// The stretches of the locus past which the rest of a CDS may lie out of sight: up to each gap in the assembly, and
/// the whole if the sequence ends there, or if a gene's own query has not been found in it.
std::vector<Interval> list_rooms(const Alignment& alignment, End end, const Locus& locus) {
    const bool front = end == End::front;
    const bool is_own = locus.is_own_gene();
    const StepRun outermost = front ? alignment.runs.front() : alignment.runs.back();
    const bool is_firm = outermost.length >= least_hidden_end && loose_end(alignment, end, locus).length() == 0;
    std::vector<Interval> rooms;
    const Interval coding = locus.oriented.coding;
    const bool is_near_cds = coding.length() > 0 && (front ? coding.begin < alignment.begin.query + cut_end_overshoot
                                                           : coding.end > alignment.end().query - cut_end_overshoot);
    if (!is_near_cds || (is_own && is_firm)) return rooms;
    if (is_own || (front ? locus.begins_sequence : locus.ends_sequence)) rooms.push_back({0, locus.length()});
    const Position middle = std::midpoint(alignment.begin.genome, alignment.end().genome);
    for (const Interval gap :
         find_assembly_gaps(locus, front ? Interval{0, middle} : Interval{middle, locus.length()})) {
        rooms.push_back(front ? Interval{gap.end, locus.length()} : Interval{0, gap.begin});
    }
    return rooms;
}

/// Takes the cut end if it loses no more than `cost` bits.
bool prefer(std::optional<CutEnd> cut, double cost, Alignment& alignment, Aligner& aligner) {
    if (!cut) return false;
    Alignment rival = alignment;
    aligner.rescore(rival);
    if (cut->merit() + to_points(cost) <= rival.score) return false;
    alignment = std::move(cut->alignment);
    return true;
}

/// Finds out whether the gene goes on beyond an outer end, and if so moves that to a splice site.
Cut settle_end(Alignment& alignment, End end, const Settings& settings, Aligner& aligner) {
    const Locus& locus = aligner.locus();
    const bool may_move = settings.candidates.find;
    if (lacks_room(alignment, end, locus)) {
        if (may_move)
            prefer(cut_at_site(alignment, end, {0, locus.length()}, aligner), most_cut_end_cost, alignment, aligner);
        return Cut::no_room;
    }
    if (!may_move) return Cut::none;
    for (const Interval room : list_rooms(alignment, end, locus)) {
        // The more room there is, the less likely an intron is to outrun it.
        const Position beyond =
            end == End::front ? alignment.begin.genome - room.begin : room.end - alignment.end().genome;
        const double cost = likely_cut_end_cost - std::log2(std::max(1.0, 1.0 * beyond / least_open_room)) -
                            cut_end_doubt * (1 - locus.query_view().identity);
        std::optional cut = cut_at_site(steps_within(alignment, room), end, room, aligner);
        if (cut && loses_codons(cut->alignment, end, locus) && prefer(std::move(cut), cost, alignment, aligner)) {
            return Cut::no_room;
        }
    }
    return Cut::none;
}

}  // namespace

std::vector<Part> cut_into_parts(Alignment alignment, const Settings& settings, Aligner& aligner) {
    if (settings.candidates.find) bridge_holes(alignment, aligner);
    const Cut front = settle_end(alignment, End::front, settings, aligner);
    const Cut back = settle_end(alignment, End::back, settings, aligner);

    std::vector<Part> parts;
    Part next{.front = front};
    Position begin = 0;
    const auto take_until = [&](Position end, Cut cut) {
        next.alignment = steps_within(alignment, {begin, end});
        next.back = cut;
        if (!next.alignment.runs.empty()) parts.push_back(std::move(next));
    };
    for (const Interval intron : alignment.introns()) {
        if (intron.length() <= aligner.filters().lengths.longest()) continue;
        take_until(intron.begin, Cut::long_intron);
        next = {.front = Cut::long_intron};
        begin = intron.end;
    }
    take_until(aligner.locus().length(), back);
    for (Part& part : parts) {
        part.alignment.score = alignment.score;
        part.alignment.intron_weight = alignment.intron_weight;
        if (begin > 0) aligner.rescore(part.alignment);
    }
    return parts;
}

}  // namespace dulse::align
