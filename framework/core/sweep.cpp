#include <dulse/core/sweep.hpp>

namespace dulse::core {
namespace {

/// Tabulating the gains costs about a cell for each symbol and row, which rows this wide repay under any alphabet.
constexpr std::size_t always_wide = 40;

constexpr Score lane_limit = std::numeric_limits<std::int32_t>::max();

}  // namespace

void Sweeper::reset(const Grid& grid) {
    grid_ = &grid;
    row_.resize(grid.columns.size() + 2);
    gains_of_.fill(nullptr);
    highest_gain_ = 0;
}

void Sweeper::sweep(Interval rows, std::vector<Score>& scores) {
    const std::vector<Bound>& bounds = grid_->bounds;
    std::copy(scores.begin(), scores.end(), row_.begin() + bounds[rows.begin].first);
    const std::size_t least_width = std::min(grid_->symbol_count(), always_wide);
    const auto is_wide = [&](Position row) { return width(bounds[row]) >= least_width; };
    for (Interval run{rows.begin, rows.begin}; run.end < rows.end; run.begin = run.end) {
        const bool wide = is_wide(run.begin);
        while (run.end < rows.end && is_wide(run.end) == wide) ++run.end;
        if (!wide || !try_lanes(run)) sweep_one_by_one(run);
    }
    scores.assign(row_.begin() + bounds[rows.end].first, row_.begin() + bounds[rows.end].last + 1);
}

void Sweeper::sweep_one_by_one(Interval rows) {
    const Grid& grid = *grid_;
    const std::uint32_t* columns = grid.columns.data();
    const Score refund = grid.refund;
    Score* scores = row_.data();
    for (Position row = rows.begin; row < rows.end; ++row) {
        const Interval cells = grid.cells(row);
        const std::int32_t* table = grid.scores_of(grid.text[row]);
        scores[grid.bounds[row].last + 1] = scores[grid.bounds[row].last];
        Score diagonal = scores[cells.begin];
        Score left = diagonal;
#pragma GCC unroll 4
        for (std::ptrdiff_t column = cells.begin; column < cells.end; ++column) {
            const Score above = scores[column + 1];
            left = std::max(left, std::max(above, diagonal + refund + table[columns[column]]));
            scores[column + 1] = left;
            diagonal = above;
        }
        std::fill(scores + cells.end + 1, scores + grid.bounds[row + 1].last + 1, left);
    }
}

/// Declines if the scores might not fit 32 bits.
bool Sweeper::try_lanes(Interval rows) {
    const Bound top = grid_->bounds[rows.begin];
    const Bound bottom = grid_->bounds[rows.end];
    for (Position row = rows.begin; row < rows.end; ++row) {
        if (gains_of_[grid_->text[row]] == nullptr) tabulate_gains(grid_->text[row]);
    }
    const Score base = row_[top.first];
    const Score room = lane_limit - (row_[top.last] - base);
    if (room / rows.length() <= highest_gain_) return false;

    lanes_.resize(row_.size() + lane_padding);
    for (Position at = top.first; at <= top.last; ++at) lanes_[at] = static_cast<std::int32_t>(row_[at] - base);
    sweep_in_lanes(*grid_, rows, gains_of_.data(), lanes_.data());
    for (Position at = bottom.first; at <= bottom.last; ++at) row_[at] = base + lanes_[at];
    return true;
}

void Sweeper::tabulate_gains(Symbol symbol) {
    std::vector<std::int32_t>& gains = gains_[symbol];
    gains.resize(grid_->columns.size() + lane_padding);
    Score highest = highest_gain_;
    std::transform(grid_->columns.begin(), grid_->columns.end(), gains.begin(), [&](std::uint32_t column) {
        const Score gain = std::min(grid_->gain(symbol, column), lane_limit);
        highest = std::max(highest, gain);
        return static_cast<std::int32_t>(gain);
    });
    highest_gain_ = highest;
    gains_of_[symbol] = gains.data();
}

}  // namespace dulse::core
