// A place in the genome and the query to be aligned there, both turned so that the gene reads forward.
#pragma once

#include <string>
#include <vector>

#include <dulse/sdk/plugin.h>
#include <dulse/align/locate/locate.hpp>
#include <dulse/align/locus/trunks.hpp>
#include <dulse/align/query/oriented_query.hpp>
#include <dulse/align/settings.hpp>
#include <dulse/model/sources.hpp>

namespace dulse::align {

inline constexpr std::int64_t max_locus_length = 50'000'000;

/// Plugins hold pointers into it, so it stays where it was made.
class Locus {
public:
    /// Fetches the chain's span, and as much on either side as the query's unanchored ends may need.
    Locus(const LocatedQuery& located, bool reversed, const AnchorChain& chain, const Sources& sources,
          const Settings& settings);
    Locus(const Locus&) = delete;
    Locus& operator=(const Locus&) = delete;

    [[nodiscard]] Position length() const { return static_cast<Position>(bases.size()); }

    /// The part of `interval` that lies in the locus.
    [[nodiscard]] Interval clip(Interval interval) const {
        return {std::clamp(interval.begin, 0, length()), std::clamp(interval.end, 0, length())};
    }

    /// The one place that maps back to the genome's forward strand.
    [[nodiscard]] dulse_span to_genome(Interval interval) const;

    /// An intron's first two and last two bases, such as "GT-AG".
    [[nodiscard]] std::string motif(Interval intron) const;

    /// Whether the query is so like the locus that it is this very gene's, and not noisy.
    [[nodiscard]] bool is_own_gene() const;

    /// Whether it is like enough for an exon that the assembly lacks to be told from a poor one.
    [[nodiscard]] bool can_tell_lost_exons() const;

    /// The same query and locus, as plugins see them.
    [[nodiscard]] const dulse_query& query_view() const { return query_view_; }
    [[nodiscard]] const dulse_locus& view() const { return view_; }

    const io::Query& query;
    OrientedQuery oriented;
    io::Region region;
    io::Strand strand;
    io::Bases bases;
    std::vector<Trunk> trunks;
    bool is_translated;            ///< Its anchors are of amino acids, and no further good match lies between them.
    bool begins_sequence = false;  ///< Its sequence has no base before it, along the gene's strand.
    bool ends_sequence = false;
    std::vector<dulse_read_junction> read_junctions;
    std::vector<Interval> user_exons;

private:
    [[nodiscard]] Interval from_genome(io::Span span) const;
    void add_reads(const io::ReadEvidence& reads);
    [[nodiscard]] double estimate_identity() const;
    [[nodiscard]] double estimate_protein_identity(const GeneticCode& code) const;
    [[nodiscard]] double measure_gc_content() const;

    std::vector<std::uint32_t> coverage_;
    dulse_query query_view_{};
    dulse_locus view_{};
};

}  // namespace dulse::align
