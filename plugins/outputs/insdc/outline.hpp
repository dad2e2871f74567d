#pragma once

#include <string_view>
#include <vector>

#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {

/// Where a feature begins and ends on the sequence, and whether it goes on unseen.
struct Extent {
    sdk::Span span{};
    bool is_open_left = false;
    bool is_open_right = false;

    /// Makes it that of a gene with the other transcript too.
    void widen(const Extent& other);
};

/// A transcript as it is submitted. It neither begins nor ends in a gap of the assembly. Where its CDS lacks the start
/// or the stop, it ends with the CDS and is open.
struct Outline : Extent {
    Outline(const sdk::Gene& gene, const sdk::Model& given);

    /// NCBI takes no protein that is mostly unknown.
    [[nodiscard]] bool is_mostly_gap() const;

    /// Whether an intron is too short for NCBI to take it for a real one.
    [[nodiscard]] bool has_tiny_intron() const;

    const sdk::Model* model;
    std::vector<sdk::Span> exons;  ///< None, if all of it lies in a gap.
    std::vector<dulse_coding_part> coding_parts;
    std::string_view protein;
};

}  // namespace dulse::outputs
