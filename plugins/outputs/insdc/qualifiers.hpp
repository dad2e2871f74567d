// What a transcript's lines say in a submission, under the keys of NCBI's GFF3.
#pragma once

#include <string>
#include <string_view>

#include <dulse/outputs/facts.hpp>

#include "outline.hpp"

namespace dulse::outputs {

constexpr double usual_product_identity = 0.6;

/// The name that the protein has been given, or else that of its best query if the identity is `least_identity`.
/// Any but the usual value also overrules a name that the run has inferred from its queries.
[[nodiscard]] std::string product_of(const sdk::Run& run, const sdk::Gene& gene, const sdk::Model& model,
                                     double least_identity);

/// What the CDS needs to translate as it does: the reference's word, as far as GenBank takes it.
[[nodiscard]] Facts exceptions_of(const sdk::Gene& gene, const Outline& outline);

/// What excuses an intron that is too short, on the transcript and on its CDS.
[[nodiscard]] Fact tiny_intron_excuse();

/// Its GO terms, EC numbers and domains; with `is_own`, every cross-reference.
[[nodiscard]] Facts functions_of(const sdk::Gene& gene, const sdk::Model& model, bool is_own);

struct Rna {
    std::string_view type;
    Facts qualifiers;
};

/// Of a model that does not code.
[[nodiscard]] Rna describe_rna(const sdk::Gene& gene, const sdk::Model& model);

}  // namespace dulse::outputs
