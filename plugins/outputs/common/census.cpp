#include <dulse/outputs/census.hpp>

#include <algorithm>

#include <dulse/outputs/facts.hpp>
#include <dulse/outputs/text.hpp>
#include <dulse/outputs/transcript.hpp>
#include <dulse/sdk/product_names.hpp>

namespace dulse::outputs {

void Sizes::add(std::int64_t size) {
    ++counts_[size];
    ++count_;
    sum_ += size;
}

double Sizes::median() const { return static_cast<double>(at_rank((count_ - 1) / 2) + at_rank(count_ / 2)) / 2; }

std::int64_t Sizes::at_rank(std::int64_t rank) const {
    for (const auto& [size, count] : counts_) {
        if (rank < count) return size;
        rank -= count;
    }
    return largest();
}

void Census::add(const sdk::Run& run, const sdk::Gene& gene) {
    if (gene.origin != nullptr) ++statuses[gene.origin->status];
    if (is_pseudogene(gene)) {
        ++pseudogenes;
        return;
    }
    const auto models = sdk::models(gene);
    const sdk::Model& model = **std::ranges::max_element(
        models, {}, [](const sdk::Model* each) { return std::pair(is_coding(*each), each->is_representative); });
    if (!is_coding(model)) {
        const std::string_view type = type_of(gene, model);
        if (type_of(gene).ends_with("gene") || type.ends_with("RNA")) ++noncoding[std::string(type)];
        return;
    }
    const auto count_if = [](bool holds, std::int64_t& count) { count += holds ? 1 : 0; };
    const sdk::Span coding = coding_span_of(model);
    const std::string_view product = stated_value(gene, model, "product");
    transcripts += std::ssize(models);
    count_if(model.has_start_codon && model.has_stop_codon, complete);
    count_if(model.exon_count == 1, unspliced);
    count_if(span_of(model).begin < coding.begin && coding.end < span_of(model).end, with_both_utrs);
    count_if(sdk::product_name(product) != sdk::unknown_product, with_product);
    count_if(!stated_value(gene, model, "Ontology_term").empty(), with_terms);
    if (const std::string_view support = support_of(run, model); !support.empty()) ++supports[std::string(support)];
    gene_lengths.add(length(gene.span));
    coding_lengths.add(coding_length(model));
    exon_counts.add(std::ssize(sdk::exons(model)));
    for (const dulse_exon& exon : sdk::exons(model)) exon_lengths.add(length(exon.span));
    for (const dulse_intron& intron : sdk::introns(model)) intron_lengths.add(length(intron.span));
}

void Census::add_note(std::string_view label, std::string_view text) {
    if (label.empty() && !notes.empty()) return append(notes.back().text, "; ", text);
    notes.push_back({std::string(label), std::string(text)});
}

}  // namespace dulse::outputs
