// The shape of a transcript. Alignments, decoded genes and assembled reads all have this one.
#pragma once

#include <cstdint>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/model/spans.hpp>

namespace dulse {

/// Where a transcript codes.
struct Cds {
    io::Span span;           ///< With its introns and its stop codon. It is empty if there is no CDS.
    std::int32_t phase = 0;  ///< The bases to skip, from its 5' end, to reach a codon's start.
    bool has_start = false;
    bool has_stop = false;

    [[nodiscard]] bool exists() const { return span.length() > 0; }
    [[nodiscard]] bool is_complete() const { return has_start && has_stop; }
    friend auto operator<=>(const Cds&, const Cds&) = default;
};

struct ExonChain {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;
    Exons exons;  ///< Ascending along the sequence, whatever the strand.
    Cds cds;

    /// A chain that codes from end to end. The span of `ends` is not read.
    [[nodiscard]] static ExonChain coding(std::int32_t sequence, io::Strand strand, Exons exons,
                                          Cds ends = {.has_start = true, .has_stop = true});

    [[nodiscard]] io::Span span() const { return {exons.front().begin, exons.back().end}; }
    [[nodiscard]] std::int64_t length() const { return length_of(exons); }
    [[nodiscard]] bool is_spliced() const { return exons.size() > 1; }
    [[nodiscard]] bool is_reverse() const { return strand == io::Strand::reverse; }

    [[nodiscard]] Exons coding_exons() const { return clipped(exons, cds.span); }
    [[nodiscard]] std::int64_t coding_length() const { return length_of(coding_exons()); }

    /// The chain without its UTRs. It must have a CDS.
    [[nodiscard]] ExonChain coding_part() const { return {sequence, strand, coding_exons(), cds}; }

    /// Whether the CDS has its start or stop codon at its lower end on the sequence, and at its upper one.
    [[nodiscard]] bool is_closed_below() const { return is_reverse() ? cds.has_stop : cds.has_start; }
    [[nodiscard]] bool is_closed_above() const { return is_reverse() ? cds.has_start : cds.has_stop; }

    /// The exons' bases, from 5' to 3'.
    [[nodiscard]] io::Bases read(const io::Genome& genome) const;

    friend auto operator<=>(const ExonChain&, const ExonChain&) = default;
};

/// The bases that lie in an exon of both, whatever the strands.
[[nodiscard]] inline std::int64_t shared_bases(const ExonChain& one, const ExonChain& other) {
    return one.sequence == other.sequence ? shared_bases(one.exons, other.exons) : 0;
}

}  // namespace dulse
