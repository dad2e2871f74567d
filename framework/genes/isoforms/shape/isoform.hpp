// A transcript as reads show it, and how two of them relate.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include <dulse/io/sequences/bases.hpp>
#include <dulse/io/sequences/region.hpp>

namespace dulse::genes::isoforms {

using io::Span;
using io::Strand;

/// Beyond any sequence's end, and still safe to negate and add to.
inline constexpr std::int64_t far = std::int64_t{1} << 60;

/// Ascending along the sequence, whatever the strand.
using Exons = std::vector<Span>;

/// An open reading frame.
struct Frame {
    Span span;  ///< On the genome, with the introns between its codons. It is empty if there is no frame.
    std::int64_t length = 0;
    bool has_start = false;
    bool has_stop = false;
    double bits = 0;  ///< How much likelier it is a CDS than chance.

    [[nodiscard]] bool exists() const { return length > 0; }
    [[nodiscard]] bool is_complete() const { return has_start && has_stop; }
};

struct Isoform {
    std::int32_t sequence = 0;
    Strand strand = Strand::forward;
    Exons exons;
    double long_reads = 0;   ///< Those with its chain of introns, and its share of the cut ones.
    double short_depth = 0;  ///< Its share of the short reads across each of its introns, or bases if it has none.
    Frame frame;
    std::map<Span, std::int64_t> intron_reads;

    [[nodiscard]] Span span() const { return {exons.front().begin, exons.back().end}; }
    [[nodiscard]] bool is_spliced() const { return exons.size() > 1; }

    /// The reads that cover a typical base of it: what isoforms are compared by.
    [[nodiscard]] double support() const { return long_reads + short_depth; }
};

[[nodiscard]] std::vector<Span> introns_of(std::span<const Span> exons);
[[nodiscard]] Exons exons_between(Span span, std::span<const Span> introns);
[[nodiscard]] std::int64_t length_of(std::span<const Span> exons);

/// What lies of the exons within `span`.
[[nodiscard]] Exons clipped(std::span<const Span> exons, Span span);

[[nodiscard]] std::int64_t bases_in_both(std::span<const Span> one, std::span<const Span> other);
[[nodiscard]] bool share_splice_site(std::span<const Span> one, std::span<const Span> other);

/// Whether they are spliced alike wherever both reach. An end may stick `slack` bases into the other's intron.
[[nodiscard]] bool agree(std::span<const Span> one, std::span<const Span> other, std::int64_t slack = 0);

/// Whether an exon of `one` holds a whole intron of `other`.
[[nodiscard]] bool retains_intron(std::span<const Span> one, std::span<const Span> other);

/// By start, and for equal starts in an order that depends on nothing but the isoforms.
void sort_by_place(std::vector<Isoform>& isoforms);

/// The best supported first.
void sort_by_support(std::vector<Isoform>& isoforms);

/// Of isoforms of one strand with the same introns, or with none and the same frame, the best gets the others' support.
void join_equal_chains(std::vector<Isoform>& isoforms);

}  // namespace dulse::genes::isoforms
