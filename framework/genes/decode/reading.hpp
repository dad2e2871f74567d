// The candidates of both strands of a region as one lattice, with the clues of each.
#pragma once

#include <array>
#include <map>
#include <vector>

#include <dulse/genes/decode/knowledge.hpp>
#include <dulse/genes/decode/meter.hpp>
#include <dulse/genes/lattice/beam.hpp>

namespace dulse::genes::decoding {

/// Some of a reading's exons, with the introns that they may use.
struct Selection {
    Lattice lattice;
    std::vector<std::int32_t> candidates;  ///< For each exon, its number in the reading. Empty if those are the same.

    [[nodiscard]] std::int32_t candidate_of(std::int32_t exon) const {
        return candidates.empty() ? exon : candidates[exon];
    }
};

class Reading {
public:
    /// Of genes on `strand`, or on both if that is unknown. The knowledge must outlive it.
    Reading(const io::Region& region, io::Strand strand, std::span<const Vote> votes, const Knowledge& knowledge);
    Reading(const Reading&) = delete;
    Reading& operator=(const Reading&) = delete;

    [[nodiscard]] const Selection& whole() const { return whole_; }

    /// The exons that lie within an interval of the forward strand.
    [[nodiscard]] Selection within(Interval interval) const;

    [[nodiscard]] const Side& side(bool is_reverse) const { return sides_[is_reverse ? 1 : 0]; }
    [[nodiscard]] const Candidate& candidate(std::int32_t number) const { return candidates_[number]; }
    [[nodiscard]] Network network() const {
        return sides_[0].stretch.network.empty() ? Network::absent : Network::present;
    }

    /// An interval of the forward strand as a side has it, or back.
    [[nodiscard]] Interval turned(Interval interval, bool is_reverse) const {
        return is_reverse ? interval.mirrored(sides_[0].stretch.length()) : interval;
    }

    /// The part of an intron's score that is that of the genes within it.
    [[nodiscard]] double nested_score(const Intron& intron) const {
        return nested_.contains(intron.span) ? nested_.at(intron.span) : 0;
    }

    /// What the filters say of each.
    [[nodiscard]] std::vector<dulse_verdict> judge(std::span<const Intron> introns) const;

    /// The score of each piece of a beam: `impossible` for an intron that a filter drops. With `clues`, it also appends
    /// theirs there.
    [[nodiscard]] std::vector<double> weigh(const Beam& beam, const Selection& selection,
                                            std::vector<Clues>* clues = nullptr) const;

private:
    [[nodiscard]] ClueMeter meter(bool is_reverse) const;

    [[nodiscard]] double weigh(const Intron& intron, dulse_verdict verdict, Clues* clues) const;
    void add_exons(bool is_reverse);
    void favour(std::span<const Intron> introns);
    bool find_nested_genes(std::span<const Intron> introns);

    const Knowledge& knowledge_;
    std::vector<Side> sides_;
    const Clues& weights_;
    std::vector<Candidate> candidates_;
    Selection whole_;
    std::vector<std::int32_t> by_begin_;  ///< Of the exons; only where genes may be nested.
    std::map<Interval, double> nested_;   ///< For an intron, the score of the genes within it.
};

}  // namespace dulse::genes::decoding
