#include <dulse/genes/lattice/beam.hpp>

#include <map>
#include <tuple>
#include <utility>

#include <dulse/genes/lattice/sweep.hpp>

namespace dulse::genes::decoding {
namespace {

template <class Item>
void sort_distinct(std::vector<Item>& items) {
    std::ranges::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// A side of an exon at which an intron lies, with the best score from the parse's nearer end to there.
struct Border {
    Position position = 0;
    Joint joint = gene_end;
    bool is_reverse = false;
    double score = 0;
};

/// By position, and the best of those that are alike.
std::vector<Border> best_of(std::vector<Border> borders) {
    std::ranges::sort(borders, {},
                      [](const Border& each) { return std::tuple(each.position, each.joint, -each.score); });
    const auto place = [](const Border& each) { return std::pair(each.position, each.joint); };
    borders.erase(std::ranges::unique(borders, {}, place).begin(), borders.end());
    return borders;
}

/// The introns from an exit to an entry with which a parse has at least this score.
std::vector<Intron> join(std::span<const Border> exits, std::span<const Border> entries, const Lattice& lattice,
                         double least) {
    std::vector<double> best_until;
    for (const Border& exit : exits)
        best_until.push_back(std::max(exit.score, best_until.empty() ? impossible : best_until.back()));
    const double likeliest = std::ranges::max(lattice.lengths.bits);
    std::vector<Intron> introns;
    std::vector<std::pair<double, Position>> rivals;
    for (const Border& entry : entries) {
        rivals.clear();
        const auto before = std::ranges::lower_bound(exits, entry.position, {}, &Border::position) - exits.begin();
        for (auto index = before - 1; index >= 0 && best_until[index] + likeliest + entry.score >= least; --index) {
            const Border& exit = exits[index];
            if (entry.position - exit.position > lattice.lengths.longest) break;
            if ((exit.joint & entry.joint) == 0) continue;
            const double score = exit.score + lattice.lengths.score(entry.position - exit.position) + entry.score;
            if (score >= least) rivals.emplace_back(score, exit.position);
        }
        std::ranges::sort(rivals, std::greater{});
        rivals.resize(std::min(rivals.size(), Beam::most_introns));
        for (const auto& [score, begin] : rivals) introns.push_back({{begin, entry.position}, entry.is_reverse});
    }
    for (const auto& [intron, bonus] : lattice.favoured) {
        const double own = lattice.lengths.score(intron.span.length()) + bonus;
        for (const Border& exit : std::ranges::equal_range(exits, intron.span.begin, {}, &Border::position)) {
            for (const Border& entry : std::ranges::equal_range(entries, intron.span.end, {}, &Border::position)) {
                const bool fits = exit.is_reverse == intron.is_reverse && (exit.joint & entry.joint) != 0;
                if (fits && exit.score + own + entry.score >= least) introns.push_back(intron);
            }
        }
    }
    sort_distinct(introns);
    return introns;
}

/// A node of the graph. Between genes there is a row of them for each strand that the next gene may have.
struct Node {
    enum Kind : std::uint8_t { outside, exit, entry };

    Position position = 0;
    Kind kind = outside;
    bool is_reverse = false;
    Joint joint = gene_end;

    friend auto operator<=>(const Node&, const Node&) = default;
};

/// Calls `visit(from, to)` for each way along the exon.
template <class Visitor>
void for_each_way(const Exon& exon, Visitor visit) {
    const Node from{exon.span.begin, exon.entry == gene_end ? Node::outside : Node::entry, exon.is_reverse, exon.entry};
    if (exon.exit != gene_end) return visit(from, Node{exon.span.end, Node::exit, exon.is_reverse, exon.exit});
    for (const bool reverse : {false, true}) visit(from, Node{exon.frees(reverse), Node::outside, reverse});
}

}  // namespace

Beam Beam::of(const Lattice& lattice, double width) {
    const Sweep forward = sweep_forward(lattice);
    const Sweep backward = sweep_backward(lattice);
    const double least = std::min(forward.best, backward.best) - width;
    Beam beam;
    std::vector<Border> exits;
    std::vector<Border> entries;
    for (std::int32_t index = 0; index < std::ssize(lattice.exons); ++index) {
        const auto& [span, entry, exit, is_reverse, score] = lattice.exons[index];
        if (forward.until[index] + score + backward.until[index] < least) continue;
        beam.exons.push_back(index);
        if (exit != gene_end) exits.push_back({span.end, exit, is_reverse, forward.until[index] + score});
        if (entry != gene_end) entries.push_back({span.begin, entry, is_reverse, backward.until[index] + score});
    }
    beam.introns = join(best_of(std::move(exits)), best_of(std::move(entries)), lattice, least);
    return beam;
}

void Beam::add(const Beam& other) {
    exons.insert(exons.end(), other.exons.begin(), other.exons.end());
    introns.insert(introns.end(), other.introns.begin(), other.introns.end());
    sort_distinct(exons);
    sort_distinct(introns);
}

std::vector<double> Beam::scores(const Lattice& lattice) const {
    std::vector<double> all;
    all.reserve(exons.size() + introns.size());
    for (const std::int32_t exon : exons) all.push_back(lattice.exons[exon].score);
    for (const Intron& intron : introns) {
        const auto favoured = std::ranges::lower_bound(lattice.favoured, intron, {}, &FavouredIntron::intron);
        const bool has_bonus = favoured != lattice.favoured.end() && favoured->intron == intron;
        all.push_back(lattice.lengths.score(intron.span.length()) + (has_bonus ? favoured->bonus : 0));
    }
    return all;
}

Graph Beam::graph(const Lattice& lattice) const {
    // Paths begin on the forward row, cross to the other at once or never, and end on the forward row.
    constexpr Node first{-1};
    constexpr Node crossing{-1, Node::outside, true};
    std::vector<Node> nodes{first, crossing, {std::numeric_limits<Position>::max()}};
    for (const std::int32_t index : exons) {
        for_each_way(lattice.exons[index], [&](Node from, Node to) { nodes.insert(nodes.end(), {from, to}); });
    }
    sort_distinct(nodes);
    const auto number_of = [&](Node node) {
        return static_cast<std::int32_t>(std::ranges::lower_bound(nodes, node) - nodes.begin());
    };
    Graph graph{.node_count = static_cast<std::int32_t>(nodes.size())};
    graph.arcs.push_back({number_of(first), number_of(crossing)});
    std::array rows{number_of(first), number_of(crossing)};
    for (std::int32_t node = rows[1] + 1; node < graph.node_count; ++node) {
        if (nodes[node].kind != Node::outside) continue;
        graph.arcs.push_back({std::exchange(rows[nodes[node].is_reverse ? 1 : 0], node), node});
    }
    std::int32_t piece = 0;
    for (const std::int32_t index : exons) {
        for_each_way(lattice.exons[index],
                     [&](Node from, Node to) { graph.arcs.push_back({number_of(from), number_of(to), piece}); });
        ++piece;
    }
    for (const Intron& intron : introns) {
        const auto at = [&](Position position, Node::Kind kind) {
            return std::pair(number_of({position, kind, intron.is_reverse}),
                             number_of({position, kind, intron.is_reverse, ~gene_end}));
        };
        const auto [first_exit, last_exit] = at(intron.span.begin, Node::exit);
        const auto [first_entry, last_entry] = at(intron.span.end, Node::entry);
        for (std::int32_t from = first_exit; from < last_exit; ++from) {
            for (std::int32_t to = first_entry; to < last_entry; ++to) {
                if ((nodes[from].joint & nodes[to].joint) != 0) graph.arcs.push_back({from, to, piece});
            }
        }
        ++piece;
    }
    std::ranges::stable_sort(graph.arcs, {}, &Arc::from);
    return graph;
}

}  // namespace dulse::genes::decoding
