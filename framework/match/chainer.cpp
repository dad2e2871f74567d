#include <dulse/match/chainer.hpp>

#include <algorithm>
#include <utility>

namespace dulse::match {

std::size_t Chainer::best_end() const { return std::ranges::max_element(nodes_, {}, &Node::score) - nodes_.begin(); }

ItemChain Chainer::take(std::size_t last) {
    ItemChain chain;
    for (std::optional item = last; item && !nodes_[*item].is_taken; item = nodes_[*item].previous) {
        nodes_[*item].is_taken = true;
        chain.items.push_back(*item);
    }
    std::ranges::reverse(chain.items);
    const Node& first = nodes_[chain.items.front()];
    chain.score = score(last) + (first.worth - first.score);
    chain.is_severed = first.previous.has_value();
    return chain;
}

std::vector<ItemChain> Chainer::take_all(double least_score, const Precedes& precedes) {
    std::vector<std::size_t> ends;
    for (std::size_t item = 0; item < nodes_.size(); ++item) {
        if (score(item) >= least_score) ends.push_back(item);
    }
    std::ranges::stable_sort(ends, [&](std::size_t one, std::size_t other) {
        return score(one) == score(other) ? precedes(one, other) : score(one) > score(other);
    });
    std::vector<ItemChain> chains;
    for (const std::size_t last : ends) {
        if (nodes_[last].is_taken) continue;
        if (ItemChain chain = take(last); chain.score >= least_score) chains.push_back(std::move(chain));
    }
    return chains;
}

}  // namespace dulse::match
