// Highway compiles this file once for each instruction set.
#include <dulse/core/seaweed/comb_block.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/seaweed/comb_block.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// With `FixedBlowUp` above zero there is one group of symbols, and the seaweeds of a cell stay in registers.
template <class Label, std::size_t FixedBlowUp>
class Comb {
public:
    Comb(CombBlock& block, Strands<Label>& strands)
        : blow_up_(block.blow_up),
          groups_(block.symbol_groups),
          across_(strands.across[0]),
          down_(strands.down[0]),
          symbols_(block.symbols[0]),
          matches_(block.matches[0] + block.first_column),
          symbol_stride_(block.symbols.stride()),
          row_stride_(strands.across.stride()),
          down_stride_(strands.down.stride()),
          match_stride_(block.matches.stride()) {}

    /// The cells of an antidiagonal do not depend on each other, so they fill the lanes.
    HWY_INLINE void run(CombBlock& block) const {
        const std::size_t lanes = hn::Lanes(tag);
        const Interval* lifetimes = block.lifetimes.data();
        const std::size_t height = block.lifetimes.size() - 1;
        const std::span<const Position> kept_rows = block.kept_rows;
        Seaweed* const kept = block.kept.data();
        const std::size_t kept_stride = block.kept_stride;
        std::size_t top = 0;
        std::size_t bottom = 0;
        std::size_t first_kept = 0;
        std::size_t end_kept = 0;
        const Position end = lifetimes[height - 1].end;
        for (Position diagonal = lifetimes[0].begin; diagonal < end; ++diagonal) {
            bottom += lifetimes[bottom].begin <= diagonal;
            top += lifetimes[top].end <= diagonal;
            std::size_t row = height - bottom;
            std::size_t column = diagonal + 1 - bottom;
            for (; row + lanes <= height - top; row += lanes, column += lanes) {
                cells(row, column, hn::FirstN(tag, lanes));
            }
            if (row < height - top) cells(row, column, hn::FirstN(tag, height - top - row));

            if (end_kept < kept_rows.size() && static_cast<std::size_t>(kept_rows[end_kept]) < bottom) ++end_kept;
            if (first_kept < end_kept && static_cast<std::size_t>(kept_rows[first_kept]) < top) ++first_kept;
            for (std::size_t index = first_kept; index < end_kept; ++index) {
                const std::size_t at = diagonal - kept_rows[index];
                for (std::size_t part = 0; part < blow_up(); ++part) {
                    kept[index * kept_stride + at * blow_up() + part] = down_[part * down_stride_ + at];
                }
            }
        }
    }

private:
    using Tag = hn::ScalableTag<Label>;
    using Vector = hn::Vec<Tag>;
    static constexpr Tag tag{};

    [[nodiscard]] std::size_t blow_up() const { return FixedBlowUp > 0 ? FixedBlowUp : blow_up_; }
    [[nodiscard]] std::size_t groups() const { return FixedBlowUp > 0 ? 1 : groups_; }

    HWY_INLINE static Vector load(const SymbolBits* bits) {
        if constexpr (std::is_same_v<Label, SymbolBits>) {
            return hn::LoadU(tag, bits);
        } else {
            return hn::PromoteTo(tag, hn::LoadU(hn::Rebind<SymbolBits, Tag>(), bits));
        }
    }

    /// Two seaweeds cross in a mismatch cell unless they have crossed before, which their labels tell: so the lesser
    /// label leaves across and the greater leaves down. In a match cell they never cross.
    HWY_INLINE static void cross(Vector& across, Vector& down, hn::Mask<Tag> match, bool may_match) {
        const Vector lesser = hn::Min(across, down);
        const Vector greater = hn::Max(across, down);
        const Vector entering = across;
        across = may_match ? hn::IfThenElse(match, down, lesser) : lesser;
        down = may_match ? hn::IfThenElse(match, entering, greater) : greater;
    }

    [[nodiscard]] HWY_INLINE hn::Mask<Tag> matches(std::size_t row, std::size_t column, std::size_t level) const {
        Vector common = hn::Zero(tag);
        for (std::size_t group = 0; group < groups(); ++group) {
            const Vector matching = load(matches_ + (level * groups() + group) * match_stride_ + column);
            common = hn::Or(common, hn::And(matching, load(symbols_ + group * symbol_stride_ + row)));
        }
        return hn::Ne(common, hn::Zero(tag));
    }

    /// Lanes past the last cell hold seaweeds that are in order already, and need only be kept from matching.
    HWY_INLINE void cells(std::size_t row, std::size_t column, hn::Mask<Tag> within) const {
        const std::size_t size = blow_up();
        Vector held[std::max<std::size_t>(FixedBlowUp, 1)];
#pragma GCC unroll 3
        for (std::size_t level = 0; level < size; ++level) {
            const auto match = hn::And(matches(row, column, level), within);
            Vector across = hn::LoadU(tag, across_ + level * row_stride_ + row);
#pragma GCC unroll 3
            for (std::size_t part = 0; part < size; ++part) {
                Label* const labels = down_ + part * down_stride_ + column;
                Vector& down = held[FixedBlowUp > 0 ? part : 0];
                if (FixedBlowUp == 0 || level == 0) down = hn::LoadU(tag, labels);
                cross(across, down, match, part == level);
                if (FixedBlowUp == 0 || level + 1 == FixedBlowUp) hn::StoreU(down, tag, labels);
            }
            hn::StoreU(across, tag, across_ + level * row_stride_ + row);
        }
    }

    std::size_t blow_up_;
    std::size_t groups_;
    Label* across_;
    Label* down_;
    const SymbolBits* symbols_;
    const SymbolBits* matches_;
    std::size_t symbol_stride_;
    std::size_t row_stride_;
    std::size_t down_stride_;
    std::size_t match_stride_;
};

template <class Label>
HWY_INLINE void comb_labels(CombBlock& block, Strands<Label>& strands) {
    switch (block.symbol_groups == 1 ? block.blow_up : 0) {
        case 1:
            return Comb<Label, 1>(block, strands).run(block);
        case 2:
            return Comb<Label, 2>(block, strands).run(block);
        case 3:
            return Comb<Label, 3>(block, strands).run(block);
        default:
            return Comb<Label, 0>(block, strands).run(block);
    }
}

void comb_narrow(CombBlock& block, Strands<std::uint16_t>& strands) { comb_labels(block, strands); }
void comb_wide(CombBlock& block, Strands<std::uint32_t>& strands) { comb_labels(block, strands); }

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(comb_narrow);
HWY_EXPORT(comb_wide);

void comb(CombBlock& block, Strands<std::uint16_t>& strands) { HWY_DYNAMIC_DISPATCH(comb_narrow)(block, strands); }
void comb(CombBlock& block, Strands<std::uint32_t>& strands) { HWY_DYNAMIC_DISPATCH(comb_wide)(block, strands); }

}  // namespace dulse::core
#endif
