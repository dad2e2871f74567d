// One locus for each gene, and one gene for each locus.
#pragma once

#include <cstdint>
#include <vector>

#include <dulse/genes/lift/lift.hpp>
#include <dulse/genes/lift/place/landmarks.hpp>

namespace dulse::genes::lift {

struct Assignment {
    const Placement* locus = nullptr;
    const Segment* rival = nullptr;  ///< If it has no locus: what took its best one.
    std::vector<const Placement*>
        spare;  ///< Its other loci that are alike enough and that nothing else has, best first.
};

/// The best claims are served first. Genes that overlap in the reference may do so in the genome. Further loci are
/// handed out last, if the settings ask for copies.
[[nodiscard]] std::vector<Assignment> assign_loci(const Inventory& inventory, const Loci& loci,
                                                  const LiftSettings& settings);

}  // namespace dulse::genes::lift
