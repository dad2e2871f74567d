// The genome around known genes, labelled base by base, for filters that learn from whole stretches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/exon_chain.hpp>

namespace dulse::genes::decoding {

class TrainingWindows {
public:
    /// Whatever lies beside `genes` is taken to be no gene, except for the `unknown` places. So those should hold all
    /// else that may code: doubtful genes, and genes that are held out for a test. Neither need be sorted.
    TrainingWindows(std::span<const ExonChain> genes, std::span<const io::Region> unknown, const io::Genome& genome);
    TrainingWindows(const TrainingWindows&) = delete;
    TrainingWindows& operator=(const TrainingWindows&) = delete;

    [[nodiscard]] std::span<const dulse_window> views() const { return views_; }

private:
    struct Window {
        io::Region place;
        io::Bases bases;
        std::vector<std::uint8_t> forward;
        std::vector<std::uint8_t> reverse;

        /// The labels of those bases of `span` that lie in the window.
        [[nodiscard]] std::span<std::uint8_t> labels(io::Strand strand, io::Span span);
    };

    [[nodiscard]] std::span<Window> overlapping(const io::Region& place);
    void fill(const io::Region& place, io::Strand strand, std::uint8_t label);
    void label(const ExonChain& gene);

    std::vector<Window> windows_;  ///< Sorted and disjoint.
    std::vector<dulse_window> views_;
};

}  // namespace dulse::genes::decoding
