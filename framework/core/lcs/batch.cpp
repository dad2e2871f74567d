#include <dulse/core/lcs/batch.hpp>

namespace dulse::core {
namespace {

/// A product by itself takes as long as this many positions of window do in lanes.
constexpr std::size_t window_per_product = 30;

/// What lanes cost besides their window, in its positions.
constexpr std::size_t lane_overhead = 48;

/// The bottom, the right side, and zeros.
std::size_t braid_length(const Grid& grid) {
    return grid.columns.size() + std::min(grid.columns.size(), grid.text.size()) + word_bits;
}

/// A vector for each lane, in slices of 16 bits at the least, and one slice more.
std::size_t slices_length(const Grid& grid) { return Products::most * ((grid.columns.size() + word_bits) / 16 + 1); }

}  // namespace

std::size_t Batch::bytes_needed(const Grid& grid) {
    const std::size_t lanes = Labels::are_wide(grid.columns.size()) ? Products::most / 2 : Products::most;
    return Labels::bytes_for(lanes, braid_length(grid), grid.columns.size()) +
           Labels::bytes_for(2, slices_length(grid), grid.columns.size());
}

void Batch::reset(const Grid& grid) {
    const std::size_t length = products_.query_length = grid.columns.size();
    lanes_ = product_lanes(length);
    products_.list.clear();
    products_.braids.resize(lanes_, braid_length(grid), length);
    products_.slices.resize(2, slices_length(grid), length);
}

/// A window is about as wide as its braid is high.
bool Batch::lanes_repay(std::size_t count, Position rows) const {
    return std::min<std::size_t>(rows, products_.query_length / 2) + lane_overhead <= count * window_per_product;
}

void Batch::take(const Products::Operands& operands) {
    products_.list.push_back(operands);
    if (!lanes_repay(lanes_, operands.rows)) {
        multiply_alone(products_, products_.list.size() - 1);  // While its braid is in the cache.
        products_.list.pop_back();
    }
    if (products_.list.size() == lanes_) finish();
}

/// Where a window proves far wider than expected, as across a run of N, the lanes give up.
void Batch::finish() {
    const std::size_t count = products_.list.size();
    const bool done = count > 0 && lanes_repay(count, products_.list.back().rows) &&
                      multiply_in_lanes(products_, 2 * count * window_per_product);
    for (std::size_t index = 0; !done && index < count; ++index) multiply_alone(products_, index);
    products_.list.clear();
}

}  // namespace dulse::core
