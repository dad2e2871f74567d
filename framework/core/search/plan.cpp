#include <dulse/core/search/plan.hpp>

namespace dulse::core {
namespace {

// The cost model, in nanoseconds on a core with AVX-512. The chain benchmarks show whether it still holds.
constexpr double bit_sweep_cell = 0.012;
constexpr double lane_sweep_cell = 0.1;
constexpr double sweep_row = 6;
constexpr double comb_cell = 0.05;
constexpr double comb_antidiagonal = 8;
constexpr double bit_product_column = 3;
constexpr double integer_product_column = 14;
constexpr double integer_product_seaweed = 7;

}  // namespace

void Plan::clear(const Layout& layout) {
    layout_ = &layout;
    bundles_.clear();
    combed_.assign(layout.pieces.size(), false);
    if (!layout.grid.bounds.vary) return;
    cells_before_.resize(layout.grid.text.size() + 1);
    std::uint64_t total = 0;
    for (Position row = 0; row < layout.grid.height(); ++row) {
        cells_before_[row + 1] = total += layout.grid.cells(row).length();
    }
}

void Plan::split(const Layout& layout) {
    clear(layout);
    combed_.flip();
    pieces_ = layout.by_start;
    starts_.clear();
    starts_.reserve(pieces_.size());  // Bundles point into it.
    split_clusters(pieces_);
}

/// A cluster is a run of `pieces`, which go by start, that overlap.
void Plan::split_clusters(std::span<Index> pieces) {
    while (!pieces.empty()) {
        Interval hull = layout_->pieces[pieces.front()].rows;
        Interval common = hull;
        std::size_t count = 1;
        for (; count < pieces.size() && layout_->pieces[pieces[count]].rows.begin < hull.end; ++count) {
            const Interval rows = layout_->pieces[pieces[count]].rows;
            hull.end = std::max(hull.end, rows.end);
            common = {rows.begin, std::min(common.end, rows.end)};
        }
        if (common.length() > 0) {
            add_bundle(common.end, pieces.first(count));
        } else {
            halve(pieces.first(count), hull.begin + hull.length() / 2);
        }
        pieces = pieces.subspan(count);
    }
}

void Plan::halve(std::span<Index> pieces, Position middle) {
    const std::vector<Piece>& all = layout_->pieces;
    const auto after =
        std::partition_point(pieces.begin(), pieces.end(), [&](Index i) { return all[i].rows.begin < middle; });
    const auto across = std::partition(pieces.begin(), after, [&](Index i) { return all[i].rows.end < middle; });
    std::sort(pieces.begin(), across, [&](Index a, Index b) { return all[a].start < all[b].start; });
    split_clusters({pieces.begin(), across});
    add_bundle(middle, {across, after});
    split_clusters({after, pieces.end()});
}

void Plan::add_bundle(Position row, std::span<Index> pieces) {
    const std::vector<Piece>& all = layout_->pieces;
    std::sort(pieces.begin(), pieces.end(), [&](Index a, Index b) { return all[a].end < all[b].end; });
    const auto known = static_cast<std::ptrdiff_t>(starts_.size());
    for (const Index piece : pieces) starts_.push_back(all[piece].start);
    std::sort(starts_.begin() + known, starts_.end(), std::greater());
    starts_.erase(std::unique(starts_.begin() + known, starts_.end()), starts_.end());
    bundles_.push_back({row, pieces, std::span(starts_).subspan(known)});
}

void Plan::keep_profitable(BlowUp blow_up, Arithmetic arithmetic) {
    reach_.resize(layout_->starts.size());
    std::erase_if(bundles_, [&](const Bundle& bundle) {
        if (seaweed_cost(bundle, blow_up, arithmetic) < sweep_cost(bundle, arithmetic)) return false;
        for (const Index piece : bundle.pieces) combed_[piece] = false;
        return true;
    });
}

double Plan::sweep_cost(const Bundle& bundle, Arithmetic arithmetic) {
    for (const Index piece : bundle.pieces) reach_[layout_->pieces[piece].start] = layout_->pieces[piece].rows.end;
    double cost = 0;
    for (const Index start : bundle.starts) {
        const Interval rows{layout_->starts[start], reach_[start]};
        const double per_cell = arithmetic == Arithmetic::bits ? bit_sweep_cell : lane_sweep_cell;
        cost += per_cell * static_cast<double>(cells(rows)) + sweep_row * rows.length();
    }
    return cost;
}

double Plan::seaweed_cost(const Bundle& bundle, BlowUp blow_up, Arithmetic arithmetic) const {
    const Interval hull{layout_->starts[bundle.starts.back()], layout_->pieces[bundle.pieces.back()].rows.end};
    const Bounds& bounds = layout_->grid.bounds;
    const auto factor = static_cast<double>(blow_up.factor);
    const double head_columns = bounds[bundle.row].last - bounds[hull.begin].first;
    const double tail_columns = bounds[hull.end].last - bounds[bundle.row].first;
    const double antidiagonals = head_columns + (hull.end > bundle.row ? tail_columns : 0) + hull.length();
    const double product_columns = head_columns * static_cast<double>(bundle.starts.size()) +
                                   tail_columns * static_cast<double>(bundle.pieces.size());
    const double per_column =
        arithmetic == Arithmetic::bits ? bit_product_column : integer_product_column + factor * integer_product_seaweed;
    return factor * factor * comb_cell * static_cast<double>(cells(hull)) + factor * comb_antidiagonal * antidiagonals +
           per_column * product_columns;
}

std::uint64_t Plan::cells(Interval rows) const {
    const Grid& grid = layout_->grid;
    return grid.bounds.vary ? cells_before_[rows.end] - cells_before_[rows.begin] : grid.columns.size() * rows.length();
}

std::size_t Plan::most_starts() const {
    std::size_t most = 0;
    for (const Bundle& bundle : bundles_) most = std::max(most, bundle.starts.size());
    return most;
}

KernelWork Plan::work() const {
    KernelWork work;
    for (Index piece = 0; piece < combed_.size(); ++piece) {
        (combed_[piece] ? work.seaweed_cells : work.sweep_cells) += cells(layout_->pieces[piece].rows);
    }
    return work;
}

}  // namespace dulse::core
