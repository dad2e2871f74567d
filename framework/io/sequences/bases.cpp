#include <dulse/io/sequences/bases.hpp>

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dulse/io/sequences/bases.cpp"
// One byte shuffle does the work, and wider targets than AVX2 would only lengthen the build.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL)
#endif
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef DULSE_IO_LETTER_TABLE
#define DULSE_IO_LETTER_TABLE
namespace dulse::io {

constexpr Base not_a_base = 0x80;

/// The code of every character, or `not_a_base`.
alignas(16) constexpr std::array<Base, 256> letter_codes = [] {
    std::array<Base, 256> codes{};
    codes.fill(not_a_base);
    const auto assign = [&](std::string_view letters, Base code) {
        for (const char letter : letters) codes.at(letter) = codes.at(letter - 'A' + 'a') = code;
    };
    assign("A", 0);
    assign("C", 1);
    assign("G", 2);
    assign("TU", 3);
    assign("NXRYSWKMBDHV", unknown_base);
    return codes;
}();

}  // namespace dulse::io
#endif

HWY_BEFORE_NAMESPACE();
namespace dulse::io::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET != HWY_SCALAR
/// `letter_codes` of a vector of letters: the upper-case letters fill two rows of 16, one shuffle each.
template <class Tag>
HWY_INLINE auto look_up(Tag tag, const char* letters) {
    const auto upper = hn::And(hn::LoadU(tag, reinterpret_cast<const Base*>(letters)), hn::Set(tag, 0xDF));
    const auto row = hn::And(upper, hn::Set(tag, 0xF0));
    const auto column = hn::And(upper, hn::Set(tag, 0x0F));
    const auto from_a = hn::TableLookupBytes(hn::LoadDup128(tag, &letter_codes[0x40]), column);
    const auto from_p = hn::TableLookupBytes(hn::LoadDup128(tag, &letter_codes[0x50]), column);
    return hn::IfThenElse(hn::Eq(row, hn::Set(tag, 0x40)), from_a,
                          hn::IfThenElse(hn::Eq(row, hn::Set(tag, 0x50)), from_p, hn::Set(tag, not_a_base)));
}
#endif

// In both loops the last vector overlaps the one before it, so that a line of FASTA leaves no scalar tail.

bool encode_letters(std::string_view letters, Base* bases) {
#if HWY_TARGET != HWY_SCALAR
    const hn::ScalableTag<Base> tag;
    if (const std::size_t lanes = hn::Lanes(tag); letters.size() >= lanes) {
        auto highest = hn::Zero(tag);
        for (std::size_t done = 0; done < letters.size(); done += lanes) {
            const std::size_t at = std::min(done, letters.size() - lanes);
            const auto codes = look_up(tag, &letters[at]);
            highest = hn::Max(highest, codes);
            hn::StoreU(hn::Min(codes, hn::Set(tag, unknown_base)), tag, bases + at);
        }
        return hn::AllFalse(tag, hn::Eq(highest, hn::Set(tag, not_a_base)));
    }
#endif
    Base highest = 0;
    for (const char letter : letters) {
        const Base code = letter_codes[static_cast<Base>(letter)];
        highest = std::max(highest, code);
        *bases++ = std::min(code, unknown_base);
    }
    return highest != not_a_base;
}

std::size_t count_letters(std::string_view letters) {
#if HWY_TARGET != HWY_SCALAR
    const hn::ScalableTag<Base> tag;
    if (const std::size_t lanes = hn::Lanes(tag); letters.size() >= lanes) {
        for (std::size_t done = 0; done < letters.size(); done += lanes) {
            const std::size_t at = std::min(done, letters.size() - lanes);
            const auto wrong = hn::FindFirstTrue(tag, hn::Eq(look_up(tag, &letters[at]), hn::Set(tag, not_a_base)));
            if (wrong >= 0) return at + wrong;
        }
        return letters.size();
    }
#endif
    std::size_t count = 0;
    while (count < letters.size() && letter_codes[static_cast<Base>(letters[count])] != not_a_base) ++count;
    return count;
}

}  // namespace dulse::io::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dulse::io {

HWY_EXPORT(encode_letters);
HWY_EXPORT(count_letters);

bool encode(std::string_view letters, Base* bases) { return HWY_DYNAMIC_DISPATCH(encode_letters)(letters, bases); }

std::size_t count_leading_nucleotides(std::string_view letters) { return HWY_DYNAMIC_DISPATCH(count_letters)(letters); }

Bases encode(std::string_view letters) {
    Bases bases(letters.size());
    encode(letters, bases.data());
    return bases;
}

std::string decode(std::span<const Base> bases) {
    std::string letters(bases.size(), 'N');
    std::transform(bases.begin(), bases.end(), letters.begin(), [](Base base) { return "ACGTN"[base]; });
    return letters;
}

void reverse_complement(std::span<Base> bases) {
    // Eight bases at a time from each end: the low two bits flip wherever the bit of `unknown_base` is clear.
    const auto turned = [](const Base* eight) {
        std::uint64_t word = 0;
        std::copy_n(eight, sizeof word, reinterpret_cast<Base*>(&word));
        return __builtin_bswap64(word ^ (((~word >> 2) & 0x0101010101010101U) * 3));
    };
    Base* first = bases.data();
    Base* last = first + bases.size();
    for (; last - first >= 16; first += 8, last -= 8) {
        const std::uint64_t front = turned(first);
        const std::uint64_t back = turned(last - 8);
        std::copy_n(reinterpret_cast<const Base*>(&back), 8, first);
        std::copy_n(reinterpret_cast<const Base*>(&front), 8, last - 8);
    }
    std::reverse(first, last);
    std::transform(first, last, first, complement);
}

}  // namespace dulse::io
#endif
