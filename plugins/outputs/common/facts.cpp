#include <dulse/outputs/facts.hpp>

#include <algorithm>

#include <dulse/outputs/query.hpp>
#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>

namespace dulse::outputs {
namespace {

void add_alignment(Facts& facts, const sdk::Run& run, const sdk::Model& model) {
    if (tells_files(run) && *model.query->file != '\0') facts.push_back({"query_file", model.query->file});
    facts.push_back({"rank", concatenate(model.rank)});
    facts.push_back({"identity", concatenate(fraction(model.identity))});
    facts.push_back({"coverage", concatenate(fraction(model.coverage))});
}

void add_evidence(Facts& facts, const sdk::Run& run, const sdk::Model& model) {
    if (model.confidence >= 0) facts.push_back({"confidence", concatenate(probability(model.confidence))});
    if (!support_of(run, model).empty()) facts.push_back({"support", std::string(support_name(model))});
    const auto supporters = supporters_of(model);
    if (supporters.empty()) return;

    const dulse_supporter& best = supporters.front();
    facts.push_back({"best_query", best.name});
    if (tells_files(run) && *best.file != '\0') facts.push_back({"best_query_file", best.file});
    facts.push_back({"best_query_identity", concatenate(fraction(best.identity))});
    if (*best.description != '\0') facts.push_back({"description", best.description});
    for (const dulse_supporter& supporter : supporters) facts.push_back({"queries", supporter.name});
}

/// GFF3 allows a key only once, so an attribute takes the place of a fact of its name.
void add_attributes(Facts& facts, std::span<const dulse_attribute> attributes) {
    std::erase_if(facts, [&](const Fact& fact) { return !value_of(attributes, fact.key).empty(); });
    for (const auto& [key, value] : attributes) facts.push_back({key, value});
}

}  // namespace

Facts as_facts(std::span<const dulse_attribute> attributes) {
    Facts facts;
    add_attributes(facts, attributes);
    return facts;
}

std::string_view value_of(std::span<const dulse_attribute> attributes, std::string_view key) {
    const auto found = std::ranges::find_if(attributes, [&](const dulse_attribute& one) { return one.key == key; });
    return found == attributes.end() ? "" : found->value;
}

std::span<const dulse_attribute> reference_cds(const sdk::Gene& gene, const sdk::Model& model) {
    for (const dulse_feature& feature : std::span(gene.features, gene.feature_count)) {
        const auto attributes = attributes_of(feature);
        if (feature.type == std::string_view("CDS") && value_of(attributes, "Parent") == model.id) return attributes;
    }
    return {};
}

std::string_view stated_value(const sdk::Gene& gene, const sdk::Model& model, std::string_view key) {
    const std::string_view of_cds = value_of(reference_cds(gene, model), key);
    return of_cds.empty() ? value_of(attributes_of(model), key) : of_cds;
}

bool is_pseudogene(const sdk::Gene& gene) {
    return biotype_of(gene, representative_of(gene)).ends_with("pseudogene") ||
           value_of(attributes_of(gene), "pseudo") == "true";
}

bool is_trans_spliced(const sdk::Gene& gene) {
    return std::ranges::any_of(std::span(gene.features, gene.feature_count), [](const dulse_feature& feature) {
        return value_of(attributes_of(feature), "exception") == "trans-splicing";
    });
}

std::string lift_notes(const sdk::Gene& gene) {
    std::string text;
    for (const auto& [key, value] : attributes_of(gene)) {
        if (key == std::string_view("lift_note")) append(text, text.empty() ? "" : "; ", value);
    }
    return text;
}

std::string joined(std::span<const Fact> facts) {
    std::string text;
    for (const Fact& fact : facts) append(text, &fact == facts.data() ? "" : ",", fact.value);
    return text;
}

std::string_view biotype_of(const sdk::Gene& gene, const sdk::Model& model) {
    for (const std::string_view key : {"biotype", "transcript_biotype", "transcript_type"}) {
        if (const std::string_view given = value_of(attributes_of(model), key); !given.empty()) return given;
    }
    const std::string_view type = type_of(gene, model);
    if (type_of(gene) == "pseudogene" || type == "pseudogenic_transcript") return "pseudogene";
    if (is_coding(model)) return "protein_coding";
    if (type == "lnc_RNA") return "lncRNA";
    return type == "transcript" || type == "mRNA" || type == "ncRNA" ? "misc_RNA" : type;
}

std::string_view support_name(const sdk::Model& model) {
    const bool has_reads = (model.support & DULSE_SUPPORT_READS) != 0;
    if ((model.support & DULSE_SUPPORT_HOMOLOGY) != 0) return has_reads ? "both" : "homology";
    return has_reads ? "reads" : "none";
}

std::string_view support_of(const sdk::Run& run, const sdk::Model& model) {
    const bool is_own = run.command == DULSE_COMMAND_PREDICT && value_of(attributes_of(model), "found_by").empty();
    const bool is_stated = model.confidence >= 0 || model.support != 0;
    return is_own || is_stated ? support_name(model) : "";
}

std::string score_of(const sdk::Run& run, const sdk::Model& model) {
    const bool has_none = is_gene_set(run) && model.score == 0 && support_of(run, model).empty();
    return has_none ? "." : concatenate(bits(model.score));
}

Facts facts_of(const sdk::Run& run, const sdk::Model& model) {
    Facts facts;
    if (is_alignment(run, model)) add_alignment(facts, run, model);
    if (is_gene_set(run)) add_evidence(facts, run, model);
    if (model.reads > 0) facts.push_back({"reads", concatenate(read_count(model.reads))});
    for (const auto& [flag, name] : flag_names) {
        if ((model.flags & flag) != 0) facts.push_back({"flags", std::string(name)});
    }
    add_attributes(facts, attributes_of(model));
    return facts;
}

Facts facts_of(const sdk::Run& run, const sdk::Gene& gene) {
    Facts facts;
    if (is_gene_set(run)) add_evidence(facts, run, representative_of(gene));
    add_attributes(facts, attributes_of(gene));
    return facts;
}

}  // namespace dulse::outputs
