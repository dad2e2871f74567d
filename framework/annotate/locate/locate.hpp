// The first stage: a few loci for each query.
#pragma once

#include <span>
#include <vector>

#include <dulse/annotate/genetic_code.hpp>
#include <dulse/annotate/locate/anchor.hpp>
#include <dulse/annotate/locus/reading.hpp>
#include <dulse/annotate/progress.hpp>
#include <dulse/annotate/settings.hpp>
#include <dulse/io/genome.hpp>
#include <dulse/io/query.hpp>

namespace dulse::annotate {

struct LocatedQuery {
    io::Query query;
    Orientation orientation;
    std::vector<AnchorChain> loci;  ///< Best first.
};

struct Locator {
    const Settings& settings;
    const GeneticCode& code;
    const io::Genome& genome;
    std::span<const io::Region> regions;  ///< All that may be searched; sorted and disjoint.
    Progress& progress;
    StageTimes& times;

    /// Streams the genome past the queries that have no placement yet. The order is kept.
    [[nodiscard]] std::vector<LocatedQuery> locate(std::vector<io::Query> queries) const;
};

}  // namespace dulse::annotate
