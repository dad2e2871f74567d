// What a part of the genome is made of.
#pragma once

#include <array>
#include <span>

#include <dulse/model/sources.hpp>
#include <dulse/survey/piece.hpp>

namespace dulse::survey {

/// The frequency of each triplet, on both strands.
using Composition = std::array<double, codon_count>;

/// The bits that each triplet of `part` loses if it is taken for one of `whole`.
[[nodiscard]] double distance(const Composition& part, const Composition& whole);

/// It leaves out unknown bases, tandem repeats and low complexity, which can have any composition in any genome.
class Makeup {
public:
    /// `repeats` are those of the window's sequence.
    void add(const io::Region& window, const Sources& sources, std::span<const Repeat> repeats);

    [[nodiscard]] std::int64_t bases() const { return bases_; }
    [[nodiscard]] Composition composition() const;
    [[nodiscard]] double share_in_open_frames() const { return share_of(in_open_frames_, bases_); }
    [[nodiscard]] double share_interspersed() const { return share_of(interspersed_, bases_); }

private:
    std::array<std::int64_t, codon_count> triplets_{};
    std::int64_t bases_ = 0;
    std::int64_t in_open_frames_ = 0;
    std::int64_t interspersed_ = 0;
};

}  // namespace dulse::survey
