#include <dulse/core/problem/layout.hpp>

#include <numeric>
#include <tuple>
#include <utility>

namespace dulse::core {
namespace {

void require(bool condition, const char* complaint) {
    if (!condition) throw std::invalid_argument(complaint);
}

void check_sizes(const ChainProblem& problem) {
    const std::size_t positions = problem.query.columns.size() + 1;
    require(problem.bounds.empty() || problem.bounds.size() == problem.text.size() + 1,
            "bounds must be given for every text position, or for none");
    require(problem.junction_rewards.empty() || problem.junction_rewards.size() == positions,
            "junction rewards must be given for every query position, or for none");
    require(problem.opening.size() == problem.closing.size() &&
                (problem.opening.empty() || problem.opening.size() == positions),
            "opening and closing scores must both be given for every query position, or for none");
}

/// Appends the bounds of a stretch of rows, which must go on from those already there.
void append_bounds(Grid& grid, std::span<const Bound> stretch) {
    Bound previous = stretch.front();
    bool valid = previous.first >= 0 && previous.first <= previous.last && stretch.back().last <= grid.query_length();
    std::vector<Bound>& list = grid.bounds.list;
    if (!std::exchange(grid.bounds.vary, true)) list.clear();
    if (!list.empty()) valid = valid && list.back().first <= previous.first && list.back().last <= previous.last;
    for (const Bound bound : stretch) {
        valid = valid && previous.first <= bound.first && bound.first <= previous.last && previous.last <= bound.last;
        previous = bound;
    }
    require(valid, "bounds must lie in the query, never decrease, and share a position with their neighbours");
    list.insert(list.end(), stretch.begin(), stretch.end());
}

/// Turns the scores of beginning at each position into a gap-normalised score vector.
void normalise_opening(std::vector<Score>& opening, Score insertion) {
    if (opening.empty()) opening.push_back(0);
    Score best = impossible;
    Score refund = 0;
    for (Score& score : opening) {
        best = std::max(best, score + refund);
        score = best;
        refund += insertion;
    }
}

}  // namespace

void Layout::assign(const ChainProblem& problem) {
    check_sizes(problem);
    grid.reset(problem.query);
    listed = problem.junctions.has_value();
    whole_query = problem.opening.empty();
    rewards.assign(problem.junction_rewards.begin(), problem.junction_rewards.end());
    opening.assign(problem.opening.begin(), problem.opening.end());
    normalise_opening(opening, problem.query.insertion);

    place_pieces(problem);
    link(problem.junctions.value_or(std::span<const Junction>{}));
    sort_edges();
    condense(problem);
    grid.check_symbols();
}

void Layout::mirror(const Layout& other, const ChainProblem& problem) {
    grid.mirror(other.grid);
    listed = other.listed;
    whole_query = other.whole_query;
    rewards.assign(other.rewards.rbegin(), other.rewards.rend());
    opening.assign(problem.closing.rbegin(), problem.closing.rend());
    normalise_opening(opening, problem.query.insertion);

    starts.assign(other.ends.rbegin(), other.ends.rend());
    ends.assign(other.starts.rbegin(), other.starts.rend());
    for (Position& row : starts) row = grid.height() - row;
    for (Position& row : ends) row = grid.height() - row;
    const auto last_start = static_cast<Index>(starts.size() - 1);
    const auto last_end = static_cast<Index>(ends.size() - 1);
    pieces = other.pieces;
    for (LaidPiece& piece : pieces) {
        piece = {grid.mirrored(piece.rows), last_start - piece.end, last_end - piece.start, piece.weight};
    }
    links = other.links;
    for (Link& link : links) link = {last_end - link.start, last_start - link.end, link.weight};
    sort_edges();
}

std::span<const Link> Layout::links_into(Index start) const {
    const auto [first, last] = std::equal_range(links.begin(), links.end(), Link{.start = start},
                                                [](const Link& a, const Link& b) { return a.start < b.start; });
    return {first, last};
}

std::span<const Index> Layout::pieces_into(Index end) const {
    const auto first = std::partition_point(by_end.begin(), by_end.end(), [&](Index i) { return pieces[i].end < end; });
    return {first, std::find_if(first, by_end.end(), [&](Index i) { return pieces[i].end > end; })};
}

Index Layout::ends_up_to(Position row) const {
    return static_cast<Index>(std::upper_bound(ends.begin(), ends.end(), row) - ends.begin());
}

void Layout::place_pieces(const ChainProblem& problem) {
    starts.clear();
    ends.clear();
    for (const auto& [text, weight] : problem.candidates) {
        require(0 <= text.begin && text.begin < text.end && static_cast<std::size_t>(text.end) <= problem.text.size(),
                "a candidate is empty or lies outside the text");
        starts.push_back(text.begin);
        ends.push_back(text.end);
    }
    for (std::vector<Position>* rows : {&starts, &ends}) {
        std::sort(rows->begin(), rows->end());
        rows->erase(std::unique(rows->begin(), rows->end()), rows->end());
    }
    pieces.clear();
    for (const auto& [text, weight] : problem.candidates) {
        const auto start = std::lower_bound(starts.begin(), starts.end(), text.begin) - starts.begin();
        const Score deleted = Score{problem.query.deletion} * text.length();
        pieces.push_back({text, static_cast<Index>(start), ends_up_to(text.end) - 1, weight - deleted});
    }
}

void Layout::link(std::span<const Junction> junctions) {
    links.clear();
    for (const Junction& junction : junctions) {
        require(junction.donor <= junction.acceptor, "a junction's acceptor lies before its donor");
        const auto end = std::lower_bound(ends.begin(), ends.end(), junction.donor);
        const auto start = std::lower_bound(starts.begin(), starts.end(), junction.acceptor);
        if (end == ends.end() || *end != junction.donor) continue;
        if (start == starts.end() || *start != junction.acceptor) continue;
        links.push_back(
            {static_cast<Index>(end - ends.begin()), static_cast<Index>(start - starts.begin()), junction.weight});
    }
}

void Layout::sort_edges() {
    by_start.resize(pieces.size());
    std::iota(by_start.begin(), by_start.end(), 0);
    by_end = by_start;
    std::sort(by_start.begin(), by_start.end(), [&](Index a, Index b) {
        return std::tie(pieces[a].start, pieces[a].end) < std::tie(pieces[b].start, pieces[b].end);
    });
    std::sort(by_end.begin(), by_end.end(), [&](Index a, Index b) {
        return std::tie(pieces[a].end, pieces[b].start, a) < std::tie(pieces[b].end, pieces[a].start, b);
    });
    std::sort(links.begin(), links.end(),
              [](const Link& a, const Link& b) { return std::tie(a.start, a.end) < std::tie(b.start, b.end); });
}

/// Copies each stretch of covered text to the grid. One unused row stands for all that lies between two stretches.
void Layout::condense(const ChainProblem& problem) {
    for (auto next = by_start.begin(); next != by_start.end();) {
        if (!grid.text.empty()) grid.text.push_back(grid.text.back());
        Interval stretch = pieces[*next].rows;
        const Position shift = stretch.begin - grid.height();
        for (; next != by_start.end() && pieces[*next].rows.begin <= stretch.end; ++next) {
            LaidPiece& piece = pieces[*next];
            stretch.end = std::max(stretch.end, piece.rows.end);
            starts[piece.start] = piece.rows.begin -= shift;
            ends[piece.end] = piece.rows.end -= shift;
        }
        grid.text.insert(grid.text.end(), problem.text.begin() + stretch.begin, problem.text.begin() + stretch.end);
        if (!problem.bounds.empty()) append_bounds(grid, problem.bounds.subspan(stretch.begin, stretch.length() + 1));
    }
}

}  // namespace dulse::core
