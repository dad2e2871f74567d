// What a transcript's lines say in a submission, in the terms of INSDC's feature table.
#pragma once

#include <string>
#include <string_view>

#include <dulse/outputs/facts.hpp>

namespace dulse::outputs {

/// The reference's name for the protein, or that of its best query if the identity is at least `least_identity`.
[[nodiscard]] std::string product_of(const sdk::Run& run, const sdk::Gene& gene, const sdk::Model& model,
                                     double least_identity);

/// What the CDS needs to translate as it does: the reference's word, if it has one.
[[nodiscard]] Facts exceptions_of(const sdk::Gene& gene, const sdk::Model& model);

struct Rna {
    std::string_view type;
    Facts qualifiers;
};

/// Of a model that does not code.
[[nodiscard]] Rna describe_rna(const sdk::Gene& gene, const sdk::Model& model);

}  // namespace dulse::outputs
