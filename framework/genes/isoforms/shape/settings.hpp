#pragma once

#include <cstdint>

namespace dulse::genes {

/// The members are the keys of a pipeline's `isoforms` section.
struct IsoformSettings {
    double min_reads = 1;            ///< The least support of an isoform. Deep libraries raise it by themselves.
    double min_share = 0.1;          ///< Of the support of its gene's best isoform, from 0 to 1.
    std::int64_t max_isoforms = 20;  ///< For each gene.
    std::int64_t min_length = 200;   ///< In bases, of a transcript that only reads show.
    bool noncoding = true;           ///< Whether spliced genes without a CDS are written.
};

}  // namespace dulse::genes
