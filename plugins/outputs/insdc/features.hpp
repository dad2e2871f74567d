// A submitted gene in the terms of INSDC's feature table.
#pragma once

#include <string_view>
#include <vector>

#include "submission.hpp"

namespace dulse::outputs {

struct TableFeature {
    std::string_view key;
    std::vector<sdk::Span> spans;  ///< From left to right. Those past the end of a circle go on from its start.
    bool is_reverse = false;
    bool is_open_left = false;
    bool is_open_right = false;
    Facts qualifiers;  ///< In ASCII, on one line. One without a value is a bare word.

    std::string_view source_id;  ///< The ID in Dulse's other outputs.
    std::string_view protein;
};

/// The gene, and then each transcript with its CDS.
[[nodiscard]] std::vector<TableFeature> features_of(const sdk::Run& run, const sdk::Gene& gene,
                                                    const SubmittedGene& submitted);

}  // namespace dulse::outputs
