// One strand of a region, turned so that its genes read forward, as filters see it.
#pragma once

#include <algorithm>
#include <vector>

#include <dulse/genes/decode/ladder.hpp>
#include <dulse/model/plugins.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::genes::decoding {

/// A locus of these bases alone, with the empty query that decoding shows to filters.
[[nodiscard]] dulse_locus bare_locus(const std::string& sequence_name, std::span<const io::Base> bases);

class Stretch {
public:
    /// The forward strand.
    Stretch(const io::Region& place, const Sources& sources, const Filters& filters);

    /// The reverse strand of the same region.
    Stretch(const Stretch& forward, const Filters& filters);

    [[nodiscard]] Position length() const { return static_cast<Position>(bases.size()); }
    [[nodiscard]] dulse_locus locus() const;

    /// What lies outside the stretch comes out as negative positions, or as ones past its length.
    [[nodiscard]] Interval from_genome(io::Span span) const;
    [[nodiscard]] io::Span to_genome(Interval interval) const;

    /// Whether a gap or the sequence begins or ends at this end of a contig, and not merely the stretch.
    [[nodiscard]] bool is_cut(Position contig_end) const;

    /// The reads that cover a base.
    [[nodiscard]] double depth(Position position) const {
        return reads_.coverage.empty() ? 0 : reads_.coverage[position];
    }

    /// The sum of the filters' weights for the whole codons of `interval`, after its first `phase` bases.
    [[nodiscard]] double coding_bits(Interval interval, Position phase) const {
        const Position first = interval.begin + phase;
        const auto length = static_cast<std::uint32_t>(std::max(interval.end - first, 0));
        return bits_before_[first + length - length % 3] - bits_before_[first];
    }

    io::Region region;
    io::Strand strand = io::Strand::forward;
    const io::SequenceInfo& sequence;
    const GeneticCode& code;
    io::Bases bases;
    std::vector<io::Span> masked;                     ///< On the genome.
    std::vector<dulse_read_junction> read_junctions;  ///< Those that may lie on this strand.

private:
    void prepare(const Filters& filters);

    io::Evidence reads_;               ///< Its coverage is turned with the bases.
    std::vector<double> bits_before_;  ///< At p: the sum for the codons at p - 3, p - 6, and so on.
};

}  // namespace dulse::genes::decoding
