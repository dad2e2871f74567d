#include <dulse/align/locus/trunks.hpp>

#include <bit>
#include <optional>

#include <dulse/align/locus/tuning.hpp>

namespace dulse::align {
namespace {

using tuning::slack;

Diagonal cut(Diagonal diagonal, Position front, Position back) {
    return {{diagonal.begin.genome + front, diagonal.begin.query + front}, diagonal.length - front - back};
}

Position overlap(const Diagonal& first, const Diagonal& second) {
    return std::max({0, first.end().genome - second.begin.genome, first.end().query - second.begin.query});
}

/// Joins the anchors that continue each other, as those of neighbouring scan windows do.
std::vector<Diagonal> join(std::span<const Diagonal> anchors) {
    std::vector<Diagonal> joined;
    for (const Diagonal& anchor : anchors) {
        if (joined.empty() || joined.back().offset() != anchor.offset() || overlap(joined.back(), anchor) == 0) {
            joined.push_back(anchor);
        } else {
            joined.back().length = std::max(joined.back().length, anchor.end().genome - joined.back().begin.genome);
        }
    }
    return joined;
}

/// What it costs to go on from one anchor to the next, if no more than the errors of a noisy read part them.
std::optional<Points> cost_of_slip(const Diagonal& first, const Diagonal& second) {
    const Position genome_gap = second.begin.genome - first.end().genome;
    const Position query_gap = second.begin.query - first.end().query;
    const auto [skip, wider] = std::minmax(genome_gap, query_gap);
    if (skip < 0 || skip > tuning::longest_skip || wider - skip > tuning::longest_slip) return std::nullopt;
    return tuning::slip_cost +
           points_per_bit * static_cast<Points>(std::bit_width(static_cast<unsigned>(skip + wider)));
}

enum class Side { front, back };

/// For each anchor, how many bases on one side may be overshoot. Anchors that only slips part count as one.
std::vector<Position> find_overshoots(std::span<const Diagonal> anchors, Side side, const AnchorScores& scores) {
    const bool front = side == Side::front;
    const Position unit = scores.unit;
    std::vector<Position> counts(anchors.size());
    Points score = 0;
    for (std::size_t step = 0; step < anchors.size(); ++step) {
        const std::size_t index = front ? step : anchors.size() - 1 - step;
        const Diagonal& anchor = anchors[index];
        const auto score_at = [&](Position at) {
            return scores.of({anchor.begin.genome + at, anchor.begin.query + at});
        };
        std::optional<Points> cost;
        if (step > 0)
            cost = front ? cost_of_slip(anchors[index - 1], anchor) : cost_of_slip(anchor, anchors[index + 1]);
        score = cost ? std::max(score - *cost, 0) : 0;
        Points enough = tuning::overshoot;
        if (unit > 1) {
            Points whole = 0;
            for (Position at = 0; at < anchor.length; at += unit) whole += score_at(at);
            enough = std::min(enough, static_cast<Points>(whole * tuning::translated_overshoot_share));
        }
        for (Position& count = counts[index]; score < enough && count < anchor.length; count += unit) {
            score += score_at(front ? count : anchor.length - unit - count);
        }
        score += std::min(anchor.length - counts[index], tuning::most_carried) * points_per_bit;
    }
    return counts;
}

Bound widen(Bound bound, Position query_length) {
    return {std::max(bound.first - slack, 0), std::min(bound.last + slack, query_length)};
}

/// The bound in the gap before the trunk `next`.
Bound bound_between(std::span<const Trunk> trunks, std::size_t next, Position query_length) {
    if (trunks.empty()) return {0, query_length};
    return widen(
        {next == 0 ? trunks.front().begin.query - trunks.front().loose_end : trunks[next - 1].end().query,
         next == trunks.size() ? trunks.back().end().query + trunks.back().loose_end : trunks[next].begin.query},
        query_length);
}

std::size_t first_not_before(std::span<const Trunk> trunks, Position position) {
    return std::ranges::partition_point(trunks, [&](const Trunk& trunk) { return trunk.end().genome < position; }) -
           trunks.begin();
}

}  // namespace

std::vector<Trunk> find_trunks(std::span<const Diagonal> anchors, const AnchorScores& scores) {
    const std::vector<Diagonal> joined = join(anchors);
    const std::vector<Position> fronts = find_overshoots(joined, Side::front, scores);
    const std::vector<Position> backs = find_overshoots(joined, Side::back, scores);
    std::vector<Trunk> trunks;
    for (std::size_t index = 0; index < joined.size(); ++index) {
        const Diagonal& anchor = joined[index];
        // Where two anchors overlap, either may be the wrong one.
        Position front = std::max(fronts[index], index > 0 ? overlap(joined[index - 1], anchor) + slack : 0);
        if (!trunks.empty()) front = std::max(front, overlap(trunks.back(), anchor) + slack);
        const Position back =
            std::max(backs[index], index + 1 < joined.size() ? overlap(anchor, joined[index + 1]) + slack : 0);
        if (front + back < anchor.length && anchor.length >= tuning::least_trusted)
            trunks.push_back({cut(anchor, front, back), anchor});
    }
    if (trunks.empty()) {
        const Diagonal& longest = *std::ranges::max_element(joined, {}, &Diagonal::length);
        trunks.push_back({cut(longest, longest.length / 2, (longest.length - 1) / 2), longest});
    }
    return trunks;
}

void append_bounds(std::span<const Trunk> trunks, Interval span, Position query_length, std::vector<Bound>& bounds) {
    std::size_t next = first_not_before(trunks, span.begin);
    std::size_t place = bounds.size();
    bounds.resize(place + span.length() + 1);
    for (Position position = span.begin; position <= span.end; ++next) {
        const Bound between = bound_between(trunks, next, query_length);
        const Position gap_end =
            next < trunks.size() ? std::min(trunks[next].begin.genome, span.end + 1) : span.end + 1;
        for (; position < gap_end; ++position) bounds[place++] = between;
        if (next == trunks.size()) break;
        const Position offset = trunks[next].offset();
        for (const Position last = std::min(trunks[next].end().genome, span.end); position <= last; ++position) {
            bounds[place++] = widen({position - offset, position - offset}, query_length);
        }
    }
}

Bound bound_at(std::span<const Trunk> trunks, Position position, Position query_length) {
    const std::size_t next = first_not_before(trunks, position);
    if (next == trunks.size() || position < trunks[next].begin.genome) return bound_between(trunks, next, query_length);
    const Position query = position - trunks[next].offset();
    return widen({query, query}, query_length);
}

}  // namespace dulse::align
