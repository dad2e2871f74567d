#include <dulse/core/search/plan.hpp>

#include <cmath>

#include <dulse/core/lcs/products.hpp>
#include <dulse/core/sweep/tracks.hpp>

namespace dulse::core {
namespace {

// The cost model, in nanoseconds on a core with AVX-512. The chain benchmarks show whether it still holds.
constexpr double bit_sweep_cell = 0.012;
constexpr double lane_sweep_cell = 0.1;
constexpr double sweep_row = 6;
constexpr double comb_cell = 0.05;

/// Within a band, the sweeps of different starts become one after about this many rows for each column of its width.
constexpr Position rows_to_meet = 4;

// Seaweeds in whole numbers.
constexpr double comb_antidiagonal = 8;
constexpr double product_call = 60;
constexpr double braid_seaweed = 2;    ///< To keep, turn and count each.
constexpr double product_column = 6;   ///< For each score that comes out,
constexpr double product_seaweed = 2;  ///< and for each of its seaweeds.

// Seaweeds in bits.
constexpr double comb_row = 40;
constexpr double bit_braid_column = 0.4;
constexpr double lone_product_column = 1.3;
constexpr double lanes_column = 2;         ///< For all the lanes together,
constexpr double lanes_row_column = 0.04;  ///< and for each row of their highest braid.

/// A column of so many products in bits, whose braids are of all heights up to `rows`.
double bit_products_column(std::size_t count, Position rows) {
    const auto products = static_cast<double>(count);
    const double batches = std::ceil(products / Products::most);
    const double in_lanes = batches * lanes_column + (batches + 1) / 2 * rows * lanes_row_column;
    return products * bit_braid_column + std::min(in_lanes, products * lone_product_column);
}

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
    const std::vector<LaidPiece>& all = layout_->pieces;
    const auto after =
        std::partition_point(pieces.begin(), pieces.end(), [&](Index i) { return all[i].rows.begin < middle; });
    const auto across = std::partition(pieces.begin(), after, [&](Index i) { return all[i].rows.end < middle; });
    std::sort(pieces.begin(), across, [&](Index a, Index b) { return all[a].start < all[b].start; });
    split_clusters({pieces.begin(), across});
    add_bundle(middle, {across, after});
    split_clusters({after, pieces.end()});
}

void Plan::add_bundle(Position row, std::span<Index> pieces) {
    const std::vector<LaidPiece>& all = layout_->pieces;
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
        const double cost = arithmetic == Arithmetic::bits ? bit_seaweed_cost(bundle) : seaweed_cost(bundle, blow_up);
        if (cost < sweep_cost(bundle, arithmetic)) return false;
        for (const Index piece : bundle.pieces) combed_[piece] = false;
        return true;
    });
}

double Plan::sweep_cost(const Bundle& bundle, Arithmetic arithmetic) {
    for (const Index piece : bundle.pieces) reach_[layout_->pieces[piece].start] = layout_->pieces[piece].rows.end;
    const auto cost_of = [&](Interval rows) {
        const double per_cell = arithmetic == Arithmetic::bits ? bit_sweep_cell : lane_sweep_cell;
        return per_cell * static_cast<double>(cells(rows)) + sweep_row * rows.length();
    };
    Interval shared{hull_of(bundle).end, hull_of(bundle).end};
    const Bounds& bounds = layout_->grid.bounds;
    if (const std::size_t band = width(bounds[bundle.row]); bounds.vary && Tracks::hold(bundle.starts.size(), band)) {
        const Position last_start = layout_->starts[bundle.starts.front()];
        shared.begin = last_start + std::min(shared.end - last_start, rows_to_meet * static_cast<Position>(band));
    }
    double cost = cost_of(shared);
    for (const Index start : bundle.starts) {
        cost += cost_of({layout_->starts[start], std::min(reach_[start], shared.begin)});
    }
    return cost;
}

Interval Plan::hull_of(const Bundle& bundle) const {
    return {layout_->starts[bundle.starts.back()], layout_->pieces[bundle.pieces.back()].rows.end};
}

double Plan::seaweed_cost(const Bundle& bundle, BlowUp blow_up) const {
    const Interval hull = hull_of(bundle);
    const Bounds& bounds = layout_->grid.bounds;
    const auto factor = static_cast<double>(blow_up.factor);
    const auto product_cost = [&](Interval rows) {
        return product_call + factor * braid_seaweed * (bounds[rows.end].last - bounds[rows.begin].first) +
               (product_column + factor * product_seaweed) * static_cast<double>(width(bounds[rows.end]));
    };
    const double head_columns = bounds[bundle.row].last - bounds[hull.begin].first;
    const double tail_columns = bounds[hull.end].last - bounds[bundle.row].first;
    const double antidiagonals = head_columns + (hull.end > bundle.row ? tail_columns : 0) + hull.length();
    double cost = factor * (factor * comb_cell * static_cast<double>(cells(hull)) + comb_antidiagonal * antidiagonals);
    for (const Index start : bundle.starts) cost += product_cost({layout_->starts[start], bundle.row});
    for (const Index piece : bundle.pieces) cost += product_cost({bundle.row, layout_->pieces[piece].rows.end});
    return cost;
}

/// Here the pieces that share their end share a product.
double Plan::bit_seaweed_cost(const Bundle& bundle) const {
    const Interval hull = hull_of(bundle);
    std::size_t ends = 1;
    for (std::size_t at = 1; at < bundle.pieces.size(); ++at) {
        ends += layout_->pieces[bundle.pieces[at]].end != layout_->pieces[bundle.pieces[at - 1]].end;
    }
    const double column = bit_products_column(bundle.starts.size(), bundle.row - hull.begin) +
                          bit_products_column(ends, hull.end - bundle.row);
    return comb_cell * static_cast<double>(cells(hull)) + comb_row * hull.length() +
           column * layout_->grid.query_length();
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
