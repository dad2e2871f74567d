// The product of matrices, where the network spends most of its time. Highway compiles it for each instruction set.
#include "kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "product.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::network::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, row_unit>;
using Vector = hn::Vec<Tag>;

constexpr Tag tag;
constexpr int lanes = hn::MaxLanes(tag);

#if HWY_TARGET <= HWY_AVX3 || HWY_ARCH_ARM_A64
constexpr bool has_32_registers = true;
#else
constexpr bool has_32_registers = false;
#endif

/// The sums of a tile stay in registers along the whole depth.
template <int Rows, int Vectors>
HWY_INLINE void multiply_tile(const Product& product, int first_row, int first_column) {
    const std::ptrdiff_t columns = product.columns;
    const std::ptrdiff_t corner = first_row * columns + first_column;
    Vector sums[Rows * Vectors];
    const auto for_each_sum = [&](auto visit) HWY_ATTR {
#pragma GCC unroll 32
        for (int index = 0; index < Rows * Vectors; ++index) {
            visit(sums[index], index % Vectors * lanes, corner + index / Vectors * columns + index % Vectors * lanes);
        }
    };
    for_each_sum([](Vector& sum, int, std::ptrdiff_t) HWY_ATTR { sum = hn::Zero(tag); });

    const float* left = product.left + first_row * product.row_step;
    const float* right = product.right + first_column;
    for (int step = 0; step < product.depth; ++step, left += product.depth_step, right += columns) {
#pragma GCC unroll 8
        for (int row = 0; row < Rows; ++row) {
            const Vector factor = hn::Set(tag, left[row * product.row_step]);
#pragma GCC unroll 4
            for (int vector = 0; vector < Vectors; ++vector) {
                Vector& sum = sums[row * Vectors + vector];
                sum = hn::MulAdd(factor, hn::LoadU(tag, right + vector * lanes), sum);
            }
        }
    }

    if (const float* const bias = product.bias) {
        for_each_sum([=](Vector& sum, int column, std::ptrdiff_t)
                         HWY_ATTR { sum += hn::LoadU(tag, bias + first_column + column); });
    }
    if (const float* const addend = product.addend) {
        for_each_sum([=](Vector& sum, int, std::ptrdiff_t at) HWY_ATTR { sum += hn::LoadU(tag, addend + at); });
    }
    if (product.rectifies) {
        for_each_sum([](Vector& sum, int, std::ptrdiff_t) HWY_ATTR { sum = hn::Max(sum, hn::Zero(tag)); });
    }
    if (const float* const mask = product.mask) {
        for_each_sum([=](Vector& sum, int, std::ptrdiff_t at)
                         HWY_ATTR { sum = hn::IfThenElseZero(hn::LoadU(tag, mask + at) > hn::Zero(tag), sum); });
    }
    for_each_sum([out = product.out](Vector& sum, int, std::ptrdiff_t at) HWY_ATTR { hn::StoreU(sum, tag, out + at); });
}

template <int Rows, int Vectors>
HWY_FLATTEN void multiply_in_tiles(const Product& product) {
    const auto multiply_rows = [&]<int Count>(int row) HWY_ATTR {
        for (int column = 0; column < product.columns; column += Vectors * lanes) {
            multiply_tile<Count, Vectors>(product, row, column);
        }
    };
    int row = 0;
    for (; row + Rows <= product.rows; row += Rows) multiply_rows.template operator()<Rows>(row);
    for (; row + 2 <= product.rows; row += 2) multiply_rows.template operator()<2>(row);
    if (row < product.rows) multiply_rows.template operator()<1>(row);
}

void multiply_in_lanes(const Product& product) {
    if constexpr (has_32_registers) {
        if (product.columns % (4 * lanes) == 0) return multiply_in_tiles<6, 4>(product);
        if (product.columns % (3 * lanes) == 0) return multiply_in_tiles<8, 3>(product);
        if (product.columns % (2 * lanes) == 0) return multiply_in_tiles<8, 2>(product);
        multiply_in_tiles<8, 1>(product);
    } else {
        multiply_in_tiles<6, 2>(product);
    }
}

}  // namespace dulse::network::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::network {

HWY_EXPORT(multiply_in_lanes);

void multiply(const Product& product) { HWY_DYNAMIC_DISPATCH(multiply_in_lanes)(product); }

}  // namespace dulse::network
#endif
