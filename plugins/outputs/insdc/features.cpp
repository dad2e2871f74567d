#include "features.hpp"

#include <algorithm>
#include <utility>

#include <dulse/outputs/text.hpp>

namespace dulse::outputs {
namespace {

constexpr std::int32_t standard_genetic_code = 1;

constexpr std::pair<std::string_view, std::string_view> table_terms[] = {
    {"transcript", "misc_RNA"},
    {"primary_transcript", "precursor_RNA"},
    {"Note", "note"},
    {"Dbxref", "db_xref"},
    {"Ontology_term", "db_xref"},
    {"ec_number", "EC_number"},
};

std::string_view table_term(std::string_view gff3_term) {
    for (const auto& [theirs, ours] : table_terms) {
        if (theirs == gff3_term) return ours;
    }
    return gff3_term;
}

Facts table_qualifiers(const Facts& facts) {
    static constexpr Reserved reserved = Reserved("").and_non_ascii();
    Facts qualifiers;
    for (const auto& [key, value] : facts) {
        qualifiers.push_back({table_term(key), key == "pseudo" ? "" : percent_encode(value, reserved)});
    }
    return qualifiers;
}

std::vector<sdk::Span> around_circle(const std::vector<sdk::Span>& spans, std::int64_t size) {
    std::vector<sdk::Span> pieces;
    for (const auto& [begin, end] : spans) {
        if (begin < size) pieces.push_back({begin, std::min(end, size)});
        if (end > size) pieces.push_back({std::max(begin, size) - size, end - size});
    }
    return pieces;
}

}  // namespace

std::vector<TableFeature> features_of(const sdk::Run& run, const sdk::Gene& gene, const SubmittedGene& submitted) {
    const bool is_reverse = gene.strand == DULSE_REVERSE;
    std::vector<TableFeature> features;
    const auto add = [&](std::string_view key, const std::vector<sdk::Span>& spans, const Extent& extent,
                         const Facts& facts, const char* id) -> TableFeature& {
        return features.emplace_back(
            TableFeature{table_term(key), around_circle(spans, run.sequences[gene.sequence].length), is_reverse,
                         extent.is_open_left, extent.is_open_right, table_qualifiers(facts), id});
    };
    add("gene", {submitted.extent.span}, submitted.extent, submitted.qualifiers, gene.id);
    for (const SubmittedTranscript& transcript : submitted.transcripts) {
        const Outline& outline = transcript.outline;
        add(transcript.type, outline.exons, outline, transcript.qualifiers, outline.model->id);
        if (outline.coding_parts.empty()) continue;

        std::vector<sdk::Span> spans;
        spans.reserve(outline.coding_parts.size());
        for (const dulse_coding_part& part : outline.coding_parts) spans.push_back(part.span);
        TableFeature& cds = add("CDS", spans, outline, transcript.cds_qualifiers, outline.model->id);
        cds.protein = outline.protein;
        const std::int32_t phase = (is_reverse ? outline.coding_parts.back() : outline.coding_parts.front()).phase;
        cds.qualifiers.push_back({"codon_start", concatenate(phase + 1)});
        const sdk::Genome genome(run);
        const std::int32_t code = genome.is_open() ? genome.genetic_code(gene.sequence) : standard_genetic_code;
        if (code != standard_genetic_code && std::ranges::count(cds.qualifiers, "transl_table", &Fact::key) == 0) {
            cds.qualifiers.push_back({"transl_table", concatenate(code)});
        }
    }
    return features;
}

}  // namespace dulse::outputs
