// The part of a locus and its query that the choice of exons depends on. The core sees neither the inside of an intron,
// nor that of a long trunk, which every candidate either has whole or lacks whole.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <dulse/align/locus/trunks.hpp>
#include <dulse/model/plugins.hpp>

namespace dulse::align {

/// All chains score alike more than they would in the whole locus: by an insertion of what is left out.
class Excerpt {
public:
    /// `table` loses the columns that are left out. Without trunks, there are no bounds.
    Excerpt(std::span<const io::Base> bases, std::span<const Trunk> trunks, std::span<const core::Candidate> exons,
            Table& table);

    /// Where a position of the locus is among `symbols`. Nothing if no candidate touches it.
    [[nodiscard]] std::optional<Position> place(Position position) const;

    /// The same for one of the candidates, whose weight gains what it earns in the parts left out.
    [[nodiscard]] core::Candidate place(core::Candidate exon) const;

    /// The scores of beginning and of ending an alignment, for each query position of the excerpt.
    struct Ends {
        std::vector<core::Score> opening, closing;
    };
    [[nodiscard]] Ends score_ends(core::Score end_reward, core::Score base_cost) const;

    std::vector<core::Symbol> symbols;  ///< Of the bases that candidates cover, side by side.
    std::vector<Bound> bounds;
    /// For each of its query positions, those of the whole query: both ends of what is left out there, if anything is.
    std::vector<Bound> query_positions;

private:
    /// The inside of a trunk.
    struct Omission : Diagonal {
        core::Score score = 0;
    };

    void choose_omissions(std::span<const core::Candidate> exons, const Table& table);
    void append(Interval span, const Table& table);
    void shorten_query(Table& table);

    std::span<const io::Base> bases_;
    std::span<const Trunk> trunks_;
    core::Score insertion_;
    std::vector<Omission> omissions_;
    std::vector<Interval> pieces_;
    std::vector<Position> starts_;
};

}  // namespace dulse::align
