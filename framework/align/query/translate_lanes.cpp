// A frame's codons, one in each vector lane.
#include <dulse/align/query/amino_acids.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/align/query/translate_lanes.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dulse::align::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Returns how many it did: the whole vectors.
std::size_t look_up_codons([[maybe_unused]] const CodonTable& table, [[maybe_unused]] const io::Base* bases,
                           [[maybe_unused]] std::span<std::uint8_t> out) {
    std::size_t done = 0;
#if HWY_TARGET != HWY_SCALAR
    const hn::ScalableTag<std::uint8_t> tag;
    for (; done + hn::Lanes(tag) <= out.size(); done += hn::Lanes(tag)) {
        hn::Vec<decltype(tag)> first, second, third;
        hn::LoadInterleaved3(tag, bases + 3 * done, first, second, third);
        const auto rest = hn::And(hn::Add(hn::ShiftLeft<2>(second), third), hn::Set(tag, 15));
        auto found = hn::Zero(tag);
        for (std::uint8_t base = 0; base < 4; ++base) {
            const auto row = hn::TableLookupBytes(hn::LoadDup128(tag, &table.known[16 * std::size_t{base}]), rest);
            found = hn::IfThenElse(hn::Eq(first, hn::Set(tag, base)), row, found);
        }
        const auto is_unknown = hn::TestBit(hn::Or(first, hn::Or(second, third)), hn::Set(tag, io::unknown_base));
        hn::StoreU(hn::IfThenElse(is_unknown, hn::Set(tag, table.unknown), found), tag, &out[done]);
    }
#endif
    return done;
}

}  // namespace dulse::align::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::align {

HWY_EXPORT(look_up_codons);

void CodonTable::translate(const io::Base* bases, std::span<std::uint8_t> out) const {
    for (std::size_t codon = HWY_DYNAMIC_DISPATCH(look_up_codons)(*this, bases, out); codon < out.size(); ++codon) {
        out[codon] = (*this)(bases + 3 * codon);
    }
}

}  // namespace dulse::align
#endif
