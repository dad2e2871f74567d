// From the names that finders of RNA genes use to those of GenBank.
#pragma once

#include <string_view>

#include <dulse/io/findings/rna_genes.hpp>

namespace dulse::io {

/// Sets the type, the product and the anticodon. Either word may stand for an unknown one.
void describe_trna(RnaGene& gene, std::string_view amino_acid, std::string_view anticodon);

/// Sets the type and the product from a family of Rfam. False for one that is no gene, such as a riboswitch.
[[nodiscard]] bool describe_family(RnaGene& gene, std::string_view name, std::string_view description);

}  // namespace dulse::io
