// Where in the genome a protein belongs, told from the open frames that it matches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <dulse/align/select/open_frames.hpp>

namespace dulse::align {

/// A protein's claim to an open frame, which is an exon or a whole gene.
struct Claim {
    std::uint32_t frame = 0;
    int score = 0;  ///< In half bits, of the protein's matches in the whole locus.
};

class PlaceFinder {
public:
    PlaceFinder(std::vector<OpenFrame> frames, std::int64_t max_intron);

    /// In the protein's best few loci. Any number of threads may call it at once.
    [[nodiscard]] std::vector<Claim> claims_of(std::span<const AminoAcid> protein) const;

private:
    std::vector<StrandPosition> starts_;
    ProteinIndex index_;
    std::int64_t max_intron_;
};

}  // namespace dulse::align
