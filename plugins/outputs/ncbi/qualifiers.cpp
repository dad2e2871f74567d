#include "qualifiers.hpp"

#include <algorithm>

#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>

#include "product.hpp"

namespace dulse::outputs {
namespace {

/// The types that are also a value of /ncRNA_class.
constexpr std::string_view rna_classes[] = {"antisense_RNA", "guide_RNA",   "lncRNA",         "miRNA",     "piRNA",
                                            "RNase_MRP_RNA", "RNase_P_RNA", "scRNA",          "siRNA",     "snoRNA",
                                            "snRNA",         "SRP_RNA",     "telomerase_RNA", "vault_RNA", "Y_RNA"};

/// The attributes of the first CDS line of a lifted transcript.
std::span<const dulse_attribute> reference_cds(const sdk::Gene& gene, const sdk::Model& model) {
    for (const dulse_feature& feature : std::span(gene.features, gene.feature_count)) {
        const auto attributes = attributes_of(feature);
        if (feature.type == std::string_view("CDS") && value_of(attributes, "Parent") == model.id) return attributes;
    }
    return {};
}

/// Where the codon of a residue lies.
std::string location_of(const sdk::Gene& gene, const sdk::Model& model, std::size_t residue) {
    const auto pieces =
        cut_codon(gene, model, first_phase(gene, model) + codon_length * static_cast<std::int64_t>(residue));
    std::string place;
    for (const auto& [span, phase] : pieces) append(place, place.empty() ? "" : ",", span.begin + 1, "..", span.end);
    if (pieces.size() > 1) place = concatenate("join(", place, ')');
    return gene.strand == DULSE_REVERSE ? concatenate("complement(", place, ')') : place;
}

}  // namespace

std::string product_of(const sdk::Run& run, const sdk::Gene& gene, const sdk::Model& model, double least_identity) {
    for (const auto attributes : {reference_cds(gene, model), attributes_of(model), attributes_of(gene)}) {
        for (const std::string_view key : {"product", "description"}) {
            if (const std::string_view given = value_of(attributes, key); !given.empty()) return product_name(given);
        }
    }
    if (run.command == DULSE_COMMAND_ANNOTATE && model.identity >= least_identity)
        return product_name(model.query->description);
    const bool is_close = model.supporter_count > 0 && model.supporters->identity >= least_identity;
    return product_name(is_close ? model.supporters->description : "");
}

Facts exceptions_of(const sdk::Gene& gene, const sdk::Model& model) {
    Facts facts = as_facts(gene.origin == nullptr ? attributes_of(model) : reference_cds(gene, model));
    std::erase_if(facts, [](const Fact& fact) { return fact.key != "exception" && !fact.key.starts_with("transl_"); });
    if (std::ranges::find(facts, "transl_except", &Fact::key) != facts.end()) return facts;

    const std::string_view start = std::string_view(model.transcript)
                                       .substr(static_cast<std::size_t>(model.transcript_coding.begin), codon_length);
    if (model.has_start_codon && start != "ATG") {
        facts.push_back({"transl_except", concatenate("(pos:", location_of(gene, model, 0), ",aa:Met)")});
    }
    const std::string_view protein = model.protein;
    for (std::size_t at = protein.find('U'); at != std::string_view::npos; at = protein.find('U', at + 1)) {
        facts.push_back({"transl_except", concatenate("(pos:", location_of(gene, model, at), ",aa:Sec)")});
    }
    return facts;
}

Rna describe_rna(const sdk::Gene& gene, const sdk::Model& model) {
    Facts qualifiers;
    const std::string_view product = value_of(attributes_of(model), "product");
    if (!product.empty()) qualifiers.push_back({"product", std::string(product)});
    const std::string_view type = type_of(gene, model);
    if (type == "tRNA" || type == "rRNA" || type == "tmRNA" || type == "primary_transcript") return {type, qualifiers};
    const std::string_view kind = type == "lnc_RNA" ? "lncRNA" : type;
    if (std::ranges::find(rna_classes, kind) == std::end(rna_classes)) return {"transcript", qualifiers};
    qualifiers.push_back({"ncRNA_class", std::string(kind)});
    return {"ncRNA", qualifiers};
}

}  // namespace dulse::outputs
