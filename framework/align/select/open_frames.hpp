// The stretches of a genome's six frames that are most likely to code. They are few enough to index, however large it
// is.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/align/select/protein_index.hpp>
#include <dulse/model/sources.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::align {

/// A base on one strand. On the reverse strand, positions are negated, so that they ascend along every gene.
struct StrandPosition {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    std::int64_t position = 0;

    friend auto operator<=>(const StrandPosition&, const StrandPosition&) = default;
};

struct OpenFrame {
    StrandPosition start;
    Points score = 0;  ///< How much its codons look like those of the genome's long open frames.
    Residues residues;
};

/// The best frames, with at most `most_residues` together, in the order of their starts.
[[nodiscard]] std::vector<OpenFrame> find_open_frames(const Sources& sources, std::int64_t most_residues,
                                                      Progress& progress);

}  // namespace dulse::align
