// An annotation, as the right answers for a fit.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include <dulse/genes/files/gene_chains.hpp>
#include <dulse/genes/fit/example.hpp>

namespace dulse::genes::fitting {

/// Nothing is known where a pseudogene or an RNA gene lies, or a CDS that is not complete.
class KnownGenes {
public:
    using Truth = Example::Piece::Truth;

    /// Which ends of a gene an exon has, along the sequence.
    struct Ends {
        bool lower = false;
        bool upper = false;

        friend auto operator<=>(const Ends&, const Ends&) = default;
    };

    explicit KnownGenes(std::span<const StatedGene> genes);

    /// Of a coding exon; or, without `ends`, of an intron.
    [[nodiscard]] Truth truth_of(const io::Region& place, io::Strand strand, std::optional<Ends> ends) const;

    /// Whether a known transcript has just this CDS, or if it has none, these introns.
    [[nodiscard]] Truth exactness_of(const ExonChain& chain) const;

    /// Whether it shares coding bases with a known gene.
    [[nodiscard]] Truth presence_of(const ExonChain& chain) const;

    /// Of the genes that lie within the region.
    [[nodiscard]] std::int64_t count_within(const io::Region& region) const;
    [[nodiscard]] std::size_t count() const { return genes_.size(); }

    /// The region, less the known genes that cross its ends.
    [[nodiscard]] io::Region between_genes(io::Region region) const;

private:
    /// Disjoint places, for each sequence and strand.
    class Places {
    public:
        void add(const ExonChain& chain, io::Span span) { spans_[{chain.sequence, chain.strand}].push_back(span); }
        void finish();
        [[nodiscard]] bool touch(const io::Region& place, io::Strand strand) const;

    private:
        std::map<std::pair<std::int32_t, io::Strand>, std::vector<io::Span>> spans_;
    };

    void add(const ExonChain& chain);
    [[nodiscard]] Truth unless_right(bool is_right, const io::Region& place, io::Strand strand) const;

    std::vector<io::Region> genes_;  ///< Sorted.
    std::set<std::tuple<io::Region, io::Strand, std::optional<Ends>>> pieces_;
    std::set<std::tuple<std::int32_t, io::Strand, std::vector<io::Span>>>
        chains_;  ///< Of coding exons, and of introns.
    Places coding_;
    Places unknown_;
};

}  // namespace dulse::genes::fitting
