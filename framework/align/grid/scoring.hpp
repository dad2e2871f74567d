// All that base-level alignment needs to know of a query, laid out by query position.
#pragma once

#include <vector>

#include <dulse/align/grid/alignment.hpp>
#include <dulse/align/locus/locus.hpp>
#include <dulse/model/plugins.hpp>

namespace dulse::align {

/// Query positions are handled in aligned blocks of this many, whatever the machine's vectors hold. The band that an
/// alignment may use is thus the same everywhere.
inline constexpr Position block_width = 16;

[[nodiscard]] constexpr Position round_down_to_block(Position position) { return position & -block_width; }
[[nodiscard]] constexpr Position round_up_to_block(Position position) {
    return round_down_to_block(position + block_width - 1);
}

/// The vectors have an element for each query position 0..n, and are padded to whole blocks.
struct Scoring {
    Position query_length = 0;
    std::int32_t word_length = 1;
    std::int32_t column_count = 0;
    std::vector<Points> scores;         ///< `scores[symbol * column_count + column]`
    std::vector<std::int32_t> columns;  ///< The column of the query base that ends at each position.
    Points best_score = 0;              ///< The highest of `scores`.

    std::vector<std::int64_t> ideal;  ///< What a perfect copy of the query scores up to each position.

    Points insertion = 0;
    Points deletion = 0;
    Points gap_opening = 0;
    std::vector<Points> frameshift;  ///< What a gap that ends here costs more if its length is no multiple of 3.
    std::vector<Points> intron_reward;

    /// The scores of beginning and of ending an alignment: anywhere, and where the genome has a start or a stop codon.
    std::vector<Points> opening, opening_at_start, closing, closing_at_stop;
    const GeneticCode* code = nullptr;

    /// The score of the step that pairs `symbol` with the query base that ends at `position`.
    [[nodiscard]] Points score(core::Symbol symbol, Position position) const {
        return scores[symbol * column_count + columns[position]];
    }

    /// The scores of beginning and of ending an alignment at a position of the genome, by query position.
    [[nodiscard]] const Points* opening_at(std::span<const io::Base> genome, Position position) const {
        const bool start = position + 3 <= std::ssize(genome) && GeneticCode::is_start(&genome[position]);
        return start ? opening_at_start.data() : opening.data();
    }

    [[nodiscard]] const Points* closing_at(std::span<const io::Base> genome, Position position) const {
        return position >= 3 && code->is_stop(&genome[position - 3]) ? closing_at_stop.data() : closing.data();
    }

    /// All that a gap costs, if it ends at the query position `end`.
    [[nodiscard]] Points gap_cost(Run gap, Position end) const {
        return gap.length * (gap.step == Step::insertion ? insertion : deletion) + gap_charge(gap.length, end);
    }

    /// What a gap costs beyond its bases.
    [[nodiscard]] Points gap_charge(Position length, Position end) const {
        return gap_opening + (length % 3 == 0 ? 0 : frameshift[end]);
    }
};

[[nodiscard]] Scoring make_scoring(Table table, const Locus& locus, const Settings& settings, const GeneticCode& code);

}  // namespace dulse::align
