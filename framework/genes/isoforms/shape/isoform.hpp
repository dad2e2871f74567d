// A transcript as reads show it, and how two of them relate.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include <dulse/model/exon_chain.hpp>

namespace dulse::genes::isoforms {

using io::Span;
using io::Strand;

/// Beyond any sequence's end, and still safe to negate and add to.
inline constexpr std::int64_t far = std::int64_t{1} << 60;

/// An open reading frame.
struct Frame : Cds {
    double bits = 0;  ///< How much likelier it is a CDS than chance.
};

struct Isoform : ExonChain {
    double long_reads = 0;   ///< Those with its chain of introns, and its share of the cut ones.
    double short_depth = 0;  ///< Its share of the short reads across each of its introns, or bases if it has none.
    double cds_bits = 0;     ///< As a `Frame`'s.
    std::map<Span, std::int64_t> intron_reads;

    void take(const Frame& frame) {
        cds = frame;
        cds_bits = frame.bits;
    }

    /// The reads that cover a typical base of it: what isoforms are compared by.
    [[nodiscard]] double support() const { return long_reads + short_depth; }
};

[[nodiscard]] bool share_splice_site(std::span<const Span> one, std::span<const Span> other);

/// Whether they are spliced alike wherever both reach. An end may stick `slack` bases into the other's intron.
[[nodiscard]] bool agree(std::span<const Span> one, std::span<const Span> other, std::int64_t slack = 0);

/// By start, and for equal starts in an order that depends on nothing but the isoforms.
void sort_by_place(std::vector<Isoform>& isoforms);

/// The best supported first.
void sort_by_support(std::vector<Isoform>& isoforms);

/// Of isoforms of one strand with the same introns, or with none and the same frame, the best gets the others' support.
void join_equal_chains(std::vector<Isoform>& isoforms);

}  // namespace dulse::genes::isoforms
