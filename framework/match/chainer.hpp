// The best chains through items that come in order. Its callers say what an item is worth, and what may follow what.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

namespace dulse::match {

struct ItemChain {
    std::vector<std::size_t> items;  ///< Ascending, and not empty.
    double score = 0;                ///< Of these items and the links between them.
    bool is_severed = false;         ///< Whether it has lost its beginning to a chain that was taken before it.
};

/// Items are numbered from 0 as they are added. Each is offered its links before the next is added.
class Chainer {
public:
    /// `worth` is the item's score as a chain by itself.
    void add(double worth) { nodes_.push_back({worth, worth}); }

    /// Lets the newest item follow `earlier`, if the `score` of that chain is its best so far. Tells whether it is.
    bool offer(std::size_t earlier, double score) {
        Node& newest = nodes_.back();
        if (score <= newest.score) return false;
        newest.score = score;
        newest.previous = earlier;
        return true;
    }

    /// Of the best chain that ends with the item.
    [[nodiscard]] double score(std::size_t item) const { return nodes_[item].score; }

    /// The item that ends the best chain, or the first of several. There must be items.
    [[nodiscard]] std::size_t best_end() const;

    /// Takes the best chain that ends with an item which is still free, as far back as no other chain has taken it.
    [[nodiscard]] ItemChain take(std::size_t last);

    /// Whether one item goes before another that ends as good a chain.
    using Precedes = std::function<bool(std::size_t, std::size_t)>;

    /// Takes chains from the best end on, and returns those that keep `least_score`. No two share an item.
    [[nodiscard]] std::vector<ItemChain> take_all(double least_score, const Precedes& precedes = std::less());

private:
    struct Node {
        double worth = 0;
        double score = 0;
        std::optional<std::size_t> previous;
        bool is_taken = false;
    };

    std::vector<Node> nodes_;
};

}  // namespace dulse::match
