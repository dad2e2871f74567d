#include <dulse/core/sweep/sweep.hpp>

namespace dulse::core {
namespace {

constexpr Score lane_limit = std::numeric_limits<std::int32_t>::max();

}  // namespace

void Sweeper::reset(const Grid& grid, std::uint64_t cells) {
    grid_ = &grid;
    row_.resize(grid.columns.size() + 2);
    tabulated_ = grid.symbol_count() * (grid.columns.size() + grid.column_count) < cells;
    if (!tabulated_) return;
    lanes_.resize(grid.columns.size() + lane_padding);
    gains_.resize(grid.symbol_count(), grid.columns.size());
    column_gains_.resize(grid.column_count + lane_padding);
    highest_gain_ = 0;
    for (std::size_t symbol = 0; symbol < grid.symbol_count(); ++symbol) {
        for (std::size_t column = 0; column < grid.column_count; ++column) {
            const Score gain = std::min(grid.gain(static_cast<Symbol>(symbol), column), lane_limit);
            highest_gain_ = std::max(highest_gain_, gain);
            column_gains_[column] = static_cast<std::int32_t>(gain);
        }
        spread_in_lanes(grid, column_gains_.data(), gains_[symbol]);
    }
}

void Sweeper::sweep(Interval rows, std::vector<Score>& scores) {
    if (rows.length() > 0 && !try_lanes(rows, scores)) sweep_one_by_one(rows, scores);
}

void Sweeper::sweep_one_by_one(Interval rows, std::vector<Score>& scores) {
    const Grid& grid = *grid_;
    const std::uint32_t* columns = grid.columns.data();
    const Score refund = grid.refund;
    Score* const best = row_.data();
    std::copy(scores.begin(), scores.end(), best + grid.bounds[rows.begin].first);
    for (Position row = rows.begin; row < rows.end; ++row) {
        const Interval cells = grid.cells(row);
        const std::int32_t* table = grid.scores_of(grid.text[row]);
        best[grid.bounds[row].last + 1] = best[grid.bounds[row].last];
        Score diagonal = best[cells.begin];
        Score left = diagonal;
        for (std::ptrdiff_t column = cells.begin; column < cells.end; ++column) {
            const Score above = best[column + 1];
            left = std::max(left, std::max(above, diagonal + refund + table[columns[column]]));
            best[column + 1] = left;
            diagonal = above;
        }
        std::fill(best + cells.end + 1, best + grid.bounds[row + 1].last + 1, left);
    }
    scores.assign(best + grid.bounds[rows.end].first, best + grid.bounds[rows.end].last + 1);
}

/// Declines if the scores might not fit 32 bits.
bool Sweeper::try_lanes(Interval rows, std::vector<Score>& scores) {
    const Score base = scores.front();
    if (!tabulated_ || scores.back() - base + highest_gain_ * rows.length() >= lane_limit) return false;
    std::transform(scores.begin(), scores.end(), lanes_.begin() + grid_->bounds[rows.begin].first,
                   [base](Score score) { return static_cast<std::int32_t>(score - base); });
    sweep_in_lanes(*grid_, rows, gains_, lanes_.data());
    const Bound bottom = grid_->bounds[rows.end];
    scores.resize(width(bottom));
    std::transform(lanes_.begin() + bottom.first, lanes_.begin() + bottom.last + 1, scores.begin(),
                   [base](std::int32_t score) { return base + score; });
    return true;
}

}  // namespace dulse::core
