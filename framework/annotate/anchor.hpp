#pragma once

#include <cstdint>
#include <vector>

#include <dulse/io/bases.hpp>

namespace dulse::annotate {

/// An ungapped match between the genome's forward strand and a query, or the query's reverse complement.
struct Anchor {
    std::int64_t genome = 0;
    std::int32_t query = 0;
    std::int32_t length = 0;
    std::int32_t matches = 0;

    [[nodiscard]] std::int64_t genome_end() const { return genome + length; }
    [[nodiscard]] std::int32_t query_end() const { return query + length; }
    [[nodiscard]] std::int64_t diagonal() const { return genome - query; }
};

/// Where a query may lie: anchors that ascend in both the genome and the query.
struct AnchorChain {
    std::int32_t sequence = 0;
    io::Strand strand = io::Strand::forward;  ///< Reverse if the anchors are on the query's reverse complement.
    std::vector<Anchor> anchors;
    double score = 0;  ///< In bits.
};

}  // namespace dulse::annotate
