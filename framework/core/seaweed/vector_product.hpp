// The product of a score vector and an implicit matrix: the paper's Lemma 5.
#pragma once

#include <dulse/core/problem/score_vector.hpp>
#include <dulse/core/seaweed/comber.hpp>

namespace dulse::core {

class VectorProduct {
public:
    /// The best scores within `bound` below the braid, from any `scores` above it that begin where it does.
    void multiply(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound, std::vector<Score>& product);

    /// The same without lanes, for scores of any size, in near-linear time.
    ///
    /// Each position of the vector bids for the best score at the current column. A step to the next column adds a
    /// bidder, and each seaweed that ends there costs one unit to all who bid from at or before its start. So a bidder
    /// that a later one has caught up with is out for good. The others form a falling sequence, kept as differences,
    /// in which a seaweed changes just one.
    void multiply_by_bids(std::span<const Score> scores, Braid braid, BlowUp blow_up, Bound bound,
                          std::vector<Score>& product);

private:
    /// A set of small numbers with a find-previous operation, as a tree of 64-bit words.
    class Bidders {
    public:
        static constexpr std::size_t none = -1;

        void clear(std::size_t size);
        void set(std::size_t bidder, bool in);
        [[nodiscard]] std::size_t last_up_to(std::size_t bidder) const;

    private:
        std::array<std::vector<std::uint64_t>, 6> levels_;
        std::size_t depth_ = 0;
    };

    /// Takes what an overtaken bidder lags by off the leads before it. Returns what is left over, which the best bid
    /// gains.
    [[nodiscard]] Score pass_back(std::size_t bidder);

    Bidders bidders_;              ///< Those still in, except the newest.
    std::vector<Score> leads_;     ///< Of each over the next.
    std::vector<Position> exits_;  ///< Room for the lanes.
};

}  // namespace dulse::core
