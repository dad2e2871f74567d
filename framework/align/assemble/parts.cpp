#include <dulse/align/assemble/parts.hpp>

#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

Cut cut_for(Position loose, Position room) {
    return loose > room || (loose >= least_hidden_end && room < least_open_room) ? Cut::no_room : Cut::none;
}

/// Takes off the gaps and introns at either end.
void trim_to_pairs(Alignment& alignment) {
    std::vector<Run>& runs = alignment.runs;
    while (!runs.empty() && runs.back().step != Step::pair) runs.pop_back();
    const auto first = std::ranges::find(runs, Step::pair, &Run::step);
    for (auto run = runs.begin(); run != first; ++run) alignment.begin = run->after(alignment.begin);
    runs.erase(runs.begin(), first);
}

/// Moves a cut end to the likeliest splice site nearby. `outward` is 1 at the back and -1 at the front.
void end_at_site(Alignment& alignment, Position outward, Aligner& aligner) {
    const Locus& locus = aligner.locus();
    const bool back = outward > 0;
    Run& run = back ? alignment.runs.back() : alignment.runs.front();
    const Cell end = back ? alignment.end() : alignment.begin;
    const Position loose = back ? locus.oriented.length() - end.query : end.query;
    const bool touches_edge = end.genome == (back ? locus.length() : 0);
    if (touches_edge || run.length <= cut_end_slack) return;

    const Interval around = locus.clip({end.genome - cut_end_slack, end.genome + cut_end_slack});
    const Splices splices = aligner.filters().find_sites({&around, 1});
    Points best = -to_points(most_cut_end_cost);
    Position growth = 0;
    Points change = 0;
    for (const Site site : back ? splices.donors : splices.acceptors) {
        const Position shift = site.position - end.genome;
        if (shift * outward > loose) continue;
        const Position inner = std::min(shift, 0);
        const Points bases = aligner.follow({{end.genome + inner, end.query + inner}, std::abs(shift)}).score;
        const Points gain = shift * outward > 0 ? bases : -bases;
        if (site.weight + gain <= best) continue;
        best = site.weight + gain;
        growth = shift * outward;
        change = gain;
    }
    run.length += growth;
    alignment.score += change;
    if (!back) alignment.begin = {end.genome - growth, end.query - growth};
}

}  // namespace

std::vector<Part> cut_into_parts(const Alignment& alignment, Aligner& aligner) {
    const Locus& locus = aligner.locus();
    std::vector<Part> parts{{.alignment = {.begin = alignment.begin}}};
    Cell cell = alignment.begin;
    for (const Run run : alignment.runs) {
        cell = run.after(cell);
        if (run.step == Step::intron && run.length > aligner.filters().lengths.longest()) {
            parts.back().back = Cut::long_intron;
            parts.push_back({.alignment = {.begin = cell}, .front = Cut::long_intron});
        } else {
            parts.back().alignment.append(run);
        }
    }
    parts.front().front = cut_for(alignment.begin.query, alignment.begin.genome);
    parts.back().back = cut_for(locus.oriented.length() - cell.query, locus.length() - cell.genome);

    const bool is_whole = parts.size() == 1;
    for (Part& part : parts) trim_to_pairs(part.alignment);
    std::erase_if(parts, [](const Part& part) { return part.alignment.runs.empty(); });
    for (Part& part : parts) {
        if (is_whole) {
            part.alignment.score = alignment.score;
            part.alignment.intron_weight = alignment.intron_weight;
        } else {
            aligner.rescore(part.alignment);
        }
        if (part.front == Cut::no_room) end_at_site(part.alignment, -1, aligner);
        if (part.back == Cut::no_room) end_at_site(part.alignment, 1, aligner);
    }
    return parts;
}

}  // namespace dulse::align
