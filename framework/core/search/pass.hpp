// The second phase of the paper's Algorithm 2: dynamic programming down the text, with a score vector at each
// distinct end of a candidate.
#pragma once

#include <dulse/core/search/side.hpp>
#include <dulse/core/search/vector_store.hpp>
#include <dulse/core/seaweed/vector_product.hpp>
#include <dulse/core/sweep/tracks.hpp>

namespace dulse::core {

class Pass {
public:
    Pass(Side& side, Side& mirror) : side_(side), mirror_(mirror), layout_(side.layout) {}

    /// The memory that `run` takes, with so many bits for a step of a stored vector.
    [[nodiscard]] std::size_t bytes_needed(int step_bits) const;

    /// Given the finished pass over the mirror, it also finds the best chain through each piece.
    void run(int step_bits, Pass* opposite = nullptr);

    /// The best chains that are about to enter a piece at this start; valid until the next call.
    [[nodiscard]] ScoreVector entry(Index start);

    /// The best chains that leave a piece at this end; without listed junctions, at this end or an earlier one.
    /// Valid until the next call of this or of `entry`.
    [[nodiscard]] ScoreVector exit(Index end) { return exits_.read(end); }

    [[nodiscard]] Score best_through(Index piece) const { return best_through_[piece]; }

private:
    [[nodiscard]] Bound exit_bound(std::size_t end) const;

    void open(Index start);
    void comb(const Bundle& bundle);
    void close(Index end);
    void leave(Index piece, ScoreVector scores, Score offset = 0);

    Side& side_;
    Side& mirror_;
    const Layout& layout_;
    Pass* opposite_ = nullptr;
    int step_bits_ = VectorStore::unpacked;

    Sweeper sweeper_;
    Tracks tracks_{layout_, sweeper_};
    VectorProduct product_;
    VectorStore exits_;
    VectorStore heads_;           ///< The scores at the row of the bundle at hand, for each of its starts.
    std::vector<Index> head_of_;  ///< Each start.
    std::vector<bool> tracked_;   ///< Each piece.
    std::vector<Score> entry_;
    std::vector<Score> scores_;
    std::vector<Score> best_through_;
};

}  // namespace dulse::core
