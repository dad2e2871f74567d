// Which candidates are combed together, and which are left to the sweep.
#pragma once

#include <dulse/core/problem/layout.hpp>
#include <dulse/core/seaweed/blow_up.hpp>

namespace dulse::core {

/// Pieces that all reach one row: each starts before it, and ends at or after it. The heads are combed upwards from
/// there and the tails downwards, each row once, so that a piece costs two products with a vector and none of matrices.
struct Bundle {
    Position row = 0;
    std::span<const Index> pieces;  ///< By end.
    std::span<const Index> starts;  ///< Distinct, from the last to the first.
};

/// How scores are held, on which the kernels' costs depend.
enum class Arithmetic { integers, bits };

class Plan {
public:
    /// Splits the pieces into bundles, so that a row is combed for at most log m of them.
    void split(const Layout& layout);

    /// Keeps the bundles that seaweeds are expected to do faster. A greater blow-up never adds one.
    void keep_profitable(BlowUp blow_up, Arithmetic arithmetic);

    /// Leaves every piece to the sweep.
    void clear(const Layout& layout);

    /// By row, which is an order in which each finds its entries complete.
    [[nodiscard]] std::span<const Bundle> bundles() const { return bundles_; }
    [[nodiscard]] bool is_combed(Index piece) const { return combed_[piece]; }
    [[nodiscard]] std::size_t most_starts() const;
    [[nodiscard]] KernelWork work() const;

    /// Those within bounds.
    [[nodiscard]] std::uint64_t cells(Interval rows) const;

private:
    void split_clusters(std::span<Index> pieces);
    void halve(std::span<Index> pieces, Position middle);
    void add_bundle(Position row, std::span<Index> pieces);

    [[nodiscard]] double sweep_cost(const Bundle& bundle, Arithmetic arithmetic);
    [[nodiscard]] double seaweed_cost(const Bundle& bundle, BlowUp blow_up) const;
    [[nodiscard]] double bit_seaweed_cost(const Bundle& bundle) const;
    [[nodiscard]] Interval hull_of(const Bundle& bundle) const;

    const Layout* layout_ = nullptr;
    std::vector<Bundle> bundles_;
    std::vector<Index> pieces_;
    std::vector<Index> starts_;
    std::vector<bool> combed_;
    std::vector<std::uint64_t> cells_before_;  ///< Each row, if bounds vary.
    std::vector<Position> reach_;              ///< For each start, the last end in the bundle at hand.
};

}  // namespace dulse::core
