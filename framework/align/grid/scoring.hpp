// All that base-level alignment needs to know of a query, laid out by query position.
#pragma once

#include <array>
#include <optional>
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

/// The second piece of a gap's cost: for a surcharge, each codon's worth of bases after the first costs less.
struct LongGap {
    Points surcharge = 0;
    Points discount = 0;  ///< A multiple of 3.

    /// What a gap saves, which is nothing if it is short.
    [[nodiscard]] Points saving(Position length) const { return std::max((length - 1) / 3 * discount - surcharge, 0); }

    /// No gap up to this length saves anything.
    [[nodiscard]] Position longest_plain() const { return discount > 0 ? 3 * (surcharge / discount + 1) : INT32_MAX; }
};

/// The vectors have an element for each query position 0..n, and are padded to whole blocks; `columns` has one more.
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
    LongGap long_insertion, long_deletion;
    std::vector<Points> frameshift;  ///< What a gap that ends here costs more if its length is no multiple of 3.
    std::vector<Points> intron_reward;

    /// The two bases after an intron have its AG in their words. These take that out again, by the first base and by
    /// both, and then by column. They are empty if words are single bases.
    std::vector<Points> first_base_corrections, second_base_corrections;

    /// The scores of beginning and of ending an alignment: anywhere, and where the genome has a start or a stop codon.
    std::vector<Points> opening, opening_at_start, closing, closing_at_stop;
    CodonSet starts, stops;

    /// The score of the step that pairs `symbol` with the query base that ends at `position`.
    [[nodiscard]] Points score(core::Symbol symbol, Position position) const {
        return scores[symbol * column_count + columns[position]];
    }

    /// The scores of beginning and of ending an alignment at a position of the genome, by query position.
    [[nodiscard]] const Points* opening_at(std::span<const io::Base> genome, Position position) const {
        const bool start = position + 3 <= std::ssize(genome) && starts.contains(&genome[position]);
        return start ? opening_at_start.data() : opening.data();
    }

    [[nodiscard]] const Points* closing_at(std::span<const io::Base> genome, Position position) const {
        return position >= 3 && stops.contains(&genome[position - 3]) ? closing_at_stop.data() : closing.data();
    }

    /// The corrections for the two bases after an acceptor, by column; none if they need none.
    [[nodiscard]] std::optional<std::array<const Points*, 2>> corrections_at(std::span<const io::Base> genome,
                                                                             Position acceptor) const;

    /// What an intron that ends at this cell earns, besides its own weight.
    [[nodiscard]] Points arrival(std::span<const io::Base> genome, Cell cell) const;

    /// All that a gap costs, if it ends at the query position `end`.
    [[nodiscard]] Points gap_cost(StepRun gap, Position end) const {
        return gap.length * (gap.step == Step::insertion ? insertion : deletion) + gap_charge(gap, end);
    }

    /// What a gap costs beyond `insertion` or `deletion` for each base.
    [[nodiscard]] Points gap_charge(StepRun gap, Position end) const {
        return gap_opening + (gap.length % 3 == 0 ? 0 : frameshift[end]) -
               (gap.step == Step::insertion ? long_insertion : long_deletion).saving(gap.length);
    }
};

[[nodiscard]] Scoring make_scoring(Table table, const Locus& locus, const Settings& settings, const GeneticCode& code);

}  // namespace dulse::align
