#include "qualifiers.hpp"

#include <algorithm>

#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>
#include <dulse/sdk/product_names.hpp>

namespace dulse::outputs {
namespace {

/// The types that are also a value of /ncRNA_class.
constexpr std::string_view rna_classes[] = {"antisense_RNA", "guide_RNA",   "lncRNA",         "miRNA",     "piRNA",
                                            "RNase_MRP_RNA", "RNase_P_RNA", "scRNA",          "siRNA",     "snoRNA",
                                            "snRNA",         "SRP_RNA",     "telomerase_RNA", "vault_RNA", "Y_RNA"};

/// The others, such as "unclassified translation discrepancy", are for RefSeq alone or need a citation.
constexpr std::string_view genbank_exceptions[] = {"ribosomal slippage", "RNA editing", "low-quality sequence region",
                                                   "rearrangement required for product",
                                                   "heterogeneous population sequenced"};

/// Databases of families, which tell of a protein and not of one genome's entry. They are spelt as INSDC lists them.
constexpr std::string_view family_databases[] = {"InterPro:", "PFAM:", "CDD:", "TIGRFAM:"};

constexpr std::string_view amino_acids[] = {"Ala", "Arg", "Asn", "Asp", "Cys", "Gln", "Glu", "Gly", "His", "Ile", "Leu",
                                            "Lys", "Met", "Phe", "Pro", "Ser", "Thr", "Trp", "Tyr", "Val", "Sec"};

/// Where the codon of a residue lies.
std::string location_of(const sdk::Gene& gene, const sdk::Model& model, std::size_t residue) {
    const auto pieces =
        cut_codon(gene, model, first_phase(gene, model) + codon_length * static_cast<std::int64_t>(residue));
    std::string place;
    for (const auto& [span, phase] : pieces) append(place, place.empty() ? "" : ",", span.begin + 1, "..", span.end);
    if (pieces.size() > 1) place = concatenate("join(", place, ')');
    return gene.strand == DULSE_REVERSE ? concatenate("complement(", place, ')') : place;
}

/// A value may be a list of them.
Facts accepted_exceptions(std::string_view stated) {
    Facts facts;
    for (const std::string_view known : genbank_exceptions) {
        if (stated.find(known) != std::string_view::npos) facts.push_back({"exception", std::string(known)});
    }
    return facts;
}

/// NCBI needs its amino acid, if only as unknown.
std::string trna_product(const sdk::Gene& gene, const sdk::Model& model) {
    const std::string said = concatenate(value_of(attributes_of(model), "product"), ' ',
                                         value_of(attributes_of(model), "Name"), ' ', std::string_view(gene.name));
    const auto is_named = [&](std::string_view acid) { return said.find(acid) != std::string::npos; };
    const auto* const acid = std::ranges::find_if(amino_acids, is_named);
    return concatenate("tRNA-", acid == std::end(amino_acids) ? std::string_view("Xxx") : *acid);
}

}  // namespace

std::string product_of(const sdk::Run& run, const sdk::Gene& gene, const sdk::Model& model, double least_identity) {
    const bool is_inferred = model.supporter_count > 0 && !value_of(attributes_of(model), "named_after").empty();
    if (!is_inferred || least_identity == usual_product_identity) {
        for (const auto attributes : {reference_cds(gene, model), attributes_of(model), attributes_of(gene)}) {
            for (const std::string_view key : {"product", "description"}) {
                if (const auto given = value_of(attributes, key); !given.empty()) return sdk::product_name(given);
            }
        }
    }
    if (run.command == DULSE_COMMAND_ANNOTATE && model.identity >= least_identity) {
        return sdk::product_name(model.query->description);
    }
    const bool is_close = model.supporter_count > 0 && model.supporters->identity >= least_identity;
    return sdk::product_name(is_close ? model.supporters->description : "");
}

Fact tiny_intron_excuse() { return {"exception", "low-quality sequence region"}; }

Facts exceptions_of(const sdk::Gene& gene, const Outline& outline) {
    const sdk::Model& model = *outline.model;
    Facts facts;
    std::string exceptions = outline.has_tiny_intron() ? tiny_intron_excuse().value : "";
    for (const auto& [key, value] : gene.origin == nullptr ? attributes_of(model) : reference_cds(gene, model)) {
        if (key == std::string_view("exception")) append(exceptions, ',', value);
        if (std::string_view(key).starts_with("transl_")) facts.push_back({key, value});
    }
    const Facts accepted = accepted_exceptions(exceptions);
    facts.insert(facts.begin(), accepted.begin(), accepted.end());
    if (std::ranges::find(facts, "transl_except", &Fact::key) != facts.end()) return facts;

    const std::string_view start = std::string_view(model.transcript)
                                       .substr(static_cast<std::size_t>(model.transcript_coding.begin), codon_length);
    const bool lacks_start = gene.strand == DULSE_REVERSE ? outline.is_open_right : outline.is_open_left;
    if (!lacks_start && start != "ATG") {
        facts.push_back({"transl_except", concatenate("(pos:", location_of(gene, model, 0), ",aa:Met)")});
    }
    const std::string_view protein = model.protein;
    for (std::size_t at = protein.find('U'); at != std::string_view::npos; at = protein.find('U', at + 1)) {
        facts.push_back({"transl_except", concatenate("(pos:", location_of(gene, model, at), ",aa:Sec)")});
    }
    return facts;
}

Facts functions_of(const sdk::Gene& gene, const sdk::Model& model, bool is_own) {
    Facts facts;
    for (const std::string_view wanted : {"ec_number", "Dbxref", "Ontology_term"}) {
        for (const auto attributes : {reference_cds(gene, model), attributes_of(model)}) {
            for (const dulse_attribute& attribute : attributes) {
                const std::string_view value = attribute.value;
                const auto is_of = [&](std::string_view database) { return value.starts_with(database); };
                const bool holds = is_own || wanted != "Dbxref" || std::ranges::any_of(family_databases, is_of);
                if (attribute.key == wanted && holds && std::ranges::count(facts, value, &Fact::value) == 0) {
                    facts.push_back({wanted, std::string(value)});
                }
            }
        }
    }
    return facts;
}

Rna describe_rna(const sdk::Gene& gene, const sdk::Model& model) {
    const std::string_view type = type_of(gene, model);
    if (type == "tRNA") return {type, {{"product", trna_product(gene, model)}}};
    Facts qualifiers;
    const std::string_view product = value_of(attributes_of(model), "product");
    if (!product.empty()) qualifiers.push_back({"product", std::string(product)});
    if (type == "rRNA" && product.empty()) qualifiers.push_back({"product", "ribosomal RNA"});
    if (type == "rRNA" || type == "tmRNA" || type == "primary_transcript") return {type, qualifiers};
    const std::string_view kind = type == "lnc_RNA" ? "lncRNA" : type;
    if (std::ranges::find(rna_classes, kind) == std::end(rna_classes)) return {"transcript", qualifiers};
    qualifiers.push_back({"ncRNA_class", std::string(kind)});
    return {"ncRNA", qualifiers};
}

}  // namespace dulse::outputs
