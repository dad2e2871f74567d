#include "reading.hpp"

#include <algorithm>

#include "tuning.hpp"

namespace dulse::network {
Motifs find_motifs(const sdk::Host& host) {
    Motifs motifs;
    motifs.fill(site_kinds);
    for (int word = 0; word + 1 < word_count; ++word) {
        const auto first = static_cast<sdk::Base>(word >> 4);
        const auto second = static_cast<sdk::Base>(word >> 2 & 3);
        const auto third = static_cast<sdk::Base>(word & 3);
        if (host.translate(first, second, third) == '*') motifs[word] = stop;
        if (first == DULSE_A && second == DULSE_T && third == DULSE_G) motifs[word] = start;
        if (first == DULSE_G && (second == DULSE_T || second == DULSE_C)) motifs[word] = donor;
        if (first == DULSE_A && second == DULSE_G) motifs[word] = acceptor;
    }
    return motifs;
}

void Reading::read(std::span<const sdk::Base> bases, std::int64_t begin, int length, const Motifs& motifs) {
    if (std::ssize(positions_) != length) {
        positions_.resize(length);
        slots_.resize(length);
        for (int position = 0; position < length; ++position) {
            positions_[position] = position;
            slots_[position] = position / row_bases * 3 + position % 3;
        }
        for (std::vector<std::int32_t>& sites : sites_) sites.resize(length);
    }
    bases_.assign(length + 2 * margin, DULSE_N);
    const std::int64_t first = std::max<std::int64_t>(begin - margin, 0);
    const std::int64_t last = std::min(begin + length + margin, std::ssize(bases));
    std::copy(bases.begin() + first, bases.begin() + last, bases_.begin() + (first - begin + margin));
    words_.resize(bases_.size() - 2);
    for (const sdk::Base* base = bases_.data(); std::uint8_t& word : words_) word = word_at(base++);
    // Each position is written to every list and kept by one, since a branch would often be mispredicted.
    std::array<std::size_t, site_kinds> counts{};
    for (int position = 0; position < length; ++position) {
        const int motif = motifs[words_[margin + position]];
#pragma GCC unroll 4
        for (int kind = 0; kind < site_kinds; ++kind) {
            sites_[kind][counts[kind]] = position;
            counts[kind] += motif == kind ? 1 : 0;
        }
    }
    counts_ = counts;
}

Lookup Reading::lookup(std::span<const std::int32_t> positions, const Tables& tables) const {
    return {positions, slots(), &words_[margin + tables.first], tables.count};
}

int Reading::row_count() const { return static_cast<int>(slots_.size()) / row_bases; }

}  // namespace dulse::network
