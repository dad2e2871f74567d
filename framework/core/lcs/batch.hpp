// Products wait here until they fill the lanes of a vector, unless they are done faster one by one.
#pragma once

#include <dulse/core/lcs/products.hpp>

namespace dulse::core {

class Batch {
public:
    [[nodiscard]] static std::size_t bytes_needed(const Grid& grid);

    /// Makes room for the braids of this grid.
    void reset(const Grid& grid);

    /// Takes a product whose braid `write(labels)` writes, up to its last exit. Braids come from low to high.
    void add(const Products::Operands& operands, auto write) {
        products_.braids.visit([&](auto& braids) {
            auto* const labels = braids[products_.list.size()];
            write(labels);
            std::fill_n(labels + operands.exits, word_bits, 0);
        });
        take(operands);
    }

    /// Only after this is every vector sure to have been replaced by its product.
    void finish();

private:
    void take(const Products::Operands& operands);
    [[nodiscard]] bool lanes_repay(std::size_t count, Position rows) const;

    Products products_;
    std::size_t lanes_ = 1;
};

}  // namespace dulse::core
