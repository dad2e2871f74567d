#include <dulse/core/semi_local.hpp>

#include <algorithm>
#include <bit>

namespace dulse::core {

/// Each level holds one bit of every seaweed, in the order that a stable sort by the higher bits has left them in.
SemiLocal::SemiLocal(const ImplicitMatrix& matrix)
    : scale_(matrix.scale_), text_length_(matrix.text_length_), seaweed_count_(matrix.seaweeds_.size()) {
    std::vector<std::uint32_t> order = matrix.seaweeds_;
    std::vector<std::uint32_t> set_aside(order.size());
    levels_.reserve(std::bit_width(seaweed_count_) * (seaweed_count_ / 32 + 1));
    for (auto bit = std::bit_width(seaweed_count_); bit-- > 0;) {
        std::uint32_t ones = 0;
        for (std::size_t first = 0; first <= seaweed_count_; first += 32) {
            Bits bits{0, ones};
            for (std::size_t place = first; place < std::min(first + 32, seaweed_count_); ++place) {
                const std::uint32_t seaweed = order[place];
                const std::uint32_t one = seaweed >> bit & 1;
                order[place - ones] = set_aside[ones] = seaweed;
                bits.ones |= one << place % 32;
                ones += one;
            }
            levels_.push_back(bits);
        }
        std::copy_n(set_aside.begin(), ones, order.end() - ones);
    }
}

Score SemiLocal::string_substring(Interval query) const { return score({0, text_length_}, query); }

Score SemiLocal::substring_string(Interval text) const { return score(text, {0, scale_.query_length}); }

Score SemiLocal::prefix_suffix(Position text_end, Position query_begin) const {
    return score({0, text_end}, {query_begin, scale_.query_length});
}

Score SemiLocal::suffix_prefix(Position text_begin, Position query_end) const {
    return score({text_begin, text_length_}, {0, query_end});
}

/// The alignment runs from a point on the left side or the top to one on the bottom or the right side. It misses a
/// column for each seaweed that enters after the first point and leaves before the second.
Score SemiLocal::score(Interval text, Interval query) const {
    const auto within = [](Interval part, Position length) {
        return 0 <= part.begin && part.begin <= part.end && part.end <= length;
    };
    if (!within(text, text_length_) || !within(query, scale_.query_length)) {
        throw std::out_of_range("a semi-local query lies outside its strings");
    }
    const Score entries = scale_.blow_up * (text_length_ - text.begin + query.begin);
    const Score exits = scale_.blow_up * (query.end + text_length_ - text.end);
    const Score missed = exits - static_cast<Score>(count_below(entries, exits));
    return scale_.unit * (scale_.blow_up * query.length() - missed) - scale_.insertion * query.length() -
           scale_.deletion * text.length();
}

/// How many of the first `exits` exits have a seaweed below `seaweed`.
std::size_t SemiLocal::count_below(std::size_t seaweed, std::size_t exits) const {
    std::size_t count = 0;
    std::size_t begin = 0;
    std::size_t end = exits;
    const Bits* level = levels_.data();
    for (auto bit = std::bit_width(seaweed_count_); bit-- > 0; level += seaweed_count_ / 32 + 1) {
        const auto zeros_before = [level](std::size_t place) {
            const Bits bits = level[place / 32];
            return place - bits.ones_before - std::popcount(bits.ones & ((1U << place % 32) - 1));
        };
        const std::size_t zeros_begin = zeros_before(begin);
        const std::size_t zeros_end = zeros_before(end);
        if ((seaweed >> bit & 1) != 0) {
            count += zeros_end - zeros_begin;
            begin += zeros_before(seaweed_count_) - zeros_begin;
            end += zeros_before(seaweed_count_) - zeros_end;
        } else {
            begin = zeros_begin;
            end = zeros_end;
        }
    }
    return count;
}

}  // namespace dulse::core
