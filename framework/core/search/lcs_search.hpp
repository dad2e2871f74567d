// The search for the paper's own problem: plain LCS, any junction, no bounds. It is GeneralSearch with a bit in
// place of each score.
#pragma once

#include <dulse/core/lcs/row_comber.hpp>
#include <dulse/core/search/side.hpp>

namespace dulse::core {

class LcsSearch {
public:
    LcsSearch(Side& side, Side& mirror) : side_(side), mirror_(mirror), layout_(side.layout) {}

    /// Whether, in a plain layout, every step of every score vector is nothing or one unit.
    [[nodiscard]] static bool suits(const Layout& layout, BlowUp blow_up);

    [[nodiscard]] std::size_t bytes_needed() const;

    /// The score is gap-normalised.
    [[nodiscard]] Chain solve();

private:
    /// Vectors of one length, each its score at query position 0, in units, and its steps.
    struct Vectors {
        std::vector<Score> bases;
        std::vector<Word> words;
        std::size_t word_count = 0;

        void assign(std::size_t count, std::size_t length, Score base);
        [[nodiscard]] Levels operator[](std::size_t index) {
            return std::span(words).subspan(index * word_count, word_count);
        }
        void raise(std::size_t index, ConstLevels source, Score base);
    };

    /// For each symbol, a bit for each query position that it matches.
    struct Matches {
        std::array<const Word*, 256> of{};
        std::vector<Word> words;

        void assign(const Grid& grid, std::size_t word_count);
    };

    [[nodiscard]] std::size_t word_count() const { return (layout_.grid.columns.size() + 63) / 64; }
    [[nodiscard]] Score weight(Index piece) const { return layout_.pieces[piece].weight / side_.blow_up.unit; }

    /// Copies the vector that enters at `start` to `levels`, and returns its base.
    [[nodiscard]] Score enter(Index start, Levels levels);
    void sweep(Index start);
    void comb_heads(const Bundle& bundle);
    void comb_tails(const Bundle& bundle);
    [[nodiscard]] Chain trace();

    Side& side_;
    Side& mirror_;
    const Layout& layout_;
    Matches matches_;
    Vectors best_;  ///< At index i, of the chains that use no more than the first i ends.
    Vectors current_;

    RowComber downwards_;
    RowComber upwards_;  ///< Downwards in the mirror.
    Batch batch_;
    Vectors heads_;               ///< The scores at the row of the bundle at hand, for each of its starts.
    std::vector<Index> head_of_;  ///< Each start.
    Vectors tails_;               ///< Those of the batch at hand.
    std::vector<Index> ends_;     ///< Those of the bundle at hand.
};

}  // namespace dulse::core
