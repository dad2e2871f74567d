// What of the reference is not in the result, and why.
#pragma once

#include <string>
#include <vector>

#include <dulse/genes/lift/write/genes.hpp>

namespace dulse::genes::lift {

struct Loss {
    QueryRecord feature;
    std::string reason;
};

/// The gene, with the IDs of its transcripts and other children but their parts.
[[nodiscard]] Loss loss_of(const ReferenceGene& gene, std::string reason);

/// The lines that the lifted gene lacks, but for the parts of a transcript that it lacks.
[[nodiscard]] std::vector<Loss> lost_lines(const LiftedGene& lifted);

}  // namespace dulse::genes::lift
