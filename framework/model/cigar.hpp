// An alignment as runs of operations, in the order of the genome's forward strand.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/io/sequences/region.hpp>

namespace dulse {

/// Bases that are paired without a gap. Each place counts from the alignment's first base.
struct PairedBlock {
    std::int64_t query = 0;
    std::int64_t genome = 0;
    std::int64_t transcript = 0;  ///< On the genome, without the introns.
    std::int64_t length = 0;
};

struct Cigar {
    /// M, I, D and N.
    enum class Operation : std::uint8_t { pair, insertion, deletion, intron };

    struct Run {
        Operation operation = Operation::pair;
        std::int64_t length = 0;
    };

    std::vector<std::uint32_t> words;  ///< The runs as BAM and the plugin ABI have them.

    /// Of a transcript with itself.
    [[nodiscard]] static Cigar along(std::span<const io::Span> exons);

    void append(Run run);
    [[nodiscard]] std::vector<Run> runs() const;
    [[nodiscard]] std::vector<PairedBlock> blocks() const;
    [[nodiscard]] Cigar reversed() const { return {{words.rbegin(), words.rend()}}; }
};

}  // namespace dulse
