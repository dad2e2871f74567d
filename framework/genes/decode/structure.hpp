// The bare shape of a coding gene, and the way between it and a model.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <dulse/model/model.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes {

/// One open frame on the genome.
struct Structure {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    std::vector<io::Span> exons;  ///< The coding parts, stop codon included, ascending along the sequence.
    std::int32_t phase = 0;       ///< The bases to skip, from the 5' end, to reach a codon's start.
    bool has_start = false;
    bool has_stop = false;

    [[nodiscard]] io::Span span() const { return {exons.front().begin, exons.back().end}; }
    [[nodiscard]] std::int64_t length() const;
    [[nodiscard]] bool is_complete() const { return has_start && has_stop; }

    friend auto operator<=>(const Structure&, const Structure&) = default;
};

/// The one stop codon that may be read as selenocysteine.
[[nodiscard]] inline bool is_tga(const io::Base* codon) {
    return codon[0] == DULSE_T && codon[1] == DULSE_G && codon[2] == DULSE_A;
}

/// Whether a frameshift or an inner stop codon breaks its CDS.
[[nodiscard]] inline bool is_broken(const Model& model) {
    return (model.flags & (DULSE_FLAG_FRAMESHIFT | DULSE_FLAG_INFRAME_STOP)) != 0;
}

/// The model's CDS, unless it has none or is broken.
[[nodiscard]] std::optional<Structure> intact_structure(const Model& model);

/// The bases that lie in an exon of both, whatever the strands.
[[nodiscard]] std::int64_t shared_bases(const Structure& one, const Structure& other);

/// A model that is no alignment: its exons, introns with motifs, coding parts, transcript and protein, aligned with
/// its own transcript. `exons` ascend and hold the CDS; where there are none, the CDS is the whole transcript. A
/// non-coding transcript has `exons`, and a `coding` with only its sequence and strand.
[[nodiscard]] Model build_model(const Structure& coding, const Sources& sources, std::vector<io::Span> exons = {});

}  // namespace dulse::genes
