// The first stage: a few loci for each query.
#pragma once

#include <span>
#include <vector>

#include <dulse/align/locate/anchor.hpp>
#include <dulse/align/query/oriented_query.hpp>
#include <dulse/align/query/peptide.hpp>
#include <dulse/align/settings.hpp>
#include <dulse/align/stage_times.hpp>
#include <dulse/io/queries/query.hpp>
#include <dulse/io/sequences/genome.hpp>
#include <dulse/model/genetic_code.hpp>
#include <dulse/work/progress.hpp>

namespace dulse::align {

struct LocatedQuery {
    io::Query query;
    Orientation orientation;
    Peptide peptide;                ///< Empty unless it was sought by its amino acids.
    std::vector<AnchorChain> loci;  ///< Best first.
};

struct Locator {
    const Settings& settings;
    const GeneticCodes& codes;
    const io::Genome& genome;
    std::span<const io::Region> regions;  ///< All that may be searched; sorted and disjoint.
    Progress& progress;
    StageTimes& times;

    /// Streams the genome past the queries that have no placement yet. The order is kept.
    [[nodiscard]] std::vector<LocatedQuery> locate(std::vector<io::Query> queries) const;
};

}  // namespace dulse::align
