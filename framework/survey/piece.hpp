// A part of a sequence, as the finders of repeats see it. They answer in its positions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/model/genetic_code.hpp>

namespace dulse::survey {

/// 0 of nothing.
[[nodiscard]] inline double share_of(std::int64_t part, std::int64_t whole) {
    return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The share of G and C among the known bases.
[[nodiscard]] double gc_of(std::span<const io::Base> bases);

/// The share of this known base, on both strands, where G and C have the share `gc`.
[[nodiscard]] double frequency_of(io::Base base, double gc);

/// For each base, whether it lies in an open frame so long that its chance is below 2 to the minus `bits`.
[[nodiscard]] std::vector<std::uint8_t> mark_open_frames(std::span<const io::Base> bases, const GeneticCode& code,
                                                         double gc, double bits);

struct Piece {
    Piece(io::Bases letters, const GeneticCode& code, double genome_gc);

    [[nodiscard]] std::int64_t length() const { return std::ssize(bases); }

    io::Bases bases;
    double gc;  ///< The share of G and C in the whole genome.

    /// For each base, whether it lies in an open frame that chance would seldom leave. Genes have repeats of their own,
    /// and come in families, so it takes more to mask these.
    std::vector<std::uint8_t> may_code;
};

}  // namespace dulse::survey
