// Highway compiles this file once for each instruction set.
#include <dulse/core/lcs/stripes.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/core/lcs/stripes.cpp"
#include <hwy/foreach_target.h>

#include <dulse/core/lcs/label_lanes-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace dulse::core::HWY_NAMESPACE {

/// Takes the seaweeds that go `across` each stripe from the column `first` to its end. A trial leaves `down` alone.
template <bool Trial, class Label>
HWY_INLINE void cross(Stripes& stripes, const Stripes::Matches& symbol, std::size_t first, Label* across) {
    constexpr LabelTag<Label> tag;
    constexpr std::size_t lanes = label_lanes<Label>;
    constexpr std::size_t vectors = Stripes::count / lanes;
    Label* const down = stripes.down.as<Label>()[0];
    const Label* const matches = stripes.matches.as<Label>()[symbol.plane];
    const auto bit = hn::Set(tag, symbol.bit);
    hn::Vec<LabelTag<Label>> going[vectors];
#pragma GCC unroll 8
    for (std::size_t part = 0; part < vectors; ++part) going[part] = hn::LoadU(tag, across + part * lanes);
    for (std::size_t column = first, end = stripes.length; column < end; ++column) {
#pragma GCC unroll 8
        for (std::size_t part = 0; part < vectors; ++part) {
            const std::size_t at = column * Stripes::count + part * lanes;
            const auto match = hn::TestBit(hn::Load(tag, matches + at), bit);
            const auto above = hn::Load(tag, down + at);
            if (!Trial) hn::Store(hn::Max(going[part], hn::IfThenZeroElse(match, above)), tag, down + at);
            going[part] = hn::IfThenElse(match, above, hn::Min(going[part], above));
        }
    }
#pragma GCC unroll 8
    for (std::size_t part = 0; part < vectors; ++part) hn::StoreU(going[part], tag, across + part * lanes);
}

/// A trial over the ends of the stripes tells which seaweed enters each from the one before it.
template <class Label>
Seaweed comb_row_of(Stripes& stripes, const Stripes::Matches& symbol) {
    Label across[Stripes::count];
    std::fill_n(across, Stripes::count, std::numeric_limits<Label>::max());
    cross<true>(stripes, symbol, symbol.last_run, across);
    Label entering = 0;
    for (std::size_t stripe = 0; stripe < Stripes::count; ++stripe) {
        const Label own = across[stripe];
        across[stripe] = entering;
        entering = (symbol.stripes >> stripe & 1U) != 0 ? own : std::min(own, entering);
    }
    cross<false>(stripes, symbol, 0, across);
    return entering;
}

/// It goes from the ends of the stripes to their beginnings, which repairs what the last square has run over.
template <class Label>
void unstripe_to(Stripes& stripes, Label* labels) {
    constexpr std::size_t lanes = label_lanes<Label>;
    const Label* const down = stripes.down.as<Label>()[0];
    const std::size_t length = stripes.length;
    for (std::size_t square = (length + lanes - 1) / lanes; square-- > 0;) {
        for (std::size_t stripe = 0; stripe < Stripes::count; stripe += lanes) {
            const std::size_t column = square * lanes;
            transpose(down + column * Stripes::count + stripe, Stripes::count, labels + stripe * length + column,
                      length);
        }
    }
}

/// In the mirror a seaweed starts where it ended. So one from the left side leaves by the right side there.
template <class Label>
void mirror_to(std::span<const Label> braid, std::size_t side_count, Label* mirrored) {
    const std::size_t size = braid.size();
    std::fill_n(mirrored, size, 0);
#pragma GCC unroll 8
    for (std::size_t column = 0; column < size; ++column) {
        mirrored[size - braid[column]] = static_cast<Label>(size - column);
    }
    for (std::size_t column = 0, exit = size; exit < size + side_count; column += word_bits) {
        for (Word from_side = ~labels_above(&braid[column], 0); from_side != 0; from_side &= from_side - 1) {
            mirrored[exit++] = static_cast<Label>(size - column - __builtin_ctzll(from_side));
        }
    }
}

Seaweed comb_striped_row(Stripes& stripes, const Stripes::Matches& symbol) {
    return stripes.down.is_wide() ? comb_row_of<std::uint32_t>(stripes, symbol)
                                  : comb_row_of<std::uint16_t>(stripes, symbol);
}

void unstripe_narrow(Stripes& stripes, std::uint16_t* braid) { unstripe_to(stripes, braid); }
void unstripe_wide(Stripes& stripes, std::uint32_t* braid) { unstripe_to(stripes, braid); }

void mirror_narrow(std::span<const std::uint16_t> braid, std::size_t side_count, std::uint16_t* mirrored) {
    mirror_to(braid, side_count, mirrored);
}
void mirror_wide(std::span<const std::uint32_t> braid, std::size_t side_count, std::uint32_t* mirrored) {
    mirror_to(braid, side_count, mirrored);
}

}  // namespace dulse::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::core {

HWY_EXPORT(comb_striped_row);
HWY_EXPORT(unstripe_narrow);
HWY_EXPORT(unstripe_wide);
HWY_EXPORT(mirror_narrow);
HWY_EXPORT(mirror_wide);

Seaweed comb_row(Stripes& stripes, const Stripes::Matches& symbol) {
    return HWY_DYNAMIC_DISPATCH(comb_striped_row)(stripes, symbol);
}

void unstripe(Stripes& stripes, std::uint16_t* braid) { HWY_DYNAMIC_DISPATCH(unstripe_narrow)(stripes, braid); }
void unstripe(Stripes& stripes, std::uint32_t* braid) { HWY_DYNAMIC_DISPATCH(unstripe_wide)(stripes, braid); }

void mirror(std::span<const std::uint16_t> braid, std::size_t side_count, std::uint16_t* mirrored) {
    HWY_DYNAMIC_DISPATCH(mirror_narrow)(braid, side_count, mirrored);
}
void mirror(std::span<const std::uint32_t> braid, std::size_t side_count, std::uint32_t* mirrored) {
    HWY_DYNAMIC_DISPATCH(mirror_wide)(braid, side_count, mirrored);
}

}  // namespace dulse::core
#endif
