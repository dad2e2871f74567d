// The slow twin of ChainSolver: Gelfand's recurrence as ChainProblem words it, one candidate at a time.
#pragma once

#include <numeric>

#include <dulse/core/chain.hpp>

#include "inputs.hpp"

namespace dulse::core::test {

class Gelfand {
public:
    explicit Gelfand(const ChainProblem& problem) : problem_(problem), length_(problem.query.query_length()) {}

    /// The score of one given chain.
    [[nodiscard]] Score score(const std::vector<std::size_t>& chain) const {
        if (chain.empty() && !problem_.opening.empty()) return impossible;
        Row row = open();
        for (std::size_t step = 0; step < chain.size(); ++step) {
            if (step > 0) row = join(row, chain[step - 1], chain[step]);
            row = align(row, chain[step]);
        }
        return close(row);
    }

    [[nodiscard]] Score best_score() const {
        std::vector<Row> exits(problem_.candidates.size());
        Score best = score({});
        for (const std::size_t next : in_text_order()) {
            Row entry = open();
            for (std::size_t previous = 0; previous < exits.size(); ++previous) {
                if (exits[previous].empty() || !junction_weight(previous, next)) continue;
                const Row joined = join(exits[previous], previous, next);
                for (int at = 0; at <= length_; ++at) entry[at] = std::max(entry[at], joined[at]);
            }
            exits[next] = align(entry, next);
            best = std::max(best, close(exits[next]));
        }
        return best;
    }

    /// Every chain that the junctions allow, the empty one included.
    [[nodiscard]] std::vector<Chain> all_chains() const {
        std::vector<Chain> chains{{score({}), {}}};
        for (const std::size_t next : in_text_order()) {
            for (std::size_t known = chains.size(); known-- > 0;) {
                std::vector<std::size_t> longer = chains[known].candidates;
                if (!longer.empty() && !junction_weight(longer.back(), next)) continue;
                longer.push_back(next);
                chains.push_back({score(longer), longer});
            }
        }
        return chains;
    }

private:
    using Row = std::vector<Score>;

    [[nodiscard]] std::vector<std::size_t> in_text_order() const {
        std::vector<std::size_t> order(problem_.candidates.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(),
                  [&](auto a, auto b) { return problem_.candidates[a].text < problem_.candidates[b].text; });
        return order;
    }

    [[nodiscard]] std::optional<Score> junction_weight(std::size_t previous, std::size_t next) const {
        const Position donor = problem_.candidates[previous].text.end;
        const Position acceptor = problem_.candidates[next].text.begin;
        if (!problem_.junctions) return donor <= acceptor ? std::optional<Score>(0) : std::nullopt;
        for (const Junction& junction : *problem_.junctions) {
            if (junction.donor == donor && junction.acceptor == acceptor) return junction.weight;
        }
        return std::nullopt;
    }

    [[nodiscard]] Row insert(Row row) const {
        for (int at = 1; at <= length_; ++at) row[at] = std::max(row[at], row[at - 1] - problem_.query.insertion);
        return row;
    }

    [[nodiscard]] Row confine(Row row, Position text_position) const {
        if (problem_.bounds.empty()) return row;
        const Bound bound = problem_.bounds[text_position];
        std::fill(row.begin(), row.begin() + bound.first, impossible);
        std::fill(row.begin() + bound.last + 1, row.end(), impossible);
        return row;
    }

    [[nodiscard]] Row open() const {
        if (!problem_.opening.empty()) return insert({problem_.opening.begin(), problem_.opening.end()});
        Row row(length_ + 1, impossible);
        row[0] = 0;
        return insert(row);
    }

    [[nodiscard]] Score close(const Row& last) const {
        const Row row = insert(last);
        Score best = problem_.closing.empty() ? row.back() : impossible;
        for (std::size_t at = 0; at < problem_.closing.size(); ++at) {
            best = std::max(best, row[at] + problem_.closing[at]);
        }
        return best > impossible / 2 ? best : impossible;
    }

    [[nodiscard]] Row join(const Row& exit, std::size_t previous, std::size_t next) const {
        Row row = insert(exit);
        const Score weight = junction_weight(previous, next).value();
        for (int at = 0; at <= length_; ++at) {
            row[at] += weight + (problem_.junction_rewards.empty() ? 0 : problem_.junction_rewards[at]);
        }
        return insert(row);
    }

    [[nodiscard]] Row align(const Row& entry, std::size_t index) const {
        const auto& [text, weight] = problem_.candidates[index];
        Row row = confine(entry, text.begin);
        for (Position position = text.begin; position < text.end; ++position) {
            for (int at = length_; at >= 0; --at) {
                row[at] -= problem_.query.deletion;
                if (at > 0) {
                    row[at] = std::max(row[at], row[at - 1] + problem_.query.score(problem_.text[position], at - 1));
                }
            }
            row = confine(insert(confine(row, position + 1)), position + 1);
        }
        for (Score& score : row) score += weight;
        return row;
    }

    ChainProblem problem_;
    int length_;
};

}  // namespace dulse::core::test
