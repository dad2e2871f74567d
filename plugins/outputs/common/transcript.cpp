#include <dulse/outputs/transcript.hpp>

#include <algorithm>
#include <cctype>
#include <tuple>

#include <dulse/outputs/text.hpp>

namespace dulse::outputs {
namespace {

/// The bases of the CDS from `wanted.begin` to `wanted.end`, counted from its 5' end, as pieces in genome order.
/// `phase(part, bases_before)` gives the phase of a piece of `part` that follows so many of the wanted bases.
Regions::Pieces cut_coding(const sdk::Gene& gene, const sdk::Model& model, sdk::Span wanted, const auto& phase) {
    const bool reverse = gene.strand == DULSE_REVERSE;
    Regions::Pieces pieces;
    std::int64_t left = 0;
    const std::int64_t total = coding_length(model);
    for (const dulse_coding_part& part : sdk::coding_parts(model)) {
        const std::int64_t size = length(part.span);
        const std::int64_t offset = reverse ? total - left - size : left;
        left += size;
        const std::int64_t from = std::max<std::int64_t>(wanted.begin - offset, 0);
        const std::int64_t to = std::min(wanted.end - offset, size);
        if (from >= to) continue;
        const sdk::Span span = reverse ? sdk::Span{part.span.end - to, part.span.end - from}
                                       : sdk::Span{part.span.begin + from, part.span.begin + to};
        pieces.push_back({span, phase(part, offset + from - wanted.begin)});
    }
    return pieces;
}

}  // namespace

Regions::Pieces cut_codon(const sdk::Gene& gene, const sdk::Model& model, std::int64_t offset) {
    return cut_coding(gene, model, {offset, offset + codon_length}, [](const dulse_coding_part&, std::int64_t before) {
        return static_cast<std::int32_t>((codon_length - before) % codon_length);
    });
}

bool has_one_frame(const sdk::Gene& gene, const sdk::Model& model) {
    const auto breaks = [&](const dulse_coding_part& left, const dulse_coding_part& right) {
        const auto& [first, second] = gene.strand == DULSE_REVERSE ? std::tie(right, left) : std::tie(left, right);
        return left.span.end > right.span.begin ||
               (length(first.span) - first.phase + second.phase) % codon_length != 0;
    };
    const auto parts = sdk::coding_parts(model);
    return std::ranges::adjacent_find(parts, breaks) == parts.end();
}

std::string flag_list(const sdk::Model& model, std::string_view quote) {
    std::string list;
    for (const auto& [flag, name] : flag_names) {
        if ((model.flags & flag) != 0) append(list, list.empty() ? "" : ",", quote, name, quote);
    }
    return list;
}

std::string_view type_of(const sdk::Gene& gene) { return *gene.type == '\0' ? "gene" : gene.type; }

std::string_view type_of(const sdk::Gene& gene, const sdk::Model& model) {
    if (*model.type != '\0') return model.type;
    if (type_of(gene) == "pseudogene") return "pseudogenic_transcript";
    return is_coding(model) ? "mRNA" : "transcript";
}

bool is_gene(const sdk::Gene& gene) {
    const auto is_genic = [](const dulse_feature& feature) {
        std::string type = feature.type;
        for (char& letter : type) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        return type.ends_with("gene") || type.ends_with("rna") || type.ends_with("transcript") ||
               type.ends_with("exon");
    };
    const auto has_parts = [](const sdk::Model* model) { return is_coding(*model) || model->exon_count > 1; };
    return gene.feature_count == 0 || std::ranges::any_of(sdk::models(gene), has_parts) ||
           std::any_of(gene.features, gene.features + gene.feature_count, is_genic);
}

const sdk::Model& representative_of(const sdk::Gene& gene) {
    const auto models = sdk::models(gene);
    const auto found = std::ranges::find_if(models, &sdk::Model::is_representative);
    return found == models.end() ? *models.front() : **found;
}

sdk::Span coding_span_of(const sdk::Model& model) {
    if (!is_coding(model)) return {span_of(model).begin, span_of(model).begin};
    return {sdk::coding_parts(model).front().span.begin, sdk::coding_parts(model).back().span.end};
}

std::int64_t coding_length(const sdk::Model& model) {
    std::int64_t total = 0;
    for (const dulse_coding_part& part : sdk::coding_parts(model)) total += length(part.span);
    return total;
}

std::string cigar_text(const sdk::Model& model) {
    std::string text;
    for (const std::uint32_t step : sdk::cigar(model)) append(text, step >> 4, "MIDN"[step & 3]);
    return text;
}

Regions::Regions(const sdk::Gene& gene, const sdk::Model& model) {
    if (!is_coding(model)) return;

    const std::int64_t stop = coding_length(model) - (model.has_stop_codon ? codon_length : 0);
    if (model.has_start_codon) start_codon = cut_codon(gene, model, 0);
    if (model.has_stop_codon) stop_codon = cut_codon(gene, model, stop);
    coding_before_stop =
        cut_coding(gene, model, {0, stop}, [](const dulse_coding_part& part, std::int64_t) { return part.phase; });

    const sdk::Span coding = coding_span_of(model);
    for (const dulse_exon& exon : sdk::exons(model)) {
        const auto [begin, end] = exon.span;
        if (begin < coding.begin) five_prime_utr.push_back({begin, std::min(end, coding.begin)});
        if (end > coding.end) three_prime_utr.push_back({std::max(begin, coding.end), end});
    }
    if (gene.strand == DULSE_REVERSE) five_prime_utr.swap(three_prime_utr);
}

}  // namespace dulse::outputs
