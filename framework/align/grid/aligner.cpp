#include <dulse/align/grid/aligner.hpp>

#include <dulse/align/grid/shown_exons.hpp>
#include <dulse/align/grid/tuning.hpp>

namespace dulse::align {
namespace {

using namespace grid_tuning;

/// Continues `whole`, or begins it, with a piece that begins where it ends.
void join(Alignment& whole, const Alignment& piece) {
    if (!whole.exists()) whole = {.score = 0, .begin = piece.begin};
    whole.score += piece.score;
    whole.intron_weight += piece.intron_weight;
    for (const StepRun run : piece.runs) whole.append(run);
}

/// The windows without the trunks and the gaps within their exons, in which no intron can begin or end.
std::vector<Interval> outside_trunks(std::span<const Interval> windows, std::span<const Trunk> trunks,
                                     const IntronLengths& lengths) {
    std::vector<Interval> spans;
    for (Interval window : windows) {
        auto trunk =
            std::ranges::partition_point(trunks, [&](const Trunk& one) { return one.end().genome <= window.begin; });
        for (; trunk != trunks.end() && trunk->begin.genome < window.end; ++trunk) {
            const bool is_plain = trunk != trunks.begin() && share_an_exon(trunk[-1], *trunk, lengths);
            if (window.begin <= trunk->begin.genome && !is_plain) spans.push_back({window.begin, trunk->begin.genome});
            window.begin = trunk->end().genome;
        }
        if (window.begin <= window.end) spans.push_back(window);
    }
    return spans;
}

/// Takes the corners off the bounds of a window, which only a very long insertion would reach.
void limit_drift(const Scope& scope, Interval window, std::span<Bound> bounds) {
    if (scope.most_drift == unlimited_drift) return;
    const Interval whole{scope.windows.front().begin, scope.windows.back().end};
    const Position needed = scope.from && scope.to ? std::max(*scope.to - *scope.from - whole.length(), 0) : 0;
    const Position drift = needed + scope.most_drift;
    for (Position position = window.begin; Bound & bound : bounds) {
        const Position last = scope.from ? *scope.from + (position - whole.begin) + drift : bound.last;
        const Position first = scope.to ? *scope.to - (whole.end - position) - drift : bound.first;
        bound = {std::clamp(first, bound.first, bound.last), std::clamp(last, bound.first, bound.last)};
        ++position;
    }
}

Points add(Points one, Points other) { return is_possible(one) && is_possible(other) ? one + other : never; }

void mark_down(std::vector<Site>& sites, Position position, Points change) {
    const auto site = std::ranges::lower_bound(sites, position, {}, &Site::position);
    if (site != sites.end() && site->position == position) site->weight = add(site->weight, change);
}

void mark_down(Splices& splices, Position Interval::* side, Position position, Points change) {
    mark_down(side == &Interval::begin ? splices.donors : splices.acceptors, position, change);
    for (WeightedIntron& intron : splices.listed) {
        if (intron.span.*side == position) intron.weight = add(intron.weight, change);
    }
    std::erase_if(splices.listed, [](const WeightedIntron& intron) { return !is_possible(intron.weight); });
}

}  // namespace

bool share_an_exon(const Trunk& left, const Trunk& right, const IntronLengths& lengths) {
    return right.offset() - left.offset() < lengths.shortest() &&
           right.begin.genome - left.end().genome <= longest_plain_gap;
}

std::vector<WeighedAlignment> Aligner::align(const Scope& scope) {
    Splices splices = scope.listed_only
                          ? Splices{}
                          : filters_.find_sites(outside_trunks(scope.windows, scope.trunks, filters_.lengths));
    splices.listed.assign(scope.listed.begin(), scope.listed.end());
    std::vector<WeighedAlignment> alignments;
    for (bool objection = true; objection && alignments.size() < most_realignments;) {
        WeighedAlignment weighed{align_piecewise(scope, splices)};
        if (!weighed.alignment.exists()) break;
        objection = review(scope, weighed, splices);
        alignments.push_back(std::move(weighed));
    }
    std::ranges::stable_sort(alignments, std::greater{}, &WeighedAlignment::merit);
    if (!alignments.empty() && !is_possible(alignments.front().merit) && !scope.listed_only) {
        // The filters may accept only particular junctions, and those are listed.
        Scope strict = scope;
        strict.listed_only = true;
        if (std::vector<WeighedAlignment> others = align(strict); !others.empty()) {
            alignments.insert(alignments.begin(), others.front());
        }
    }
    return alignments;
}

Alignment Aligner::align_piecewise(const Scope& scope, const Splices& splices) {
    if (scope.windows.empty()) return {};
    Interval rest{scope.windows.front().begin, scope.windows.back().end};
    std::optional<Position> from = scope.from;
    Alignment whole;
    for (const Trunk& trunk : scope.from || scope.to ? std::span<const Trunk>{} : scope.trunks) {
        if (trunk.length < least_pinned_trunk) continue;
        const Diagonal pinned{{trunk.begin.genome + pin_margin, trunk.begin.query + pin_margin},
                              trunk.length - 2 * pin_margin};
        const Alignment piece =
            align_within({rest.begin, pinned.begin.genome}, from, pinned.begin.query, scope, splices);
        if (!piece.exists()) {
            return align_within({scope.windows.front().begin, rest.end}, scope.from, scope.to, scope, splices);
        }
        join(whole, piece);
        join(whole, follow(pinned));
        rest.begin = pinned.end().genome;
        from = pinned.end().query;
    }
    const Alignment piece = align_within(rest, from, scope.to, scope, splices);
    if (piece.exists()) join(whole, piece);
    return whole;
}

Alignment Aligner::align_within(Interval span, std::optional<Position> from, std::optional<Position> to,
                                const Scope& scope, const Splices& splices) {
    windows_.clear();
    bounds_.clear();
    for (const Interval window : scope.windows) {
        if (window.end < span.begin || window.begin > span.end) continue;
        windows_.push_back({std::max(window.begin, span.begin), std::min(window.end, span.end)});
        append_bounds(scope.trunks, windows_.back(), scoring_.query_length, bounds_);
        limit_drift(scope, windows_.back(), std::span(bounds_).last(windows_.back().length() + 1));
    }
    return grid_.align({scoring_, filters_.lengths, locus().bases, windows_, bounds_, splices, from, to});
}

Alignment Aligner::follow(const Diagonal& diagonal) {
    symbols_.clear();
    append_symbols(std::span(locus().bases).first(diagonal.end().genome), diagonal.begin.genome, scoring_.word_length,
                   symbols_);
    Alignment alignment{.score = 0, .begin = diagonal.begin, .runs = {{Step::pair, diagonal.length}}};
    for (Position end = diagonal.begin.query; const core::Symbol symbol : symbols_) {
        alignment.score += scoring_.score(symbol, ++end);
    }
    return alignment;
}

void Aligner::rescore(Alignment& alignment) {
    alignment.intron_weight = 0;
    for (const WeightedIntron& intron : filters_.weigh_introns(alignment.introns())) {
        alignment.intron_weight += intron.weight;
    }
    Cell cell = alignment.begin;
    alignment.score = alignment.intron_weight + scoring_.opening_at(locus().bases, cell.genome)[cell.query];
    for (const StepRun run : alignment.runs) {
        const Cell next = run.after(cell);
        if (run.step == Step::pair) {
            alignment.score += follow({cell, run.length}).score;
        } else {
            alignment.score +=
                run.step == Step::intron ? scoring_.arrival(locus().bases, next) : -scoring_.gap_cost(run, next.query);
        }
        cell = next;
    }
    alignment.score += scoring_.closing_at(locus().bases, cell.genome)[cell.query];
}

bool Aligner::review(const Scope& scope, WeighedAlignment& weighed, Splices& splices) const {
    const std::vector<AlignedExon> exons = weighed.alignment.exons();
    const std::vector<Interval> introns = weighed.alignment.introns();
    bool objection = false;
    weighed.merit = weighed.alignment.score - weighed.alignment.intron_weight;

    const std::vector<WeightedIntron> kept = filters_.weigh_introns(introns);
    auto next_kept = kept.begin();
    for (const Interval intron : introns) {
        const bool dropped = next_kept == kept.end() || next_kept->span != intron;
        const WeightedIntron verdict = dropped ? WeightedIntron{intron, never, never} : *next_kept++;
        weighed.merit = add(weighed.merit, verdict.weight);
        if (verdict.junction_weight >= 0) continue;
        objection = true;
        mark_down(splices.acceptors, intron.end, verdict.junction_weight);
    }

    std::vector<dulse_exon_candidate> whole;
    const std::size_t first = scope.from ? 1 : 0;
    for (std::size_t index = first; index + (scope.to ? 1 : 0) < exons.size(); ++index) {
        const auto [genome, query] = exons[index];
        whole.push_back({{genome.begin, genome.end}, {query.begin, query.end}});
    }
    std::vector<Points> weights = filters_.weigh_exons(whole);
    const std::vector<bool> shown = find_shown_exons(weighed.alignment, locus());
    for (std::size_t index = 0; index < whole.size(); ++index) {
        if (!shown[first + index]) weights[index] = never;
        weighed.exon_weight = add(weighed.exon_weight, weights[index]);
        if (weights[index] >= 0 || introns.empty()) continue;
        objection = true;
        const Interval exon = exons[first + index].genome;
        if (first + index == 0) {
            mark_down(splices, &Interval::begin, exon.end, weights[index]);
        } else {
            mark_down(splices, &Interval::end, exon.begin, weights[index]);
        }
    }
    weighed.merit = add(weighed.merit, weighed.exon_weight);
    return objection;
}

}  // namespace dulse::align
