// A piece of one strand as the network takes it in: words, sites and slots.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <dulse/sdk/plugin.hpp>

#include "layout.hpp"

namespace dulse::network {

/// The number of the word of three bases that begins here.
[[nodiscard]] inline std::uint8_t word_at(const sdk::Base* base) {
    const bool has_n = ((base[0] | base[1] | base[2]) & DULSE_N) != 0;
    return static_cast<std::uint8_t>(has_n ? word_count - 1 : 16 * base[0] + 4 * base[1] + base[2]);
}

/// For each word of three bases, the kind of site whose motif it begins with, or `site_kinds` for none.
using Motifs = std::array<std::uint8_t, word_count>;

[[nodiscard]] Motifs find_motifs(const sdk::Host& host);

class Reading {
public:
    /// The bases on each side of the piece that its words may reach.
    static constexpr int margin = 64;

    /// The length is one of whole rows. The piece may reach past either end of `bases`, and has N there.
    void read(std::span<const sdk::Base> bases, std::int64_t begin, int length, const Motifs& motifs);

    [[nodiscard]] Lookup lookup_of_bases() const { return lookup(positions_, layout().bases); }
    [[nodiscard]] Lookup lookup_of_sites(int kind) const { return lookup(sites(kind), layout().sites[kind]); }

    /// Where the motifs begin: for an acceptor, that is two bases before its position.
    [[nodiscard]] std::span<const std::int32_t> sites(int kind) const { return {sites_[kind].data(), counts_[kind]}; }

    /// By position. A row of the trunk has three slots, each for the bases of one frame.
    [[nodiscard]] const std::int32_t* slots() const { return slots_.data(); }
    [[nodiscard]] int row_count() const;

private:
    [[nodiscard]] Lookup lookup(std::span<const std::int32_t> positions, const Tables& tables) const;

    std::vector<std::int32_t> positions_;
    std::vector<std::int32_t> slots_;
    std::vector<sdk::Base> bases_;
    std::vector<std::uint8_t> words_;
    std::array<std::vector<std::int32_t>, site_kinds> sites_;
    std::array<std::size_t, site_kinds> counts_{};
};

}  // namespace dulse::network
