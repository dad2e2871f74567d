#include <dulse/annotate/guide.hpp>

#include <dulse/annotate/anchor.hpp>
#include <dulse/annotate/tune.hpp>

namespace dulse::annotate {
namespace {

constexpr Position slack = 3;                      // how far an alignment may stray from a trunk
const int overshoot_score = TUNE("overshoot", 9);  // net matches that chance rarely adds to an anchor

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

Bound bound_before(std::span<const Trunk> trunks, std::size_t next, Position position, Position query_length) {
    Bound bound;
    if (next < trunks.size() && trunks[next].begin.genome <= position) {
        bound.first = bound.last = position - trunks[next].offset();
    } else if (trunks.empty()) {
        bound.last = query_length;
    } else {
        bound.first = next == 0 ? trunks.front().begin.query - max_loose_end : trunks[next - 1].end().query;
        bound.last = next == trunks.size() ? trunks.back().end().query + max_loose_end : trunks[next].begin.query;
    }
    return {std::max(bound.first - slack, 0), std::min(bound.last + slack, query_length)};
}

std::size_t first_not_before(std::span<const Trunk> trunks, Position position) {
    return std::ranges::partition_point(trunks, [&](const Trunk& trunk) { return trunk.end().genome < position; }) -
           trunks.begin();
}

}  // namespace

std::vector<Trunk> find_trunks(std::span<const Diagonal> anchors, std::span<const io::Base> genome,
                               std::span<const io::Base> query) {
    const std::vector<Diagonal> joined = join(anchors);
    const auto trim = [&](const Diagonal& anchor, Position from, Position step) {
        Position count = 0;
        for (int score = 0; score < overshoot_score && count < anchor.length; ++count) {
            const Position at = from + count * step;
            score += same_base(genome[anchor.begin.genome + at], query[anchor.begin.query + at]) ? 1 : -1;
        }
        return count;
    };
    std::vector<Trunk> trunks;
    for (std::size_t index = 0; index < joined.size(); ++index) {
        const Diagonal& anchor = joined[index];
        // Where two anchors overlap, either may be the wrong one.
        Position front = std::max(trim(anchor, 0, 1), index > 0 ? overlap(joined[index - 1], anchor) + slack : 0);
        if (!trunks.empty()) front = std::max(front, overlap(trunks.back(), anchor) + slack);
        const Position back = std::max(trim(anchor, anchor.length - 1, -1),
                                       index + 1 < joined.size() ? overlap(anchor, joined[index + 1]) + slack : 0);
        if (front + back < anchor.length) trunks.push_back({cut(anchor, front, back), anchor});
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
    for (Position position = span.begin; position <= span.end; ++position) {
        if (next < trunks.size() && trunks[next].end().genome < position) ++next;
        bounds[place++] = bound_before(trunks, next, position, query_length);
    }
}

Bound bound_at(std::span<const Trunk> trunks, Position position, Position query_length) {
    return bound_before(trunks, first_not_before(trunks, position), position, query_length);
}

}  // namespace dulse::annotate
