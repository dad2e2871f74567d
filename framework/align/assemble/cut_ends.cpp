#include <dulse/align/assemble/cut_ends.hpp>

#include <dulse/align/assemble/tuning.hpp>

namespace dulse::align {
namespace {

using namespace assemble_tuning;

/// A run of pairs, and what the alignment scores if that is its outermost.
struct LastRun {
    Diagonal pairs;
    Points score = 0;
};

std::vector<LastRun> score_runs(const Alignment& alignment, End end, Aligner& aligner) {
    const std::vector<WeightedIntron> introns = aligner.filters().weigh_introns(alignment.introns());
    std::vector<LastRun> runs;
    Points score = 0;
    Cell cell = alignment.begin;
    for (const StepRun run : alignment.runs) {
        const Cell next = run.after(cell);
        if (run.step == Step::pair) {
            const Points before = score;
            score += aligner.follow({cell, run.length}).score;
            runs.push_back({{cell, run.length}, end == End::back ? score : -before});
        } else if (run.step == Step::intron) {
            const auto intron = std::ranges::find(introns, Interval{cell.genome, next.genome}, &WeightedIntron::span);
            score += aligner.scoring().arrival(aligner.locus().bases, next);
            if (intron != introns.end()) score += intron->weight;
        } else {
            score -= aligner.scoring().gap_cost(run, next.query);
        }
        cell = next;
    }
    return runs;
}

/// Where a run may end instead: well inside it, or up to `slack` beyond as far as the query goes.
Interval reach_of(Diagonal pairs, End end, Position slack, Position query_length) {
    const Position inward = std::min(cut_end_overshoot, pairs.length - 1);
    if (end == End::front) {
        return {pairs.begin.genome - std::min(slack, pairs.begin.query), pairs.begin.genome + inward};
    }
    return {pairs.end().genome - inward, pairs.end().genome + std::min(slack, query_length - pairs.end().query)};
}

/// A read's errors can make a stretch of a long trunk score below nothing, but no exon ends there.
bool splits_long_trunk(Position site, const Locus& locus) {
    return std::ranges::any_of(locus.trunks, [site](const Trunk& trunk) {
        return trunk.length > cut_end_overshoot && trunk.begin.genome < site && site < trunk.end().genome;
    });
}

/// The alignment with `pairs` as its outermost run, which ends at `position`.
Alignment end_with(const Alignment& alignment, Diagonal pairs, Position position, End end) {
    if (end == End::back) {
        Alignment kept = steps_within(alignment, {0, pairs.end().genome});
        kept.runs.back().length += position - pairs.end().genome;
        return kept;
    }
    Alignment kept = steps_within(alignment, {pairs.begin.genome, INT32_MAX});
    kept.runs.front().length += pairs.begin.genome - position;
    kept.begin = {position, position - pairs.offset()};
    return kept;
}

}  // namespace

Alignment steps_within(const Alignment& alignment, Interval genome) {
    Alignment kept;
    std::size_t paired_runs = 0;
    Cell cell = alignment.begin;
    for (const StepRun run : alignment.runs) {
        const Cell next = run.after(cell);
        const Interval inside{std::max(cell.genome, genome.begin), std::min(next.genome, genome.end)};
        if (run.step == Step::pair && inside.length() > 0) {
            if (kept.runs.empty()) kept.begin = {inside.begin, cell.query + inside.begin - cell.genome};
            kept.append({Step::pair, inside.length()});
            paired_runs = kept.runs.size();
        } else if (run.step != Step::pair && !kept.runs.empty()) {
            kept.append(run);
        }
        cell = next;
    }
    kept.runs.resize(paired_runs);
    return kept;
}

std::optional<CutEnd> cut_at_site(const Alignment& alignment, End end, Interval room, Aligner& aligner) {
    const std::vector<LastRun> runs = score_runs(alignment, end, aligner);
    if (runs.empty()) return std::nullopt;
    const bool back = end == End::back;
    const Position edge = back ? room.end : room.begin;
    const Points least = std::ranges::max(runs, {}, &LastRun::score).score - to_points(most_cut_end_loss);
    std::optional<CutEnd> best;
    Points best_merit = never;
    for (const auto& [pairs, score] : runs) {
        const Position outer = back ? pairs.end().genome : pairs.begin.genome;
        Interval reach = reach_of(pairs, end, cut_end_slack, aligner.scoring().query_length);
        reach = {std::max(reach.begin, room.begin), std::min(reach.end, room.end)};
        if (score < least) continue;
        Splices splices = aligner.filters().find_sites({&reach, 1});
        std::vector<Site>& sites = back ? splices.donors : splices.acceptors;
        std::erase_if(sites, [&](Site site) { return splits_long_trunk(site.position, aligner.locus()); });
        // An edge is no splice site, so the alignment may have stopped at one that lies well short of it.
        const Interval far_reach = reach_of(pairs, end, cut_end_overshoot, aligner.scoring().query_length);
        if (far_reach.begin <= edge && edge <= far_reach.end) sites.push_back({edge, to_points(edge_reward)});
        for (Site site : sites) {
            const Cell cell{site.position, site.position - pairs.offset()};
            if (!back) site.weight += aligner.scoring().arrival(aligner.locus().bases, cell);
            const Position first = std::min(site.position, outer);
            const Points between =
                aligner.follow({{first, first - pairs.offset()}, std::abs(site.position - outer)}).score;
            const Points merit = score + site.weight + ((site.position > outer) == back ? between : -between);
            if (merit <= best_merit) continue;
            best_merit = merit;
            best = {end_with(alignment, pairs, site.position, end), site.weight, site.position == edge};
        }
    }
    if (best) aligner.rescore(best->alignment);
    return best;
}

}  // namespace dulse::align
