// Spliced alignment under two-piece affine gaps, over windows of a locus and within a band of the query.
//
// The grid has a row for each position of each window, ends included, and a column for each query position. A cell
// holds the best score of an alignment that ends there inside an exon, plus `insertion` for each column and
// `deletion` for each row before it. So shifted, a gap's bases cost nothing, and the best gap is a running maximum.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <dulse/align/grid/alignment.hpp>
#include <dulse/align/grid/scoring.hpp>
#include <dulse/align/locus/splices.hpp>
#include <dulse/work/large_array.hpp>

namespace dulse::align {

inline constexpr std::int64_t max_grid_cells = 32'000'000;

struct GridTask {
    const Scoring& scoring;
    const IntronLengths& lengths;
    std::span<const io::Base> genome;
    std::span<const Interval> windows;  ///< Ascending, and not touching.
    std::span<const Bound> bounds;      ///< For each row. They never decrease, and are widened to whole blocks.
    const Splices& splices;
    std::optional<Position> from;  ///< The column to begin at, in the first row. Else it may begin anywhere.
    std::optional<Position> to;    ///< The column to end at, in the last row. Else it may end anywhere.
};

/// Owns the buffers, so keep one for each thread.
class Grid {
public:
    /// The best alignment, if there is one. Every exon has a genome base, and the last step pairs two bases.
    /// The weight of a long intron's length is exact for the intron chosen, but is only estimated in choosing it.
    [[nodiscard]] Alignment align(const GridTask& task);

    /// Columns `first` up to `end`, stored from `offset` on.
    struct Band {
        Position first = 0;
        Position end = 0;
        std::size_t offset = 0;

        [[nodiscard]] bool has(Position column) const { return column >= first && column < end; }
        [[nodiscard]] std::size_t at(Position column) const { return offset + column - first; }
    };

    struct Row {
        Band band;
        Position position = 0;
        core::Symbol symbol = 0;  ///< Of the base that ends at `position`.
        bool opens_window = false;
    };

    /// A row where an intron may begin. Its band in `departures` keeps the scores there, with no shift for the row.
    struct Donor {
        std::int32_t row = 0;
        Position position = 0;
        Points weight = never;  ///< `never` if it serves listed introns only.
        Band band;
    };

    struct Acceptor {
        std::int32_t row = 0;
        Points weight = never;
        std::size_t links_end = 0;  ///< Its listed introns in `links` come after the previous acceptor's.
    };

    struct Link {
        std::size_t donor = 0;
        Points weight = 0;
    };

    /// Where the best alignment ends, and the shifted score there.
    struct Finish {
        Points score = never;
        Points shifted = never;
        std::int32_t row = 0;
        Position column = 0;
    };

    /// What `align` lays out, the vector code fills and the traceback reads.
    struct Tables {
        std::vector<Row> rows;
        std::vector<Donor> donors;
        std::vector<Acceptor> acceptors;
        std::vector<Link> links;
        LargeArray<Points> cells;
        LargeArray<Points> departures;
        std::vector<Points> scratch;
        Position widest = 0;
    };

private:
    void lay_out_rows(const GridTask& task);
    void lay_out_splices(const GridTask& task);

    Tables tables_;
    std::vector<core::Symbol> symbols_;
};

/// Fills `cells` and `departures`, in the widest vectors that the machine has.
[[nodiscard]] Grid::Finish fill_grid(const GridTask& task, Grid::Tables& tables);

[[nodiscard]] Alignment trace_back(const GridTask& task, const Grid::Tables& tables, Grid::Finish finish);

}  // namespace dulse::align
