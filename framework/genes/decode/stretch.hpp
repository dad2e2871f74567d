// One strand of a region, turned so that its genes read forward, as filters see it.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include <dulse/genes/lattice/ladder.hpp>
#include <dulse/model/plugins.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::decoding {

/// A locus of these bases alone, with the empty query that decoding shows to filters.
[[nodiscard]] dulse_locus bare_locus(const std::string& sequence_name, std::span<const io::Base> bases);

/// The sums of a value for each position, over any interval. With a step of 3, over the codons of one frame.
template <int step>
class RunningSum {
public:
    RunningSum() = default;

    RunningSum(std::size_t count, auto value_at) : sums_(count + step) {
        std::array<double, step> last{};  // in registers, where a read of the sum just stored would have to wait
        for (std::size_t at = 0; at < count; ++at) {
            const double sum = sums_[at + step] = last[0] + value_at(at);
            for (int index = 1; index < step; ++index) last[index - 1] = last[index];
            last[step - 1] = sum;
        }
    }

    /// Of the whole steps after the first `skipped` positions. It is 0 if there are no values.
    [[nodiscard]] double within(Interval interval, Position skipped = 0) const {
        if (sums_.size() <= step) return 0;
        const Position first = interval.begin + skipped;
        const auto length = static_cast<std::uint32_t>(std::max(interval.end - first, 0));
        return sums_[first + length - length % step] - sums_[first];
    }

private:
    std::vector<double> sums_;
};

class Stretch {
public:
    /// The forward strand.
    Stretch(const io::Region& place, const Sources& sources, const Filters& filters);

    /// The reverse strand of the same region.
    Stretch(const Stretch& forward, const Filters& filters);

    /// Sets the members that are the network's.
    void ask_network(const Filters& filters);

    [[nodiscard]] Position length() const { return static_cast<Position>(bases.size()); }
    [[nodiscard]] dulse_locus locus() const;

    /// What lies outside the stretch comes out as negative positions, or as ones past its length.
    [[nodiscard]] Interval from_genome(io::Span span) const;
    [[nodiscard]] io::Span to_genome(Interval interval) const;

    /// Whether a gap or the sequence begins or ends at this end of a contig, and not merely the stretch.
    [[nodiscard]] bool is_cut(Position contig_end) const;

    /// Whether an intron lies within the stretch, and is long enough for its motifs.
    [[nodiscard]] bool has_room_for(Interval intron) const;

    [[nodiscard]] bool has_gap_in(Interval interval) const;

    struct MaskedBases {
        Position mobile = 0;  ///< In interspersed repeats, or in the genome's own mask.
        Position simple = 0;  ///< In tandem repeats and low complexity, which many proteins have too.
    };

    [[nodiscard]] MaskedBases masked_within(Interval interval) const;

    /// The reads that cover a base.
    [[nodiscard]] double depth(Position position) const {
        return reads_.coverage.empty() ? 0 : reads_.coverage[position];
    }

    io::Region region;
    io::Strand strand = io::Strand::forward;
    const io::SequenceInfo& sequence;
    const GeneticCode& code;
    io::Bases bases;
    std::vector<Interval> contigs;                    ///< The parts between gaps.
    std::vector<dulse_span> masked;                   ///< Ascending.
    std::vector<dulse_read_junction> read_junctions;  ///< Those that may lie on this strand.

    RunningSum<3> codon_bits;
    RunningSum<1> depth_doublings;
    BaseWeights network;
    RunningSum<3> network_codon_bits;
    RunningSum<1> network_intron_bits;
    RunningSum<1> network_bits_for_intron;  ///< Only those above zero.

private:
    void prepare(const Filters& filters);

    std::vector<bool> is_simple_;  ///< For each of `masked`.
    io::Evidence reads_;           ///< Its coverage is turned with the bases.
};

}  // namespace dulse::genes::decoding
