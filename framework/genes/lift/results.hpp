// From each segment's locus to the genes that are written.
#pragma once

#include <string>
#include <vector>

#include <dulse/genes/lift/place/assignment.hpp>
#include <dulse/genes/lift/write/genes.hpp>
#include <dulse/genes/stage.hpp>

namespace dulse::genes::lift {

/// All that it is given must outlive it.
class Results {
public:
    /// Carries each gene to its locus, and mends those that need it.
    Results(const LiftSettings& settings, const Inventory& inventory, const Loci& loci, const Stage& stage);

    /// If there are regions, only the genes that overlap them are written, and those whole.
    void write(std::span<const io::Region> regions, GeneSink& sink);

private:
    void add_genes(const ReferenceGene& gene, const std::vector<Assignment>& assignments, const Landmarks& landmarks);
    void mend(const std::vector<std::size_t>& failed);
    void drop_fused(const std::vector<std::size_t>& failed);
    void warn_of_inherited_stops() const;
    void write_genes(GeneSink& sink) const;

    const LiftSettings& settings_;
    const Inventory& inventory_;
    const Stage& stage_;
    std::vector<LiftedGene> lifted_;    ///< In the annotation's order, each before its copies.
    std::vector<std::string> reasons_;  ///< For each gene of the reference, why it is not lifted; or empty.
};

}  // namespace dulse::genes::lift
